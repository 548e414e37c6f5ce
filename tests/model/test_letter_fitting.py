"""The classifier that tells foreign spellings from native ones."""

import numpy as np
import pyarrow as pa
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lafal.model.letter_fitting import LetterOdds, probability

WEIGHTS = np.random.default_rng(0).integers(-127, 128, 27**4).astype(np.int8)


def plain_odds(word):
    symbols = [0, 0, 0, *(ord(c) - 96 if "a" <= c <= "z" else 0 for c in word), 0, 0, 0]
    runs = (symbols[at : at + 4] for at in range(len(symbols) - 3))
    return sum(int(WEIGHTS.reshape(27, 27, 27, 27)[tuple(run)]) for run in runs) / 16


@given(st.lists(st.text("abz'é語", min_size=1), min_size=1))
def test_odds_equal_the_plain_sum(words):
    odds = LetterOdds(pa.table({"weight": WEIGHTS}))
    assert list(map(odds, words)) == list(map(plain_odds, words))


def test_it_learns_letters_that_hold_for_new_words():
    foreign = [first + rest for first in "bcdlmrst" for rest in ("ight", "ough", "ack")]
    native = [first + rest for first in "bcdlmrst" for rest in ("ang", "uku", "ari")]
    flight, pulang = map(LetterOdds.fit(foreign, native), ["flight", "pulang"])
    assert flight > 0 > pulang


def test_training_settles_where_both_lists_weigh_the_same():
    random = np.random.default_rng(0)
    foreign, native = (
        ["".join(word) for word in random.choice(list(letters), (4000, 9))]
        for letters in ("aabcdee", "abbcdde")
    )
    odds = LetterOdds.fit(foreign, native)
    assert probability(np.array([*map(odds, foreign + native)])).mean() == pytest.approx(
        0.5, abs=0.01
    )
