"""Cuts many lines at once, making a Python string only of a piece that was never seen before.

The usual chunk is one ordinary word, perhaps with a capital and between common marks. Only the
word is taken out, in lower case, so `Buku`, `buku,` and `(buku)` are one piece.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from lafal.arrays import Bools, Ints
from lafal.compiled import compiled, inlined
from lafal.languages.normalizer import ALWAYS
from lafal.text.offsets import plain_spaces
from lafal.text.pieces import END, LOWER_CASE_BIT, Pieces, packed
from lafal.text.scanner import Scanner

WORD, CHUNK = 1, 2  # kinds of piece

_SPACE, _A, _Z = map(ord, " az")
_WIDE_MARK = b"\xe2\x80"  # how curly quotes and the ellipsis begin


class Cut(NamedTuple):
    """Lines as bytes, and the spans to be replaced with their pieces' numbers."""

    data: Ints
    starts: Ints
    ends: Ints
    numbers: Ints


class BulkCutter:
    """`are_ordinary` tells, of lower-cased words, which may be taken out of their chunks."""

    def __init__(self, scanner: Scanner, are_ordinary: Callable[[list[str]], list[bool]]) -> None:
        self.pieces = Pieces()
        self._scanner, self._are_ordinary = scanner, are_ordinary
        self._is_mark = np.zeros((2, 256), np.bool_)  # [is wide, last byte]
        for mark in map(str.encode, scanner.outer_marks):
            if len(mark) == 1 or mark.startswith(_WIDE_MARK):
                self._is_mark[int(len(mark) > 1), mark[-1]] = True

    def cut(self, lines: Sequence[str]) -> Cut:
        data = packed(list(map(plain_spaces, lines)))
        part_ends = np.flatnonzero((data == _SPACE) | (data == END))
        part_starts = np.concatenate(([0], part_ends[:-1] + 1))
        starts, ends = part_starts.copy(), part_ends.copy()
        shaped = np.zeros(len(ends), np.bool_)
        _narrow_to_words(data, self._is_mark, starts, ends, shaped)

        numbers = np.zeros(len(ends), np.int32)
        numbers[shaped] = self._numbered(data, starts[shaped], ends[shaped], LOWER_CASE_BIT)
        others = np.flatnonzero(self.pieces.records["kind"][numbers] != WORD)
        starts[others], ends[others] = part_starts[others], part_ends[others]
        numbers[others] = self._numbered(data, starts[others], ends[others])

        # An ordinary word hooks on to nothing after it, so only the others can begin a tie.
        records, others = self.pieces.records, others[data[ends[others]] == _SPACE]
        hooks = records["right"][numbers[others]] & (records["left"][numbers[others + 1]] | ALWAYS)
        tied = others[hooks != 0]
        first, last = tied[np.diff(tied, prepend=-2) > 1], tied[np.diff(tied, append=-2) != 1] + 1
        numbers[tied + 1], ends[first] = 0, part_ends[last]
        numbers[first] = self._numbered(data, starts[first], ends[first], hooked=False)
        return Cut(data, starts, ends, numbers)

    def _numbered(
        self, data: Ints, starts: Ints, ends: Ints, case_bit: int = 0, hooked: bool = True
    ) -> Ints:
        """Spans' numbers; the kind and hooks of new pieces are noted."""
        known = self.pieces.count
        numbers = self.pieces.number(data, starts, ends, case_bit)
        records, new = self.pieces.records, np.arange(known, self.pieces.count)
        records["kind"][new] = CHUNK
        if case_bit:
            is_word = np.array(self._are_ordinary(self.pieces.texts(new)), np.bool_)
            records["kind"][new[is_word]] = WORD
            new = new[~is_word]
        if hooked and len(new):
            hooks = np.array(list(map(self._scanner.hooks, self.pieces.texts(new))))
            records["left"][new], records["right"][new] = hooks.T
        return numbers


@inlined
def _mark_size(data: Ints, is_mark: Bools, narrow_at: int, wide_at: int, room: int) -> int:
    if room and is_mark[0, data[narrow_at]]:
        return 1
    if room >= 3 and data[wide_at] == 0xE2 and data[wide_at + 1] == 0x80:
        return 3 if is_mark[1, data[wide_at + 2]] else 0
    return 0


@compiled
def _narrow_to_words(data: Ints, is_mark: Bools, starts: Ints, ends: Ints, shaped: Bools) -> None:
    """A word is two or more ASCII letters, of which only the first may be a capital."""
    for part in range(len(starts)):
        start, end = starts[part], ends[part]
        trimmed = 1
        while trimmed:
            before = _mark_size(data, is_mark, start, start, end - start)
            after = _mark_size(data, is_mark, end - 1, end - 3, end - start - before)
            start, end, trimmed = start + before, end - after, before + after
        at = start + 1
        while at < end and _A <= data[at] <= _Z:
            at += 1
        if at == end > start + 1 and _A <= data[start] | LOWER_CASE_BIT <= _Z:
            starts[part], ends[part], shaped[part] = start, end, True
