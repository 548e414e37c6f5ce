"""A batch of words in flat arrays, the form that compiled loops work on."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple, Self

import numpy as np

from lafal.arrays import Bools, Ints, code_points, offsets_in, offsets_of, spans, text_of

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

    def of_words(self, chosen: Ints) -> "Stems":
        """For a batch of only some of the words, given in order."""
        word = chosen.searchsorted(self.word)
        rows = (chosen.take(word, mode="clip") == self.word).nonzero()[0]
        return Stems(word.take(rows).astype(np.int32), *[own.take(rows) for own in self[1:]])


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
            start, end = self.offsets[[first, last]]
            offsets = self.offsets[first : last + 1] - start
            own = self.words[first:last], self.letters[start:end], offsets, self.points[start:end]
            stems = self.stems and self.stems.of_words(np.arange(first, last))
            yield first, type(self)(*own, stems)

    def only(self, chosen: Ints) -> Self:
        """Some of the words, given in order."""
        starts = self.offsets[chosen]
        sizes = self.offsets[chosen + 1] - starts
        letters = spans(starts, sizes)
        words = list(map(self.words.__getitem__, chosen.tolist()))
        stems = self.stems and self.stems.of_words(chosen)
        return type(self)(
            words, self.letters[letters], offsets_of(sizes), self.points[letters], stems
        )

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
