"""Learns the rules of one letter from its patterns."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from lafal.arrays import Bools, Ints, offsets_of
from lafal.engines.ila import loops


class Rule(NamedTuple):
    """A letter takes the class `label` where these symbols stand at these places."""

    label: int
    places: list[int]  # in the context, nearest first
    symbols: list[int]
    support: int  # the patterns that it was the first to cover


class _Rivals(NamedTuple):
    """The patterns of the other classes."""

    conditions: Ints  # [rival, place]
    meeting: Ints  # [condition]: the rivals that meet it, as a set of bits


class _Cover(NamedTuple):
    """Which combinations occur in which patterns, listed both ways."""

    pattern_starts: Ints
    combinations: Ints
    combination_starts: Ints
    patterns: Ints


def induce(contexts: Ints, labels: Ints) -> Iterator[Rule]:
    """Rules in the order of learning, from distinct patterns of two or more classes."""
    by_place = contexts + (np.arange(contexts.shape[1]) << 21)
    conditions = np.unique(by_place, return_inverse=True)[1].reshape(contexts.shape)
    _, context, classes = np.unique(conditions, axis=0, return_inverse=True, return_counts=True)
    # No rule can cover a context that two classes share.
    separable = classes[context.ravel()] == 1
    for label in np.unique(labels).tolist():
        rivals = _rivals(conditions[labels != label], int(conditions.max()) + 1)
        uncovered = np.flatnonzero((labels == label) & separable)
        size = 0
        while len(uncovered):
            size += 1
            patterns, places = _combinations(conditions[uncovered], rivals, size)
            symbols = contexts[uncovered[patterns, None], places]
            covered = np.zeros(len(uncovered), np.bool_)
            for row, support in _chosen(patterns, places, symbols, covered):
                yield Rule(label, places[row].tolist(), symbols[row].tolist(), support)
            uncovered = uncovered[~covered]


def _rivals(conditions: Ints, kinds: int) -> _Rivals:
    meeting = np.zeros((kinds, (len(conditions) + 63) // 64), np.int64)
    rival = np.arange(len(conditions))[:, None]
    np.bitwise_or.at(meeting, (conditions, rival // 64), 1 << rival % 64)
    return _Rivals(conditions, meeting)


def _combinations(own: Ints, rivals: _Rivals, size: int) -> tuple[Ints, Ints]:
    """Each pattern beside each set of `size` places that tells it from all its rivals."""
    room = 256 * len(own)  # Pages that are never touched cost nothing.
    while True:
        patterns, places = np.empty(room, np.int64), np.empty((room, size), np.uint8)
        found = loops.find_combinations(own, rivals, patterns, places)
        if found <= room:
            return patterns[:found], np.sort(places[:found])
        room = found


def _chosen(patterns: Ints, places: Ints, symbols: Ints, covered: Bools) -> list[tuple[int, int]]:
    """A row of each combination that becomes a rule, with its support. Marks what they cover."""
    # Of equally good combinations, the one whose farthest place is nearest comes first.
    keys = np.hstack([symbols, places])
    order = np.lexsort(keys.T)
    is_new = np.diff(keys[order], axis=0, prepend=-1).any(axis=1)
    combinations = np.empty_like(order)
    combinations[order] = np.cumsum(is_new) - 1
    gains = np.bincount(combinations)
    pattern_starts = offsets_of(np.bincount(patterns, minlength=len(covered)))
    cover = _Cover(pattern_starts, combinations, offsets_of(gains), patterns[order])
    rows = order[is_new]
    return [(int(rows[at]), gain) for at, gain in loops.choose_greedily(cover, gains, covered)]
