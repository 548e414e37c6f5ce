"""Stress, separators, symbol sets and markup, through the public model."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

import lafal
from lafal.lexicon.entry import Entry
from lafal.model.api import Model
from lafal.model.training import train_model
from lafal.words.pronouncer import Pronouncer


@pytest.fixture(scope="module")
def model():
    return lafal.load()


@pytest.fixture(scope="module")
def stressed():
    words = {"papa": "p ˈa p a", "papá": "p a p ˈa", "mapa": "m ˈa p ˌa", "mamá": "m a m ˈa"}
    entries = [Entry(word, tuple(phones.split())) for word, phones in words.items()]
    stored = train_model(entries, language="generic", engine="pnnr", settings={}, keep_stress=True)
    return Model(Pronouncer(stored))


@pytest.mark.parametrize(
    ("text", "phonemes"),
    [
        ("buku mereka bukunya", "bˈuku mərˈeka bukˈuɲa"),
        ("besar bekerja diberi", "bəsˈar bəkərdʒˈa dibərˈi"),
        ("pantai main saudara", "pˈantai mˈain saudˈara"),
        ("dan ke anak-anak", "dˈan kˈə ˈanaʔ-ˈanaʔ"),
    ],
)
def test_indonesian_stress_falls_on_the_next_to_last_full_vowel(model, text, phonemes):
    assert model.phonemize(text, stress=True) == phonemes
    assert model.phonemize(text) == phonemes.replace("ˈ", "")


def test_stress_goes_with_the_other_notations(model):
    (row,) = model.pronounce("kerbau", stress=True, diphthongs=True, syllable_breaks=True)
    assert row.phones == ("k", "ə", "r", ".", "b", "ˈaʊ")


def test_kept_stress_is_written_only_on_request(stressed, tmp_path):
    stressed.save(tmp_path / "model")
    stored = lafal.load(tmp_path / "model")
    assert stored.info()["format_version"] == 2
    assert stored.phonemize("papa papá mapa") == "papa papa mapa"
    assert stored.phonemize("papa papá mapa", stress=True) == "pˈapa papˈa mˈapˌa"
    assert "ˈ" in stored.symbols(stress=True)
    assert "ˈ" not in stored.symbols()


def test_stress_is_scored_only_against_a_reference_that_has_it(stressed):
    (guess,) = stressed.pronounce("mama", stress=True)
    plain = " ".join(guess.phones).replace("ˈ", "").replace("ˌ", "")
    assert lafal.evaluate(stressed, {"mama": plain}).wer == 0
    assert lafal.evaluate(stressed, {"mama": guess.phones}).wer == 0


@pytest.mark.parametrize(
    ("name", "options", "cause"),
    [
        ("ta", {"stress": True}, "keep-stress"),
        ("ta-roman", {"symbols": "espeak"}, "no match for"),
        ("id", {"symbols": "sampa"}, "choose from"),
        ("id", {"word_separator": "\n"}, "line break"),
    ],
)
def test_a_notation_that_cannot_be_met_is_refused(name, options, cause):
    with pytest.raises(lafal.LafalError, match=cause):
        lafal.load(name).phonemize("a", **options)


@pytest.mark.parametrize(
    ("options", "phonemes"),
    [
        ({"phone_separator": "_"}, " dʒ_a_m  l_i_m_a p_u_l_u_h, 😀 “a_p_a”\n i_t_u-i_t_u "),
        ({"word_separator": "|"}, "dʒam|lima|puluh,|😀|“apa”\nitu-itu"),
        ({"word_separator": ""}, "dʒamlimapuluh,😀“apa”\nitu-itu"),
        ({"drop_unspoken": True}, 'dʒam lima puluh, "apa" itu-itu'),
        (
            {"phone_separator": " ", "word_separator": " | ", "drop_unspoken": True},
            'dʒ a m | l i m a | p u l u h, | "a p a" | i t u-i t u',
        ),
    ],
)
def test_separators(model, options, phonemes):
    assert model.phonemize(" Jam  50, 😀 “apa”\n itu2 ", **options) == phonemes


def test_espeak_symbols_have_no_tie_bars_or_rare_diacritics():
    tamil = lafal.load("ta")
    assert tamil.phonemize("தஞ்சை") == "t̪ɐɲd͡ʑɐɪ̯"
    assert tamil.phonemize("தஞ்சை", symbols="espeak") == "tɐɲdʑɐɪ"


@pytest.mark.parametrize(
    ("text", "phonemes"),
    [
        ("ini [apel](/a p e l/), [New York](/nju jork/).", "ini apel, njujork."),
        ("[C++](/si/) dan [[ həlˈo dunˈia ]]!", "si dan həlˈo dunˈia!"),
        ("saya <unk> [noise] {breath} !SIL", "saja <unk> [noise] {breath} !SIL"),
        ('<b>kata</b> <a href="x y">2 km</a>', '<b>kata</b> <a href="x y">dua kilometər</a>'),
        ("(buku) [1] a", "(buku) [satu] a"),
    ],
)
def test_markup(model, text, phonemes):
    assert model.phonemize(text, markup=True) == phonemes
    assert all(t.text == text[t.start : t.end] for t in model.tokens(text, markup=True))


def test_markup_is_plain_text_unless_asked_for(model):
    assert model.phonemize("<b>kata</b>") != "<b>kata</b>"


def test_inline_words_and_tags_say_what_they_are(model):
    word, tag = model.tokens("[Jaja](/dʒadʒa/) <unk>", markup=True)
    assert word.words == (("jaja", ("dʒ", "a", "dʒ", "a"), ("ja", "ja"), "inline", 1.0, None),)
    assert (tag.words, tag.flag) == ((), "tag")
    own = lafal.load(lexicon={"<unk>": "SPN"})
    assert own.phonemize("<unk> <x>", markup=True) == "SPN <x>"


def test_markup_does_not_reach_across_lines(model):
    assert model.phonemize(["[[a", "i]] <b", "c>"], markup=True) == model.phonemize(
        ["[[a", "i]] <b", "c>"]
    )


PIECES = [
    *" \n[]()/<>{}&;-'ˈ東é",
    "[[",
    "]]",
    "](/",
    "/)",
    "buku",
    "கொடி",
    "12",
    "&nbsp;",
    "Google",
]
ANY_TEXT = st.lists(st.sampled_from(PIECES) | st.characters(exclude_categories=())).map("".join)
OPTIONS = st.fixed_dictionaries(
    {"symbols": st.sampled_from(["ipa", "espeak"]), "syllable_breaks": st.booleans()},
    optional={"phone_separator": st.just("_"), "word_separator": st.just("||")},
)


@pytest.fixture(scope="module", params=["id", "en", "ta"])
def bundled(request):
    return lafal.load(request.param)


@given(st.lists(ANY_TEXT, max_size=8), OPTIONS, st.booleans(), st.booleans())
def test_no_symbol_is_outside_the_closed_list(bundled, lines, options, markup, styled):
    language = bundled._pronouncer.language
    options["stress"] = styled and language.name != "ta"
    options["diphthongs"] = styled and bool(language.diphthongs)
    options["syllable_breaks"] &= bool(language.syllable_points)
    lines = [*lines, "[a](/Q ˈa/) [[ˌo]]"]
    spoken = bundled.phonemize(lines, markup=markup, drop_unspoken=True, **options)
    assert set("".join(spoken)) <= set(bundled.symbols(**options))


def test_commands_take_the_options(lafal_command):
    options = ["--stress", "--phone-separator", " ", "--word-separator", " | ", "--drop-unspoken"]
    run = lafal_command("phonemize", *options, "--markup", stdin="<i>Dua</i> [buku](/boko/)\n")
    assert run.stdout == "d ˈu a | b ˈo k o\n"
    symbols = json.loads(lafal_command("info", "--json", *options).stdout)["symbols"]
    assert set(run.stdout.strip()) <= set(symbols)
    assert lafal_command("pronounce", "--stress", stdin="buku").stdout == "buku\tb ˈu k u\n"
