"""ILA's hot loops. A condition is a number that stands for one symbol at one place."""

from typing import NamedTuple

from lafal.arrays import Bools, Ints
from lafal.compiled import compiled


class Rivals(NamedTuple):
    """The patterns of the other classes."""

    conditions: Ints  # [rival, place]
    meeting: Ints  # [condition]: the rivals that meet it, as a set of bits


class Path(NamedTuple):
    """The state of a depth-first search, with a row for each condition chosen so far."""

    left: Ints  # the rivals that meet them all, as a set of bits
    rival: Ints  # the first of those
    place: Ints
    tried: Ints  # places that an earlier branch has dealt with, as bits


class Cover(NamedTuple):
    """Which combinations occur in which patterns, listed both ways."""

    pattern_starts: Ints
    combinations: Ints
    combination_starts: Ints
    patterns: Ints


@compiled
def find_combinations(own: Ints, rivals: Rivals, path: Path, patterns: Ints, places: Ints) -> int:
    """List every combination of `places.shape[1]` conditions that a pattern meets and no rival
    does, given that no smaller one exists. Returns their number, which may exceed the room.

    A rival that is left can only be shed at a place where it differs, so only those are tried.
    """
    size, window, blocks = places.shape[1], own.shape[1], path.left.shape[1]
    found = 0
    for pattern in range(len(own)):
        depth, path.place[0] = 0, -1
        path.tried[0] = 0
        while depth >= 0:
            place = path.place[depth] = path.place[depth] + 1
            if place == window:
                depth -= 1
                continue
            condition = own[pattern, place]
            shared = condition == rivals.conditions[path.rival[depth], place]
            if shared or path.tried[depth] >> place & 1:
                continue
            path.tried[depth] |= 1 << place
            first = 0
            while first < blocks and not path.left[depth, first] & rivals.meeting[condition, first]:
                first += 1
            if first == blocks:
                if found < len(patterns):
                    patterns[found] = pattern
                    for step in range(size):
                        places[found, step] = path.place[step]
                found += 1
            elif depth + 1 < size:
                left, before = path.left[depth + 1], path.left[depth]
                meeting = rivals.meeting[condition]
                for block in range(blocks):
                    left[block] = before[block] & meeting[block]
                bit = 0
                while not left[first] >> bit & 1:
                    bit += 1
                depth += 1
                path.rival[depth], path.place[depth] = 64 * first + bit, -1
                path.tried[depth] = path.tried[depth - 1]
    return found


@compiled
def choose_greedily(cover: Cover, gains: Ints, covered: Bools, chosen: Ints, support: Ints) -> int:
    """Again and again take the first combination with the most uncovered patterns, its gain."""
    count, most = 0, len(covered) + 1
    while most:
        next_most = 0
        for combination in range(len(gains)):
            if gains[combination] == most:
                chosen[count], support[count] = combination, most
                count += 1
                starts = cover.combination_starts
                for pattern in cover.patterns[starts[combination] : starts[combination + 1]]:
                    if not covered[pattern]:
                        covered[pattern] = True
                        for at in range(
                            cover.pattern_starts[pattern], cover.pattern_starts[pattern + 1]
                        ):
                            gains[cover.combinations[at]] -= 1
            next_most = max(next_most, gains[combination])
        most = next_most
    return count


@compiled
def match_rules(
    symbols: Ints, focus: Ints, starts: Ints, steps: Ints, wanted: Ints, rule: Ints
) -> None:
    """Move each letter's `rule` on to the first that it meets. A letter's last has no condition."""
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
