"""The pattern shards, readied for searching."""

from typing import NamedTuple

import numpy as np
import pyarrow as pa

from lafal.arrays import Floats, Ints, offsets_of
from lafal.engines.common.interface import Tables
from lafal.engines.common.patterns import context_rows, context_steps, padded_symbols
from lafal.engines.common.shards import Options, Shards, shard_name
from lafal.engines.pnnr import layout, search
from lafal.engines.pnnr.distances import context_weights
from lafal.languages.description import LetterGroups
from lafal.lexicon.spellings import Spellings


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
        codes, places = padded_symbols(words, self._window // 2)
        symbols, places = self._shards.numbered(codes), places[letters]
        windows = np.lib.stride_tricks.sliding_window_view(symbols, self._window + 1)
        reach = self._window // 2
        contexts = windows[places - reach].take(reach + context_steps(self._window), axis=1)
        keys = layout.sort_keys(contexts, len(self._shards.symbols))
        above = 63 - len(self._shards.symbols).bit_length()
        order = np.argsort(symbols[places].astype(np.int64) << above | keys)
        return search.Queries(contexts, keys, options.starts, options.shards, order)
