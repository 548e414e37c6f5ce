"""Patterns stored as one table for each letter and class, and the options these give a letter."""

from typing import NamedTuple

import numpy as np
import pyarrow as pa

from lafal.arrays import Bools, Ints, code_points, offsets_of, spans, text_of
from lafal.engines.common.interface import Tables
from lafal.engines.common.options import Filter
from lafal.engines.common.patterns import PAD, PATTERN_KEY
from lafal.lexicon.spellings import POINT, Spellings

SHARDS = "shards"


def shard_name(shard: int) -> str:
    return f"patterns/shard-{shard:05}"


def sharded(patterns: pa.Table, shards: pa.Table) -> dict[str, pa.Table]:
    """The list of shards, and each shard's patterns sorted by context."""
    ordered = patterns.sort_by([(column, "ascending") for column in PATTERN_KEY])
    sizes = ordered.group_by(["letter", "phones"], use_threads=False).aggregate([([], "count_all")])
    slices, start = {}, 0
    for letter, phones, size in sorted(zip(*sizes.to_pydict().values(), strict=True)):
        slices[letter, phones] = ordered.slice(start, size)
        start += size
    keys = zip(shards["letter"].to_pylist(), shards["phones"].to_pylist(), strict=True)
    return {SHARDS: shards} | {shard_name(shard): slices[key] for shard, key in enumerate(keys)}


class Options(NamedTuple):
    """Letter `i` may take the classes of `shards[starts[i]:starts[i + 1]]`, commonest first."""

    starts: Ints
    shards: Ints

    @classmethod
    def allowed(cls, rules: Filter, words: Spellings) -> "Options":
        """What the filter leaves to each letter; everything, where it would leave nothing."""
        return cls(*map(np.asarray, rules.options(words)))

    def of(self, letters: Ints) -> tuple["Options", Ints]:
        """The options of some letters only, and where those stand among all."""
        sizes = np.diff(self.starts)[letters]
        places = spans(self.starts[letters], sizes)
        return Options(offsets_of(sizes), self.shards[places]), places

    def contested(self) -> Ints:
        return np.flatnonzero(np.diff(self.starts) > 1)


class Shards:
    """The letters and classes of a model. Symbols are numbered in the order of code points."""

    def __init__(self, tables: Tables) -> None:
        columns = tables[SHARDS].to_pydict()
        self.letters: list[str] = columns["letter"]
        self.classes: list[str] = columns["phones"]
        self.counts: list[int] = columns["count"]
        self.symbols = sorted({*self.letters, PAD, POINT})
        self._number = np.zeros(ord(self.symbols[-1]) + 1, np.uint16)
        self._number[code_points("".join(self.symbols))] = np.arange(len(self.symbols))
        self.letter_numbers = self.numbered(code_points("".join(self.letters)))
        self.first_shard = np.searchsorted(self.letter_numbers, np.arange(len(self.symbols) + 1))
        self.pad = self.symbols.index(PAD)
        self.buffers = {
            "classes": "\n".join(self.classes).encode(),
            "number": self._number,
            "first_shard": self.first_shard,
            "after": self._allowed(columns["previous"]),
            "before": self._allowed(columns["following"]),
            "same_syllable": np.array(columns["same_syllable"], np.bool_),
        }
        self._filter = Filter(self.buffers)

    def numbered(self, codes: Ints) -> Ints:
        return self._number.take(codes)

    def options(self, words: Spellings) -> Options:
        return Options.allowed(self._filter, words)

    def options_between(self, previous: Ints, letters: Ints, following: Ints) -> Options:
        """For letters that stand alone, each with its two neighbours."""
        codes = np.column_stack([previous, letters, following]).ravel()
        return self.options(Spellings.of([text_of(codes)])).of(np.arange(1, len(codes), 3))[0]

    def _allowed(self, neighbours: list[str | None]) -> Bools:
        allowed = np.zeros((len(neighbours), len(self.symbols)), np.bool_)
        known = set(self.symbols)
        for shard, letters in enumerate(neighbours):
            if letters is None:
                allowed[shard] = True
            else:
                allowed[shard, self.numbered(code_points("".join(known & set(letters))))] = True
        return allowed
