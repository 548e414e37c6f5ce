"""How well found syllable starts agree with labelled ones."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

TOLERANCE = 0.05

Times = Sequence[float]


class Scores(NamedTuple):
    """Percentages. The first four sum to 100."""

    accuracy: float
    insertion: float
    deletion: float
    misplaced: float
    f1: float


def score(recordings: Iterable[tuple[Times, Times]], tolerance: float = TOLERANCE) -> Scores:
    """Pool recordings' found and labelled starts, each in rising order.

    Starts that are left over, but can be paired within twice the tolerance, are misplaced.
    """
    right = misplaced = inserted = deleted = 0
    for found, labelled in recordings:
        extra, missed = _unmatched(found, labelled, tolerance)
        insertions, deletions = _unmatched(extra, missed, 2 * tolerance)
        right += len(found) - len(extra)
        misplaced += len(extra) - len(insertions)
        inserted += len(insertions)
        deleted += len(deletions)
    cases = right + misplaced + inserted + deleted
    shares = (100 * count / (cases or 1) for count in (right, inserted, deleted, misplaced))
    return Scores._make([*shares, 200 * right / (cases + right + misplaced or 1)])


def _unmatched(first: Times, second: Times, tolerance: float) -> tuple[list[float], list[float]]:
    """What a largest one-to-one matching leaves. On a line, pairing from the left finds one."""
    rest_of_first: list[float] = []
    rest_of_second: list[float] = []
    reach = tolerance + 1e-9  # 0.35 - 0.3 is a little over 0.05 in binary
    at = 0
    for time in first:
        while at < len(second) and second[at] < time - reach:
            rest_of_second.append(second[at])
            at += 1
        if at < len(second) and second[at] <= time + reach:
            at += 1
        else:
            rest_of_first.append(time)
    return rest_of_first, [*rest_of_second, *second[at:]]
