"""Splits words into prefixes, a root from a list, and suffixes."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from lafal.arrays import Bools, Ints, offsets_of
from lafal.compiled import compiled, composite, inlined, interpretable
from lafal.languages.id.affix_tries import (
    ASCII,
    BARRED,
    ENDING_COST,
    GUESS_COST,
    KNOWN_COST,
    LENGTH,
    NEXT,
    SHORT_ROOT,
    SUFFIX,
    SWALLOWED,
    ending_trie,
    prefix_trie,
)
from lafal.languages.id.sounds import VOWELS
from lafal.lexicon.spellings import Spellings, Stems

UNKNOWN = -1  # in place of a root's position
SHORTEST_ROOT = 3  # in an affixed word; shorter ones turn up by chance
SHORTEST_UNKNOWN_ROOT = 4

_BUCKET_BITS = 16
_HASH_WEIGHTS = np.cumprod(np.full(32, 0x9E3779B1, np.uint32), dtype=np.uint32)
_IS_VOWEL = np.array([chr(code) in VOWELS for code in range(ASCII)])
_ROOT, _END, _COST = 1, 3, 5  # a split is the fields of Stems, then its cost


class _Roots(NamedTuple):
    """A hash table: bucket `b` holds the roots `members[buckets[b]:buckets[b + 1]]`."""

    letters: Ints
    offsets: Ints
    buckets: Ints
    members: Ints


class RootStemmer:
    """A stemmer over one root list, in any script."""

    def __init__(self, roots: Sequence[str], trusted: Bools | None = None) -> None:
        """To a word's likeliest split, a root that is not `trusted` counts as unknown."""
        trusted = np.ones(len(roots), np.bool_) if trusted is None else trusted
        self.tables = (trusted, *_indexed(Spellings.of(roots)), *prefix_trie(), *ending_trie())

    def __call__(self, words: Spellings) -> Stems:
        return Stems(*search(self.tables, words.letters, words.offsets[:-1], words.offsets[1:])[0])


@composite
def search(tables: tuple[Any, ...], letters: Ints, starts: Ints, ends: Ints) -> tuple[Ints, Ints]:
    """For some stretches of letters: their splits around a listed root, as the rows of `Stems`;
    and the `start`, `end` and `lost` of each one's likeliest split, around any root."""
    likeliest = np.empty((3, len(starts)), np.int32)
    room = 4 * len(starts) + 8
    while True:
        splits = np.empty((_COST + 1, room), np.int32)
        count = _find_splits(letters, starts, ends, splits, likeliest, *tables)
        if count <= room:
            return splits[:_COST, :count], likeliest
        room = count


def _indexed(roots: Spellings) -> _Roots:
    starts = roots.offsets[:-1]
    places = np.arange(len(roots.letters)) - np.repeat(starts, np.diff(roots.offsets))
    sums = np.zeros(len(places) + 1, np.uint32)
    np.cumsum(roots.letters.view(np.uint32) * _HASH_WEIGHTS[places & 31], out=sums[1:])
    bucket = (np.diff(sums[roots.offsets]) >> (32 - _BUCKET_BITS)).astype(np.uint16)
    buckets = offsets_of(np.bincount(bucket, minlength=1 << _BUCKET_BITS)).astype(np.int32)
    members = np.argsort(bucket, kind="stable").astype(np.int32)
    return _Roots(roots.letters, roots.offsets, buckets, members)


@interpretable
@compiled
def _find_splits(
    letters: Ints,
    starts: Ints,
    ends: Ints,
    splits: Ints,
    likeliest: Ints,
    trusted: Bools,
    root_letters: Ints,
    root_offsets: Ints,
    buckets: Ints,
    members: Ints,
    prefix_children: Ints,
    prefixes: Ints,
    ending_children: Ints,
    endings: Ints,
) -> int:
    """Tries each ending of a word with each of its prefixes.

    Fills the columns of `splits` while there is room, and returns how many would be enough.
    """
    count = 0
    for word in range(len(starts)):
        first, last = starts[word], ends[word]
        word_begins, least_cost = count, BARRED
        ending_node, end = 1, last
        while ending_node:
            ending = ending_children[ending_node, 0]
            suffix = endings[ending, SUFFIX]
            node, read = (1 if ending else 0), first
            prefix = prefix_children[node, 0]
            while node:
                if not prefix:
                    node = _child(prefix_children, node, letters[read]) if read < end else 0
                    prefix, read = prefix_children[node, 0], read + 1
                    continue
                entry, prefix = prefix, prefixes[prefix, NEXT]
                start, swallowed = first + prefixes[entry, LENGTH], prefixes[entry, SWALLOWED]
                lost, bare = (1 if swallowed else 0), end - start == last - first
                known_cost = guess_cost = BARRED
                if bare or end - start + lost >= SHORTEST_ROOT:
                    known_cost = prefixes[entry, KNOWN_COST + suffix] + endings[ending, ENDING_COST]
                if bare or end - start >= SHORTEST_UNKNOWN_ROOT:
                    guess_cost = prefixes[entry, GUESS_COST + suffix]
                if min(known_cost, guess_cost) >= BARRED:
                    continue
                if prefixes[entry, SHORT_ROOT] and _vowels(letters, start, end) != 1:
                    continue
                root = _root_at(
                    letters, start, end, swallowed, root_letters, root_offsets, buckets, members
                )
                cost = known_cost if root != UNKNOWN and trusted[root] else guess_cost
                if cost < least_cost:
                    least_cost, likeliest[2, word] = cost, lost
                    likeliest[0, word], likeliest[1, word] = start - first, end - first
                if root != UNKNOWN and known_cost < BARRED:
                    split = (word, root, start - first, end - first, lost, known_cost)
                    count = _insert(splits, word_begins, count, split)
            end -= 1
            ending_node = _child(ending_children, ending_node, letters[end]) if end > first else 0
    return count


@inlined
def _child(children: Ints, node: int, letter: int) -> int:
    return children[node, letter] if 0 < letter < ASCII else 0


@inlined
def _vowels(letters: Ints, start: int, end: int) -> int:
    count = 0
    for at in range(start, end):
        count += letters[at] < ASCII and _IS_VOWEL[letters[at]]
    return count


@inlined
def _root_at(
    letters: Ints,
    start: int,
    end: int,
    swallowed: int,
    root_letters: Ints,
    root_offsets: Ints,
    buckets: Ints,
    members: Ints,
) -> int:
    """The root spelled by the swallowed letter, if any, and `letters[start:end]`."""
    origin = start - 1 if swallowed else start
    total = swallowed * int(_HASH_WEIGHTS[0])
    for at in range(start, end):
        total += letters[at] * int(_HASH_WEIGHTS[(at - origin) & 31])
    bucket = (total & 0xFFFFFFFF) >> (32 - _BUCKET_BITS)
    found = UNKNOWN
    member = buckets[bucket]
    while found == UNKNOWN and member < buckets[bucket + 1]:
        root = members[member]
        shift = root_offsets[root] - origin
        if root_offsets[root + 1] == end + shift:
            at = origin
            while at < end and root_letters[at + shift] == (
                swallowed if at < start else letters[at]
            ):
                at += 1
            if at == end:
                found = root
        member += 1
    return found


@inlined
def _insert(splits: Ints, first: int, count: int, split: tuple[int, ...]) -> int:
    """Keeps the columns from `first` on distinct and in order of cost. Returns the new count."""
    if count >= splits.shape[1]:
        return count + 1
    place = first  # of the same split, reached through other prefixes: pe-lari as peN- or pe-
    while place < count and (splits[_ROOT, place], splits[_END, place]) != (
        split[_ROOT],
        split[_END],
    ):
        place += 1
    if place == count or split[_COST] < splits[_COST, place]:
        count = max(count, place + 1)
        while place > first and splits[_COST, place - 1] > split[_COST]:
            for row in range(len(split)):
                splits[row, place] = splits[row, place - 1]
            place -= 1
        for row in range(len(split)):
            splits[row, place] = split[row]
    return count
