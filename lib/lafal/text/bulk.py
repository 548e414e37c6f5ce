"""Cuts many lines at once, making a Python string only of each distinct piece.

The usual chunk is one ordinary word, perhaps with a capital and between common marks. Only the
word is taken out, in lower case, so `Buku`, `buku,` and `(buku)` are one piece.
"""

from collections.abc import Callable, Sequence
from itertools import compress, pairwise

import numpy as np

from lafal.arrays import Bools, Ints, code_points, offsets_of, text_of
from lafal.compiled import compiled
from lafal.text.offsets import plain_spaces
from lafal.text.scanner import Scanner

_SPACE, _A, _Z = map(ord, " az")
_LOWER_CASE_BIT = 32


class BulkCut:
    """`are_ordinary` tells, of lower-cased words, which may be taken out of their chunks."""

    def __init__(
        self,
        lines: Sequence[str],
        scanner: Scanner,
        are_ordinary: Callable[[list[str]], list[bool]],
    ) -> None:
        lines = list(map(plain_spaces, lines))
        self._text = "\n".join(lines) + "\n"
        self._codes = code_points(self._text)
        line_ends = offsets_of([len(line) + 1 for line in lines])[1:] - 1
        is_cut = self._codes == _SPACE
        is_cut[np.flatnonzero(is_cut)[scanner.tied_spaces(lines)]] = False
        is_cut[line_ends] = True
        ends = np.flatnonzero(is_cut)
        starts = np.concatenate(([0], ends[:-1] + 1))
        self._last_chunks = np.searchsorted(ends, line_ends)
        self._cuts = ends

        is_mark = np.zeros(0x10000, np.bool_)
        is_mark[code_points(scanner.outer_marks)] = True
        self._starts, self._ends = starts.copy(), ends.copy()
        shaped = np.zeros(len(ends), np.bool_)
        _narrow_to_words(self._codes, is_mark, self._starts, self._ends, shaped)
        self._pieces = np.zeros(len(ends), np.int64)
        words = list(map(str.lower, self._number(shaped, _LOWER_CASE_BIT)))

        ordinary = np.array(are_ordinary(words), np.bool_)
        others = ~shaped
        others[shaped] = ~ordinary[self._pieces[shaped]]
        self._pieces[~others] = (np.cumsum(ordinary) - 1)[self._pieces[~others]]
        self._starts[others], self._ends[others] = starts[others], ends[others]
        self.words = list(compress(words, ordinary.tolist()))
        self.chunks = self._number(others, 0)
        self._pieces[others] += len(self.words)
        self.times: list[int] = np.bincount(self._pieces).tolist()

    def _number(self, chosen: Bools, case_bit: int) -> list[str]:
        """Numbers the chosen pieces, equal ones alike, and gives the first of each number."""
        starts, ends = self._starts[chosen], self._ends[chosen]
        table = np.full(2 << len(starts).bit_length(), -1, np.int32)
        numbers, firsts = np.empty_like(starts), np.empty_like(starts)
        count = _number_spans(self._codes, starts, ends, case_bit, table, numbers, firsts)
        self._pieces[chosen] = numbers
        spans = map(slice, starts[firsts[:count]].tolist(), ends[firsts[:count]].tolist())
        return list(map(self._text.__getitem__, spans))

    def joined(self, phonemes: list[str]) -> list[str]:
        offsets = offsets_of(np.fromiter(map(len, phonemes), np.int64, len(phonemes)))
        sizes = np.diff(offsets)[self._pieces]
        replaced = (sizes > 0) | (self._pieces >= len(self.words))
        growth = np.cumsum(np.where(replaced, sizes - (self._ends - self._starts), 0))
        result = np.empty(len(self._codes) + growth[-1], np.int32)
        spans = self._starts[replaced], self._ends[replaced], self._pieces[replaced]
        _splice(self._codes, *spans, code_points("".join(phonemes)), offsets, result)
        text = text_of(result)
        line_ends = (self._cuts + growth)[self._last_chunks].tolist()
        return [text[start + 1 : end] for start, end in pairwise([-1, *line_ends])]


@compiled
def _narrow_to_words(codes: Ints, is_mark: Bools, starts: Ints, ends: Ints, shaped: Bools) -> None:
    """A word is two or more ASCII letters, of which only the first may be a capital."""
    for chunk in range(len(starts)):
        start, end = starts[chunk], ends[chunk]
        while start < end and codes[start] < len(is_mark) and is_mark[codes[start]]:
            start += 1
        while start < end and codes[end - 1] < len(is_mark) and is_mark[codes[end - 1]]:
            end -= 1
        at = start + 1
        while at < end and _A <= codes[at] <= _Z:
            at += 1
        if at == end > start + 1 and _A <= codes[start] | _LOWER_CASE_BIT <= _Z:
            starts[chunk], ends[chunk], shaped[chunk] = start, end, True


@compiled
def _number_spans(
    codes: Ints, starts: Ints, ends: Ints, case_bit: int, table: Ints, numbers: Ints, firsts: Ints
) -> int:
    """`table` is an empty hash table whose size is a power of two. Returns how many differ."""
    count = 0
    for span in range(len(starts)):
        start, size = starts[span], ends[span] - starts[span]
        digest = 0
        for at in range(start, start + size):
            digest = ((digest ^ (codes[at] | case_bit)) * 0x3779B1 + 1) & 0xFFFFFFFFFF
            digest ^= digest >> 21
        slot = digest & (len(table) - 1)
        while table[slot] >= 0:
            other = firsts[table[slot]]
            if ends[other] - starts[other] == size:
                at, shift = start, starts[other] - start
                while at < start + size and codes[at] | case_bit == codes[at + shift] | case_bit:
                    at += 1
                if at == start + size:
                    break
            slot = (slot + 1) & (len(table) - 1)
        if table[slot] < 0:
            table[slot], firsts[count] = count, span
            count += 1
        numbers[span] = table[slot]
    return count


@compiled
def _splice(
    codes: Ints, starts: Ints, ends: Ints, pieces: Ints, new: Ints, offsets: Ints, result: Ints
) -> None:
    done = size = 0
    for span in range(len(starts)):
        for at in range(done, starts[span]):
            result[size] = codes[at]
            size += 1
        for at in range(offsets[pieces[span]], offsets[pieces[span] + 1]):
            result[size] = new[at]
            size += 1
        done = ends[span]
    for at in range(done, len(codes)):
        result[size + at - done] = codes[at]
