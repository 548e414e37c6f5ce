import subprocess
import sys

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from lafal.languages.id import LANGUAGE
from lafal.lexicon.spellings import Spellings

ROOTS = LANGUAGE.morphology.roots()


@pytest.fixture(scope="module")
def stemmer():
    return LANGUAGE.morphology.stemmer(ROOTS)


def splits_of(stemmer, roots, words):
    """For each word, its (root, start, end, lost) in order."""
    stems = stemmer(Spellings.of(words))
    assert np.all(np.diff(stems.word) >= 0)
    found = [[] for _ in words]
    for word, root, *place in zip(*(column.tolist() for column in stems), strict=True):
        found[word].append((roots[root], *place))
    return found


@pytest.mark.parametrize(
    ("word", "split"),
    [
        ("buku", ("buku", 0, 4, 0)),
        ("bukunya", ("buku", 0, 4, 0)),
        ("bukumupun", ("buku", 0, 4, 0)),
        ("dikerjakannyalah", ("kerja", 2, 7, 0)),
        ("memukul", ("pukul", 3, 7, 1)),
        ("menulisi", ("tulis", 3, 7, 1)),
        ("penyapu", ("sapu", 4, 7, 1)),
        ("mengirimkan", ("kirim", 4, 8, 1)),
        ("mengukur", ("ukur", 4, 8, 0)),
        ("mengebom", ("bom", 5, 8, 0)),
        ("memakan", ("makan", 2, 7, 0)),
        ("bekerja", ("kerja", 2, 7, 0)),
        ("berenang", ("renang", 2, 8, 0)),
        ("mempelajari", ("ajar", 6, 10, 0)),
        ("diperbaiki", ("baik", 5, 9, 0)),
        ("keberhasilan", ("hasil", 5, 10, 0)),
        ("berkeinginan", ("ingin", 5, 10, 0)),
        ("sepertiga", ("tiga", 5, 9, 0)),
        ("mengetengahkan", ("tengah", 5, 11, 0)),
        ("ketidakadilan", ("adil", 7, 11, 0)),
        ("kubaca", ("baca", 2, 6, 0)),
        ("kauambil", ("ambil", 3, 8, 0)),
        ("mereka", ("mereka", 0, 6, 0)),
        ("beras", ("beras", 0, 5, 0)),
        ("sekolah", ("sekolah", 0, 7, 0)),
    ],
)
def test_likeliest_split(stemmer, word, split):
    assert splits_of(stemmer, ROOTS, [word])[0][0] == split


@pytest.mark.parametrize(
    "word", ["", "membacaan", "mentulisan", "mengbaca", "bukulahnya", "dies", "nya"]
)
def test_what_the_grammar_forbids_has_no_split(word):
    roots = ["baca", "tulis", "buku", "es"]
    assert splits_of(LANGUAGE.morphology.stemmer(roots), roots, [word]) == [[]]


def test_a_lexicon_serves_as_the_root_list():
    roots = ["kerja", "dikerjakan", "கொடி", "a" * 70]
    words = ["dikerjakannyalah", "கொடிnya", "di" + "a" * 70]
    assert splits_of(LANGUAGE.morphology.stemmer(roots), roots, words) == [
        [("dikerjakan", 0, 10, 0), ("kerja", 2, 7, 0)],
        [("கொடி", 0, 4, 0)],
        [("a" * 70, 2, 72, 0)],
    ]


def test_no_roots_and_no_words(stemmer):
    assert splits_of(LANGUAGE.morphology.stemmer([]), [], ["buku", ""]) == [[], []]
    assert splits_of(stemmer, ROOTS, []) == []


def test_every_listed_root_is_its_own_likeliest_root(stemmer):
    assert [splits[0][0] for splits in splits_of(stemmer, ROOTS, ROOTS)] == list(ROOTS)


@settings(max_examples=200)
@given(data=st.data())
def test_agrees_with_plain_stemmer(plain_splits, affixed_words, data):
    words = data.draw(st.lists(affixed_words, max_size=4))
    # Nearly every stretch of a word is a root here, so that each rule has something to find.
    stretches = {w[i:j] for w in words for j in range(len(w) + 1) for i in range(j)}
    roots = sorted({first + rest for rest in stretches for first in ("", *"kpst")})
    del roots[:: data.draw(st.integers(2, 9))]
    found = splits_of(LANGUAGE.morphology.stemmer(roots), roots, words)
    for word, splits in zip(words, found, strict=True):
        costs = plain_splits(word, set(roots))
        assert sorted(splits) == sorted(costs)
        assert [costs[split] for split in splits] == sorted(costs.values())


@given(st.lists(st.sampled_from(["berikan", "mengecat", "pelari", "xx", "", "di", "buku"])))
@example(["berikan"])
def test_batch_changes_nothing(stemmer, words):
    alone = [splits_of(stemmer, ROOTS, [word, *["xx"] * 9])[0] for word in words]
    assert splits_of(stemmer, ROOTS, words) == alone


def test_importing_the_language_loads_no_roots():
    code = "import sys, lafal.languages.id; print({'Sastrawi'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"


@given(data=st.data())
def test_one_analysis_gives_what_separate_searches_do(stemmer, affixed_words, data):
    words = Spellings.of(data.draw(st.lists(affixed_words, max_size=4)))
    known = [word[at:] for word in words.words for at in (0, 2, 3, 0)]
    analysis = LANGUAGE.morphology.analyser(known)(words)
    assert np.array_equal(analysis.words.stems, stemmer(words))
    assert np.array_equal(analysis.known, LANGUAGE.morphology.stemmer(known)(words))
    assert np.array_equal(analysis.words.points, LANGUAGE.syllable_points(words))
