# cython: wraparound=False
"""ILA's hot loops. A condition is a number that stands for one symbol at one place."""

cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t, uint64_t

import numpy as np


@cython.boundscheck(False)  # Only training comes here, with arrays of its own making.
def find_combinations(
    const int64_t[:, ::1] own, rivals, int64_t[::1] patterns, uint8_t[:, ::1] places
):
    """Lists every combination of `places.shape[1]` conditions that a pattern meets and no rival
    does, given that no smaller one exists. Returns their number, which may exceed the room.

    A rival that is left can only be shed at a place where it differs, so only those are tried.
    """
    cdef const int64_t[:, ::1] conditions = rivals.conditions, meeting = rivals.meeting
    cdef Py_ssize_t size = places.shape[1], window = own.shape[1], blocks = meeting.shape[1]
    # A depth-first search, with a row for each condition chosen so far: the rivals that meet them
    # all, as bits; the first of those; and the places that an earlier branch has dealt with.
    cdef int64_t[:, ::1] left = np.full((size, blocks), -1, np.int64)
    cdef int64_t[::1] rival = np.zeros(size, np.int64), tried = np.zeros(size, np.int64)
    cdef int64_t[::1] path = np.zeros(size, np.int64)
    cdef Py_ssize_t pattern, depth, place, condition, first, at, found = 0
    with nogil:
        for pattern in range(len(own)):
            depth, path[0], tried[0] = 0, -1, 0
            while depth >= 0:
                place = path[depth] = path[depth] + 1
                if place == window:
                    depth -= 1
                    continue
                condition = own[pattern, place]
                if condition == conditions[rival[depth], place] or tried[depth] >> place & 1:
                    continue
                tried[depth] |= 1 << place
                first = 0
                while first < blocks and not left[depth, first] & meeting[condition, first]:
                    first += 1
                if first == blocks:
                    if found < len(patterns):
                        patterns[found] = pattern
                        for at in range(size):
                            places[found, at] = path[at]
                    found += 1
                elif depth + 1 < size:
                    _intersect(&left[depth + 1, 0], &left[depth, 0], &meeting[condition, 0], blocks)
                    depth, at = depth + 1, 0
                    while not <uint64_t>left[depth, first] >> at & 1:
                        at += 1
                    rival[depth], path[depth], tried[depth] = 64 * first + at, -1, tried[depth - 1]
    return found


cdef inline void _intersect(
    int64_t* both, const int64_t* one, const int64_t* other, Py_ssize_t blocks
) noexcept nogil:
    cdef Py_ssize_t at
    for at in range(blocks):
        both[at] = one[at] & other[at]


def choose_greedily(cover, int64_t[::1] gains, uint8_t[::1] covered):
    """Again and again takes the first combination with the most uncovered patterns, its gain.
    Gives each one that it took, with that gain."""
    cdef const int64_t[::1] pattern_starts = cover.pattern_starts, patterns = cover.patterns
    cdef const int64_t[::1] starts = cover.combination_starts, combinations = cover.combinations
    cdef Py_ssize_t combination, at, other, next_most, most = len(covered) + 1
    chosen = []
    while most:
        next_most = 0
        for combination in range(len(gains)):
            if gains[combination] == most:
                chosen.append((combination, most))
                for at in range(starts[combination], starts[combination + 1]):
                    if covered[patterns[at]]:
                        continue
                    covered[patterns[at]] = True
                    for other in range(
                        pattern_starts[patterns[at]], pattern_starts[patterns[at] + 1]
                    ):
                        gains[combinations[other]] -= 1
            next_most = max(next_most, gains[combination])
        most = next_most
    return chosen


def match_rules(
    const int32_t[::1] symbols,
    const int64_t[::1] focus,
    const int64_t[::1] starts,
    const int64_t[::1] steps,
    const int32_t[::1] wanted,
    int64_t[::1] rule,
):
    """Moves each letter's `rule` on to the first that it meets. Its last has no condition."""
    cdef Py_ssize_t letter, own, condition
    with nogil:
        for letter in range(len(focus)):
            own = rule[letter]
            condition = starts[own]
            while condition < starts[own + 1]:
                if symbols[focus[letter] + steps[condition]] == wanted[condition]:
                    condition += 1
                else:
                    own += 1
                    condition = starts[own]
            rule[letter] = own
