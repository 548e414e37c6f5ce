"""A batch of words in flat arrays, the form that compiled loops work on."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple, Self

import numpy as np

from lafal.arrays import Bools, Ints, code_points, offsets_in, offsets_of, text_of
from lafal.compiled import composite

POINT = "."


class Stems(NamedTuple):
    """Ways to split words into prefixes, a root and suffixes.

    One row a split, in word order, each word's likeliest first. A word may have none.
    All arrays are int32.
    """

    word: Ints  # position in the batch
    root: Ints  # position in the root list
    start: Ints  # the word's letters start:end spell the root, less its first `lost` letters
    end: Ints
    lost: Ints  # 1 where a prefix swallowed the root's first letter: mem-ukul from pukul

    @classmethod
    def of_rows(cls, rows: Ints) -> Self:
        return cls(rows[0], rows[1], rows[2], rows[3], rows[4])  # sooner than iterating


NO_STEMS = Stems(*np.zeros((5, 0), np.int32))


@dataclass(frozen=True)
class Spellings:
    """Word `i` is `letters[offsets[i]:offsets[i + 1]]`."""

    words: Sequence[str]
    letters: Ints  # code points, int32
    offsets: Ints  # int64
    points: Bools  # for each letter, whether a syllable point follows it
    stems: Stems | None = None  # over the language's roots, if the words have been analysed

    @classmethod
    def of(cls, words: Sequence[str]) -> Self:
        """Words without points: every character is a letter."""
        letters = code_points("".join(words))
        offsets = offsets_in(words)
        return cls(words, letters, offsets, np.zeros(len(letters), np.bool_))

    @classmethod
    def of_pointed(cls, pointed: Sequence[str]) -> Self:
        """Words written as `ber.a.ngin`. A point at either end of a word means nothing."""
        written = cls.of([word.strip(POINT) for word in pointed])
        is_point = written.letters == ord(POINT)
        bare = cls.of([word.replace(POINT, "") for word in pointed])
        return bare.with_points(np.roll(is_point, -1)[~is_point])

    def __len__(self) -> int:
        return len(self.words)

    def with_points(self, points: Bools) -> Self:
        return type(self)(self.words, self.letters, self.offsets, points, self.stems)

    def without_points(self) -> Self:
        return self.with_points(np.zeros_like(self.points))

    def blocks(self, letters: int) -> Iterator[tuple[int, Self]]:
        """Runs of whole words with about so many letters, each with its first word's position."""
        if 0 < len(self.letters) <= letters:
            yield 0, self
            return
        cuts = np.searchsorted(self.offsets, np.arange(0, len(self.letters), letters))
        for first, last in pairwise(sorted({*cuts.tolist(), len(self)})):
            yield first, self.only(np.arange(first, last))

    def only(self, chosen: Ints) -> Self:
        """Some of the words, given in order."""
        words = list(map(self.words.__getitem__, chosen.tolist()))
        own = self.letters, self.offsets, self.points
        letters, offsets, points, stems = _only(chosen, *own, tuple(self.stems or NO_STEMS))
        return type(self)(words, letters, offsets, points, self.stems and Stems.of_rows(stems))

    def word_of_letter(self) -> Ints:
        return np.repeat(np.arange(len(self), dtype=np.int32), np.diff(self.offsets))

    def with_point_symbols(self) -> tuple[Ints, Ints]:
        """Letters and offsets in which each point takes a place of its own."""
        after = np.flatnonzero(self.points) + 1
        shift = offsets_of(self.points.view(np.uint8))[self.offsets]
        return np.insert(self.letters, after, ord(POINT)), self.offsets + shift

    def pointed(self) -> list[str]:
        """The words written as `ber.a.ngin`."""
        symbols, offsets = self.with_point_symbols()
        text = text_of(symbols)
        return [text[start:end] for start, end in pairwise(offsets.tolist())]


@composite
def _only(
    chosen: Ints, letters: Ints, offsets: Ints, points: Bools, stems: tuple[Ints, ...]
) -> tuple[Ints, Ints, Bools, Ints]:
    """The arrays of the chosen words, with their stems as rows."""
    own_offsets = np.zeros(len(chosen) + 1, np.int64)
    for at, word in enumerate(chosen):
        own_offsets[at + 1] = own_offsets[at] + offsets[word + 1] - offsets[word]
    size = own_offsets[-1]
    own_letters, own_points = np.empty(size, np.int32), np.empty(size, np.bool_)
    splits, owners = np.empty(len(stems[0]), np.int64), np.empty(len(stems[0]), np.int64)
    count = split = 0
    for at, word in enumerate(chosen):
        for letter in range(own_offsets[at], own_offsets[at + 1]):
            old = letter - own_offsets[at] + offsets[word]
            own_letters[letter], own_points[letter] = letters[old], points[old]
        while split < len(splits) and stems[0][split] <= word:
            if stems[0][split] == word:
                splits[count], owners[count] = split, at
                count += 1
            split += 1
    rows = np.empty((len(stems), count), np.int32)
    for kept in range(count):
        rows[0, kept] = owners[kept]
        for field in range(1, len(stems)):
            rows[field, kept] = stems[field][splits[kept]]
    return own_letters, own_offsets, own_points, rows
