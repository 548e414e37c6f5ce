"""Whole pronunciations as rows of chosen options, laid end to end."""

from typing import NamedTuple

import numpy as np

from lafal.arrays import Floats, Ints, offsets_of, spans
from lafal.engines.ensemble.decoding import Beams


class Paths(NamedTuple):
    """In word order. Path `i` takes `options[offsets[i]:offsets[i + 1]]`, one for each letter."""

    word: Ints
    offsets: Ints
    letters: Ints
    options: Ints
    cost: Floats

    @classmethod
    def of(cls, beams: Beams, word_offsets: Ints) -> "Paths":
        word = np.repeat(np.arange(len(beams.size)), beams.size)
        rank = spans(np.zeros_like(beams.size), beams.size)
        sizes = np.diff(word_offsets)[word]
        letters = spans(word_offsets[word], sizes)
        options = beams.option[np.repeat(rank, sizes), letters]
        return cls(word, offsets_of(sizes), letters, options, beams.cost[word, rank])

    def only(self, paths: Ints) -> "Paths":
        sizes = np.diff(self.offsets)[paths]
        steps = spans(self.offsets[paths], sizes)
        own = self.letters[steps], self.options[steps]
        return Paths(self.word[paths], offsets_of(sizes), *own, self.cost[paths])

    def totals(self, values: Floats) -> Floats:
        """The sum along each path of a value for each step."""
        return np.bincount(self.path_of_step(), values, len(self.word)).astype(np.float64)

    def path_of_step(self) -> Ints:
        return np.repeat(np.arange(len(self.word)), np.diff(self.offsets))
