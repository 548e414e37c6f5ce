"""How sure a difference between methods is. Words are the unit of sampling."""

from itertools import combinations
from math import exp, lgamma, log

import numpy as np
import pandas as pd

from lafal.arrays import Floats
from lafal.errors import LafalError

_RESAMPLES = 2000
_INTERVAL = (2.5, 97.5)
_PAIR_COLUMNS = ["first", "second", "per_difference", "low", "high"]
_PAIR_COLUMNS += ["only_first_wrong", "only_second_wrong", "p_value"]


def compare_methods(predictions: pd.DataFrame) -> pd.DataFrame:
    """Each method's PER and WER over all folds, with 95% bootstrap intervals."""
    rows = {}
    for method, words in _counts_by_method(predictions).items():
        total, sums = words.sum(), _resampled(words)
        per_low, per_high = np.percentile(100 * sums["edits"] / sums["phones"], _INTERVAL)
        wer_low, wer_high = np.percentile(100 * sums["wrong"] / len(words), _INTERVAL)
        rows[method] = {
            "per": 100 * total["edits"] / total["phones"],
            "per_low": per_low,
            "per_high": per_high,
            "wer": 100 * total["wrong"] / len(words),
            "wer_low": wer_low,
            "wer_high": wer_high,
        }
    return pd.DataFrame.from_dict(rows, orient="index").rename_axis("method")


def paired_tests(predictions: pd.DataFrame) -> pd.DataFrame:
    """For each two methods: the first's PER less the second's, with a 95% paired bootstrap
    interval, and McNemar's exact test on the words that only one of them gets wrong."""
    counts, rows = _counts_by_method(predictions), []
    for first, second in combinations(counts, 2):
        both = counts[first].join(counts[second], how="inner", rsuffix="_2")
        difference = _per_difference(both.sum().to_frame().T)[0]
        interval = np.percentile(_per_difference(_resampled(both)), _INTERVAL)
        only = [int((both["wrong"] - both["wrong_2"] == sign).sum()) for sign in (1, -1)]
        rows.append((first, second, difference, *interval, *only, _sign_test(*only)))
    return pd.DataFrame(rows, columns=_PAIR_COLUMNS)


def _counts_by_method(predictions: pd.DataFrame) -> dict[str, pd.DataFrame]:
    if predictions.duplicated(["method", "word"]).any():
        raise LafalError("a method has several trials here; keep one, or give each its own name")
    counts = predictions.set_index("word")[["method", "edits"]].assign(
        phones=[reference.count(" ") + 1 for reference in predictions["reference"]],
        wrong=(predictions["edits"].to_numpy() > 0).astype(int),
    )
    groups = counts.groupby("method", sort=False)
    return {str(method): own.drop(columns="method") for method, own in groups}


def _resampled(words: pd.DataFrame) -> pd.DataFrame:
    """Each resample's column sums. Words with equal counts are drawn together, which is quick."""
    kinds = words.value_counts().sort_index()
    draws = np.random.default_rng(0).multinomial(len(words), kinds / len(words), _RESAMPLES)
    return pd.DataFrame(draws @ kinds.index.to_frame().to_numpy(), columns=words.columns)


def _per_difference(sums: pd.DataFrame) -> Floats:
    return (100 * (sums["edits"] / sums["phones"] - sums["edits_2"] / sums["phones_2"])).to_numpy()


def _sign_test(heads: int, tails: int) -> float:
    """The chance that a fair coin falls at least this unevenly."""
    tosses = heads + tails
    scale = lgamma(tosses + 1) - tosses * log(2)
    counts = range(min(heads, tails) + 1)
    return min(1.0, 2 * sum(exp(scale - lgamma(n + 1) - lgamma(tosses - n + 1)) for n in counts))
