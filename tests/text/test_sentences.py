"""A sentence on its own must read as it does in a batch."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import lafal
from lafal.text import sentences
from lafal.text.homographs import Homographs
from lafal.words.pronouncer import Pronouncer

FRAGMENTS = [
    *" " * 20,
    *"\n\t.,-/:()'\"“%&;#@15²IX\u00a0\u00ad\u0301😀東",
    *("buku", "Buku", "KPK", "dll", "Prof", "kab", "km", "no", "Rp", "juta", "pukul", "07.30"),
    *("www", "&nbsp;", "&quot;", "gw", "anak2", "download", "piñata", "US", "us", "the", "to"),
    *("apel", "Apel", "APEL", "teras", "pagi", "read", "Read", "live", "wind", "will", "கொடி"),
]
LINES = st.lists(
    st.text(st.characters(exclude_categories=()))
    | st.lists(st.sampled_from(FRAGMENTS), max_size=30).map("".join),
    min_size=1,
    max_size=8,
)
USERS = {"dll.": "d", "Buku": "B", "buku": "b", "teras": "t", "C++": "c"}


@pytest.fixture(
    scope="module",
    params=[("id", None), ("id", USERS), ("en", None), ("ta", None)],
    ids=["id", "user", "en", "ta"],
)
def model(request):
    name, lexicon = request.param
    return lafal.load(name, lexicon=lexicon)


@settings(max_examples=60)
@given(LINES, st.sampled_from([{}, {"phone_separator": "|"}, {"normalize": False}]))
@example(
    ["apel", "Ikut apel pagi.", "Makan apel &quot;merah&quot;, 5km", "They will read. I read it"],
    {},
)
def test_any_line_reads_as_in_a_batch_whatever_is_remembered(model, lines, options):
    expected = model.phonemize(lines, **options)
    assert [model.phonemize(line, **options) for line in lines] == expected
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sentences, "MOST_CHARACTERS", 30)
        assert [model.phonemize(line, **options) for line in lines] == expected


@given(st.lists(st.sampled_from(FRAGMENTS), max_size=40).map("".join))
def test_a_homograph_is_judged_on_the_same_features(model, line):
    def features(read):
        seen = []
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(Homographs, "choose", lambda _, *asked: seen.append(asked) or ("a", 1))
            read()
        return seen

    assert features(lambda: model.phonemize(line)) == features(lambda: model.phonemize([line]))


@pytest.mark.parametrize(
    "options", [{"word_separator": "_"}, {"drop_unspoken": True}, {"markup": True}]
)
def test_other_layouts_hold_for_one_line_too(options):
    model, line = lafal.load(), "Dua [[a b]] 😀 buku"
    assert [model.phonemize(line, **options)] == model.phonemize([line], **options)
    assert model.phonemize(line, **options) != model.phonemize(line)


def test_an_interrupted_call_leaves_the_model_sound(monkeypatch):
    model = lafal.load()
    with monkeypatch.context() as patch:
        patch.setattr(Pronouncer, "answer", lambda *_: 1 / 0)
        with pytest.raises(ZeroDivisionError):
            model.phonemize("Buku 5")
    assert model.phonemize("Buku 5") == "buku lima"


def test_threads_may_share_a_model(monkeypatch):
    monkeypatch.setattr(sentences, "MOST_CHARACTERS", 200)
    model, lines = lafal.load(), [f"{n} buku{'ke' * (n % 7)} {n}0" for n in range(500)]
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(model.phonemize, lines)) == model.phonemize(lines)
