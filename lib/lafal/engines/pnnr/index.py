"""The pattern shards, readied for searching."""

from typing import NamedTuple

import numpy as np
import pyarrow as pa

from lafal.arrays import Bools, Floats, Ints, offsets_of
from lafal.compiled import compiled, interpretable
from lafal.engines.common.interface import Tables
from lafal.engines.common.patterns import context_rows
from lafal.engines.common.shards import Options, Shards, shard_name
from lafal.engines.pnnr import layout, search
from lafal.engines.pnnr.distances import context_weights
from lafal.languages.description import LetterGroups
from lafal.lexicon.spellings import POINT, Spellings


class Neighbours(NamedTuple):
    """One row for each option that was searched, one column for each of its k nearest."""

    distances: Floats
    patterns: Ints  # numbered through all shards


class PatternIndex:
    """Finds the training patterns that are nearest to a letter's own."""

    def __init__(
        self, tables: Tables, shards: Shards, groups: LetterGroups | None, p: float, window: int
    ) -> None:
        self._tables, self._shards, self._window = tables, shards, window
        self._point = shards.symbols.index(POINT)
        # A letter with one class is never searched, so its shard stays unread.
        contested = np.diff(shards.first_shard)[shards.letter_numbers] > 1
        contexts = [
            shards.numbered(context_rows(self._shard(shard), window))
            if needed
            else np.empty((0, window), np.uint16)
            for shard, needed in enumerate(contested)
        ]
        rows, first_row = np.concatenate(contexts), offsets_of(list(map(len, contexts)))
        bins = layout.binned(rows, len(shards.symbols))
        self._patterns = layout.laid_out(rows, first_row, bins)
        weights = context_weights(p, window)
        self._metric, self._unit = layout.metric_of(shards.symbols, groups, weights, bins)

    def winners(self, words: Spellings, letters: Ints, options: Options, weights: Floats) -> Ints:
        """For some letters, the option whose nearest patterns have the least weighted total."""
        winners = np.empty(len(letters), np.int32)
        work = search.Scratch.of(weights, self._window)
        queries = self._queries(words, letters, options)
        search.find_winners(self._patterns, self._metric, queries, work, winners)
        return winners

    def neighbours(self, words: Spellings, letters: Ints, options: Options, k: int) -> Neighbours:
        distances = np.empty((len(options.shards), k), np.int64)
        patterns = np.empty_like(distances)
        work = search.Scratch.of(np.ones(k), self._window)
        queries = self._queries(words, letters, options)
        search.find_neighbours(self._patterns, self._metric, queries, work, distances, patterns)
        return Neighbours(distances * self._unit, patterns)

    def examples(self, shard: int, distances: Floats, patterns: Ints) -> list[tuple[str, float]]:
        """A training word for each of one option's neighbours, with its distance."""
        words = self._shard(shard)["word"]
        found = dict(zip(patterns.tolist(), distances.tolist(), strict=True))
        first = int(self._patterns.first_row[shard])
        return [(words[row - first].as_py(), distance) for row, distance in found.items()]

    def _shard(self, shard: int) -> pa.Table:
        return self._tables[shard_name(shard)]

    def _queries(self, words: Spellings, letters: Ints, options: Options) -> search.Queries:
        letter_symbols = self._shards.numbered(words.letters)
        contexts = np.empty((len(letters), self._window), np.uint16)
        keys, bits = np.empty(len(letters), np.int64), len(self._shards.symbols).bit_length()
        around = letter_symbols, words.offsets, words.points, self._shards.pad, self._point
        _find_contexts(*around, letters, bits, contexts, keys)
        order = (letter_symbols[letters].astype(np.int64) << 63 - bits | keys).argsort()
        return search.Queries(contexts, keys, options.starts, options.shards, order)


@interpretable
@compiled
def _find_contexts(
    symbols: Ints,
    offsets: Ints,
    points: Bools,
    pad: int,
    point: int,
    letters: Ints,
    bits: int,
    contexts: Ints,
    keys: Ints,
) -> None:
    """For some letters, in order, what `patterns.contexts` and `layout.sort_keys` give."""
    word = 0
    for row in range(len(letters)):
        while offsets[word + 1] <= letters[row]:
            word += 1
        # Counted in half steps: a letter stands at an even place, and its point just after.
        for side in range(2):
            step = 1 - 2 * side
            at = 2 * letters[row]
            for place in range(side, contexts.shape[1], 2):
                at += step
                is_inside = 2 * offsets[word] <= at < 2 * offsets[word + 1]
                if is_inside and at & 1 and not points[at >> 1]:
                    at += step
                    is_inside = at < 2 * offsets[word + 1]
                symbol = (point if at & 1 else symbols[at >> 1]) if is_inside else pad
                contexts[row, place] = symbol
        keys[row] = 0
        for place in range(min(contexts.shape[1], 63 // bits - 1)):
            keys[row] = keys[row] << bits | contexts[row, place]
