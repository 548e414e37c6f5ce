"""Compiled passes over every way in which a word's letters can share out its phones."""

from typing import NamedTuple

import numpy as np

from lafal.arrays import Bools, Floats, Ints
from lafal.compiled import compiled, inlined, interpretable

_NEGLIGIBLE = 1e-13  # a path this unlikely beside its rivals is not followed
_WORTH_COUNTING = 1e-3
_TIE = 1 + 1e-9
_LARGEST = 2**63 - 1


class Pairs(NamedTuple):
    """Words and their phones, as flat runs of numbers."""

    letters: Ints
    letter_offsets: Ints
    phones: Ints
    phone_offsets: Ints
    longest: Ints  # for each word, the most phones that one letter may take
    trails: Bools  # for each phone, whether it may not begin a longer run


class Weights(NamedTuple):
    """A hash table from a letter and a run of phones to how likely the two are."""

    keys: Ints  # 0 marks a free slot
    letter: Ints
    weight: Floats
    expected: Floats


@inlined
def _extended(key: int, symbol: int) -> int:
    product = (key ^ (symbol + 1)) * 0x5851F42D4C957F2D
    mixed = (product & _LARGEST) + (product >> 63 & 1) * ~_LARGEST  # so that Python wraps too
    return (mixed ^ (mixed >> 29)) | (1 << 62)


@inlined
def _slot(keys: Ints, key: int) -> int:
    mask = len(keys) - 1
    slot = key & mask
    while keys[slot] != 0 and keys[slot] != key:
        slot = (slot + 1) & mask
    return slot


@interpretable
@compiled
def enter(table: Weights, pairs: Pairs, weights: Floats) -> None:
    """Store the weights of one-letter words."""
    for word in range(len(weights)):
        key = _extended(0, pairs.letters[word])
        for at in range(pairs.phone_offsets[word], pairs.phone_offsets[word + 1]):
            key = _extended(key, pairs.phones[at])
        slot = _slot(table.keys, key)
        table.keys[slot] = key
        table.weight[slot] = weights[word]


@interpretable
@compiled
def sweep(table: Weights, pairs: Pairs, floor: Floats, room: int, lengths: Ints) -> None:
    """With `room` for that many new keys, add expected counts to the table (EM's E step).
    With none, write into `lengths` how many phones each letter takes on the best path."""
    counting = room > 0
    for word in range(len(pairs.longest)):
        first, first_phone = pairs.letter_offsets[word], pairs.phone_offsets[word]
        size = pairs.letter_offsets[word + 1] - first
        phones = pairs.phone_offsets[word + 1] - first_phone
        longest = pairs.longest[word]
        reach = np.zeros((size + 1, phones + 1))
        edge = np.empty((size, phones + 1, longest + 1))
        keys = np.empty((size, phones + 1, longest + 1), np.int64)
        taken = np.empty((size + 1, phones + 1), np.int64)
        scale = np.empty(size)
        reach[0, 0] = 1.0
        for i in range(size):
            needed = phones - (size - i - 1) * longest
            total = 0.0
            for j in range(phones + 1):
                if reach[i, j] < _NEGLIGIBLE:
                    continue
                key = _extended(0, pairs.letters[first + i])
                for n in range(min(longest, phones - j) + 1):
                    if n:
                        key = _extended(key, pairs.phones[first_phone + j + n - 1])
                    weight = 0.0
                    if j + n >= needed:
                        weight = table.weight[_slot(table.keys, key)] + floor[n]
                        if n > 1 and pairs.trails[first_phone + j]:
                            weight *= 1e-3
                    edge[i, j, n], keys[i, j, n] = weight, key
                    path = reach[i, j] * weight
                    total += path
                    if counting:
                        reach[i + 1, j + n] += path
                    elif path * _TIE > reach[i + 1, j + n]:  # A tie favours earlier letters.
                        reach[i + 1, j + n], taken[i + 1, j + n] = path, n
            scale[i] = 1 / total
            for j in range(phones + 1):
                reach[i + 1, j] *= scale[i]

        if not counting:
            for i in range(size, 0, -1):
                lengths[first + i - 1] = taken[i, phones]
                phones -= taken[i, phones]
            continue

        rest = np.zeros((size + 1, phones + 1))
        rest[size, phones] = 1.0
        for i in range(size - 1, -1, -1):
            for j in range(phones + 1):
                if reach[i, j] < _NEGLIGIBLE:
                    continue
                for n in range(min(longest, phones - j) + 1):
                    onward = edge[i, j, n] * scale[i] * rest[i + 1, j + n]
                    rest[i, j] += onward
                    if reach[i, j] * onward < _WORTH_COUNTING:
                        continue
                    slot = _slot(table.keys, keys[i, j, n])
                    if table.keys[slot] == 0:
                        if room == 0:
                            continue
                        room -= 1
                        table.keys[slot] = keys[i, j, n]
                        table.letter[slot] = pairs.letters[first + i]
                    table.expected[slot] += reach[i, j] * onward
