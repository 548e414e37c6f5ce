"""A user's lexicon, as it is fitted to a model's phones."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import lafal
from lafal.lexicon.fitting import PhoneFitter


@pytest.fixture
def said(tmp_path):
    def say(model, text, **options):
        (tmp_path / "own.txt").write_text(text, "utf-8")
        loaded = lafal.load(model, lexicon=tmp_path / "own.txt")
        return " ".join(loaded.pronounce("word", **options)[0].phones)

    return say


@pytest.mark.parametrize(
    ("model", "text", "phones"),
    [
        ("en", "WORD  Z AO1 R B L AE2 T", "z ˈɔ ɹ b l ˌæ t"),
        ("en", "word\tAH0 CH ER0 AH1 NG ER1", "ə tʃ ɚ ˈʌ ŋ ˈɝ"),
        ("en", "word hh ax l ow1", "h ə l ˈoʊ"),
        ("en", "WORD JH OY\nodd\tɑ d", "dʒ ɔɪ"),
        ("en", "word\t/təˈmɑtoʊ/", "t ə m ˈɑ t oʊ"),
        ("en", "word\t/ˈt͡ʃaɪnə/", "tʃ ˈaɪ n ə"),
        ("en", "word\t/ˈnʌtˌʃɛl/", "n ˈʌ t ʃ ˌɛ l"),
        ("en", "word\t/ˈsɔ.ɪŋ/", "s ˈɔ ɪ ŋ"),
        ("en", "word\tˈdʒɔɪfəl", "dʒ ˈɔɪ f ə l"),
        ("en", "word\tt ʃ ˈɔ ɪ", "t ʃ ˈɔ ɪ"),
        ("id", "word\t/dʒəndela/", "dʒ ə n d ˈe l a"),
        ("id", "word\tp a n t ˈaɪ", "p a n t ˈaɪ"),
    ],
)
def test_what_can_be_fitted_needs_no_warning(said, caplog, model, text, phones):
    assert said(model, text, stress=True) == phones
    assert not caplog.text


@pytest.mark.parametrize(
    ("model", "phone", "nearest"),
    [
        *[("id", "3", "ə"), ("id", "g", "ɡ"), ("id", "ng", "ŋ"), ("id", "ɛ", "e")],
        *[("id", "t͡ʃ", "tʃ"), ("id", "aː", "a"), ("id", "B", "b"), ("en", "r", "ɹ")],
    ],
)
def test_another_phone_is_used_as_given_with_a_warning(said, caplog, model, phone, nearest):
    assert said(model, f"tip\tt i p\n\nword\tt {phone} p\nmore\t{phone} m\n") == f"t {phone} p"
    (warning,) = caplog.messages
    assert "own.txt, line 3 (and 1 more" in warning and repr(phone) in warning
    assert warning.endswith(f"the nearest is {nearest!r}")


def test_arpabet_stays_for_a_model_without_its_sounds_and_for_one_that_is_in_it(
    said, caplog, tmp_path
):
    assert said("id", "word K AE1 T") == "K AE1 T" and "'AE1'" in caplog.text
    caplog.clear()
    lafal.train({"cat": "K AE1 T", "at": "AE1 T"}, engine="rewrite").save(tmp_path / "model")
    assert said(tmp_path / "model", "word T AE1 K\n<unk> SPN") == "T AE1 K"
    assert "not one of" not in caplog.text


def test_arpabet_takes_the_models_own_way_with_stress_and_ties():
    fitter = PhoneFitter(["t͡ʃ", "a", "ɪ", "d"])
    assert fitter.fitted("chide", ("CH", "AY1", "D"), "") == ("t͡ʃ", "a", "ɪ", "d")


def test_a_model_with_both_spellings_gets_the_one_that_is_written():
    assert PhoneFitter(["ts", "t͡s"]).joined(["t", "s", "t͡s"]) == ["ts", "t͡s"]


def test_a_mapping_is_fitted_like_a_file(caplog):
    own = {"a": "/ˈtoʊ/", "b": "T OW1", "c": ["t", "3"], "d": "t,o,ʊ,ʃ"}
    rows = lafal.load("en", lexicon=own).pronounce(own, stress=True)
    assert [row.phones for row in rows] == [("t", "ˈoʊ"), ("t", "ˈoʊ"), ("t", "3"), ("t,o,ʊ,ʃ",)]
    assert "lexicon entry 3: '3'" in caplog.text


def test_many_strange_phones_are_counted(said, caplog):
    said("id", "".join(f"word\ta X{number}\n" for number in range(25)))
    assert len(caplog.messages) == 21 and caplog.messages[-1].startswith("5 more")


@given(st.lists(st.sampled_from("tʃaɪoʊ.ˈ")), st.sets(st.text("tʃaɪoʊ", min_size=1, max_size=3)))
def test_joining_loses_no_symbol_and_makes_only_the_models_phones(symbols, phones):
    joined = PhoneFitter(phones).joined(symbols)
    assert "".join(joined) == "".join(symbols)
    assert all(len(phone) == 1 or phone in phones for phone in joined)
