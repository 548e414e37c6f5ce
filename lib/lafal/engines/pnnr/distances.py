"""How far apart two symbols, and two patterns, are."""

from collections.abc import Sequence
from math import sqrt

import numpy as np

from lafal.arrays import Floats
from lafal.engines.common.patterns import PAD
from lafal.languages.description import LetterGroups
from lafal.lexicon.spellings import POINT

GAPS = f"{PAD}- "
PLAIN_DISTANCE = sqrt(2)


def symbol_distance(a: str, b: str, groups: LetterGroups | None) -> float:
    """Without groups, any two different symbols are equally far apart."""
    if a == b:
        return 0.0
    if groups is None:
        return PLAIN_DISTANCE
    if any(a in same and b in same for same in (GAPS, *groups.interchangeable)):
        return 0.0
    if POINT in (a, b):
        return sqrt(2) / 2
    if a in GAPS or b in GAPS:
        return sqrt(5)
    if (a in groups.vowels) != (b in groups.vowels):
        return sqrt(6)
    if any(a in group and b in group for group in (groups.vowels, *groups.similar)):
        return sqrt(2)
    return 2.0


def context_weights(p: float, window: int) -> Floats:
    """The weight of each place of a context: p^(L/2) beside the focus, down to p at the edge."""
    return np.repeat(float(p) ** np.arange(window // 2, 0, -1), 2)


def weighted_totals(distances: Floats, weights: Sequence[float]) -> Floats:
    """T for each row of neighbours' distances."""
    totals = np.zeros(len(distances))
    for rank, weight in enumerate(weights):  # A matrix product's rounding varies with the batch.
        totals += weight * distances[:, rank]
    return totals
