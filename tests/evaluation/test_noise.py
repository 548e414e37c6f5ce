from itertools import accumulate

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lafal.evaluation.folds import Folded
from lafal.evaluation.noise import moved_points, noisy_entries
from lafal.lexicon.entry import Entry

POINTED = st.lists(st.text("abக", min_size=1, max_size=3), min_size=1, max_size=5).map(".".join)
WORDS = [f"{a}an.{b}an.tan" for a in "abcdefghij" for b in "klmnopqrst"]


def steps(before, after):
    ends = (accumulate(map(len, word.split("."))) for word in (before, after))
    return [new - old for old, new in zip(*ends, strict=True) if old != new]


@given(st.lists(POINTED), st.floats(0, 100), st.integers(0, 9))
def test_points_move_one_letter_and_empty_no_syllable(words, percent, seed):
    moved = moved_points(words, percent, seed)
    assert moved == moved_points(reversed(words), percent, seed)
    for word in words:
        assert moved[word].replace(".", "") == word.replace(".", "")
        assert all(moved[word].split("."))
        assert set(steps(word, moved[word])) <= {-1, 1}


@pytest.mark.parametrize(("percent", "count"), [(0, 0), (2.5, 5), (10, 20), (100, 200)])
def test_exactly_the_share_moves(percent, count):
    assert sum(len(steps(*pair)) for pair in moved_points(WORDS, percent, 0).items()) == count


def test_the_seed_picks_points_and_both_directions():
    moved = moved_points(WORDS, 20, 0)
    assert {step for pair in moved.items() for step in steps(*pair)} == {-1, 1}
    assert moved != moved_points(WORDS, 20, 1)


@pytest.mark.parametrize(("fold", "noisy_folds"), [(2, {2}), (None, {1, 2})])
def test_noise_on_test_words_leaves_training_alone(fold, noisy_folds):
    entries = [Entry(w.replace(".", ""), ("a",), w, at % 2 + 1) for at, w in enumerate(WORDS)]
    noisy = noisy_entries(Folded(entries, "generic", 0), "given", 50, fold)
    assert {entry.fold for entry in set(noisy) - set(entries)} == noisy_folds


def test_predicted_points_start_from_the_syllabifier():
    lexicon = Folded([Entry("berangin", ("a",), "be.ra.ngin", 1)], "id", 0)
    assert noisy_entries(lexicon, "predicted", 0, None)[0].syllables == "ber.a.ngin"
