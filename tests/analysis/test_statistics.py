from math import comb

import numpy as np
import pandas as pd
import pytest

from lafal import LafalError
from lafal.analysis import compare_methods, paired_tests


def test_intervals_are_those_of_a_plain_bootstrap(predictions_of):
    edits = np.array([0] * 800 + [1] * 150 + [3] * 50)
    draws = np.random.default_rng(1).choice(edits, (4000, len(edits)))

    own = compare_methods(predictions_of(a=edits)).loc["a"]

    assert (own["per"], own["wer"]) == (7.5, 20)
    per, wer = (np.percentile(100 * x.mean(1), [2.5, 97.5]) for x in (draws / 4, draws > 0))
    assert [own["per_low"], own["per_high"]] == pytest.approx(per, abs=0.12)
    assert [own["wer_low"], own["wer_high"]] == pytest.approx(wer, abs=0.25)


def test_pairing_finds_a_small_steady_difference(predictions_of):
    shared = [1] * 200 + [0] * 200
    predictions = predictions_of(a=shared + [1] * 12 + [0] * 2, b=shared + [0] * 12 + [1] * 2)
    alone = compare_methods(predictions)
    assert alone.loc["a", "per_low"] < alone.loc["b", "per"]

    (pair,) = paired_tests(pd.concat([predictions[:414], predictions[414:][::-1]])).itertuples()

    assert 0 < pair.low < pair.per_difference == pytest.approx(100 * 10 / (4 * 414))
    assert (pair.only_first_wrong, pair.only_second_wrong) == (12, 2)
    assert pair.p_value == pytest.approx(2 * sum(comb(14, n) for n in range(3)) / 2**14)


def test_equal_methods_do_not_differ_and_one_has_no_pair(predictions_of):
    (pair,) = paired_tests(predictions_of(a=[0, 1], b=[0, 1])).itertuples()
    assert (pair.per_difference, pair.low, pair.high, pair.p_value) == (0, 0, 0, 1)
    assert paired_tests(predictions_of(a=[0, 1])).empty


def test_trials_of_one_method_are_not_pooled(predictions_of):
    with pytest.raises(LafalError, match="several trials"):
        compare_methods(pd.concat([predictions_of(a=[0, 1])] * 2))
