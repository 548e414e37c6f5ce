"""The pattern shards, readied for searching."""

from typing import NamedTuple

import numpy as np
import pyarrow as pa

from lafal.arrays import Floats, Ints, offsets_of
from lafal.engines.base import Tables
from lafal.engines.patterns import context_rows, context_steps, padded_symbols
from lafal.engines.pnnr import search
from lafal.engines.pnnr.distances import PLAIN_DISTANCE, context_weights, symbol_distance
from lafal.engines.pnnr.shards import Options, Shards, shard_name
from lafal.languages.description import LetterGroups
from lafal.lexicon.spellings import Spellings


class Neighbours(NamedTuple):
    """One row for each option that was searched, one column for each of its k nearest."""

    distances: Floats
    patterns: Ints  # numbered through all shards


class PatternIndex:
    def __init__(
        self, tables: Tables, shards: Shards, groups: LetterGroups | None, p: float, window: int
    ) -> None:
        self._tables, self._shards, self._window = tables, shards, window
        weights = context_weights(p, window)
        self._unit = weights.sum() / 2**50
        self._metric = search.Metric(*_distances(shards.symbols, groups), weights / self._unit)
        # A letter with one class is never searched, so its shard stays unread.
        contested = np.diff(shards.first_shard)[shards.letter_numbers] > 1
        contexts = [
            shards.numbered(context_rows(self._shard(shard), window))
            if needed and shard_name(shard) in tables
            else np.empty((0, window), np.uint16)
            for shard, needed in enumerate(contested)
        ]
        self.first_pattern = offsets_of([len(rows) for rows in contexts])
        self._trie = _trie(np.concatenate(contexts), self.first_pattern)

    def winners(self, words: Spellings, letters: Ints, options: Options, weights: Floats) -> Ints:
        """For some letters, the option whose nearest patterns have the least weighted total."""
        winners = np.empty(len(letters), np.int32)
        work = search.scratch(self._metric, len(weights))
        queries = self._queries(words, letters, options)
        search.find_winners(self._trie, self._metric, queries, weights, work, winners)
        return winners

    def neighbours(self, words: Spellings, letters: Ints, options: Options, k: int) -> Neighbours:
        distances = np.empty((len(options.shards), k), np.int64)
        patterns = np.empty_like(distances)
        work = search.scratch(self._metric, k)
        queries = self._queries(words, letters, options)
        search.find_neighbours(self._trie, self._metric, queries, work, distances, patterns)
        return Neighbours(distances * self._unit, patterns)

    def examples(self, shard: int, distances: Floats, patterns: Ints) -> list[tuple[str, float]]:
        """A training word for each of one option's neighbours, with its distance."""
        words = self._shard(shard)["word"]
        found = dict(zip(patterns.tolist(), distances.tolist(), strict=True))
        first = int(self.first_pattern[shard])
        return [(words[row - first].as_py(), distance) for row, distance in found.items()]

    def _shard(self, shard: int) -> pa.Table:
        return self._tables[shard_name(shard)]

    def _queries(self, words: Spellings, letters: Ints, options: Options) -> search.Queries:
        codes, places = padded_symbols(words, self._window // 2)
        symbols, places = self._shards.numbered(codes), places[letters]
        contexts = symbols[places[:, None] + context_steps(self._window)]
        bits = len(self._shards.symbols).bit_length()
        key = symbols[places].astype(np.int64)
        for place in range(min(self._window, 63 // bits - 1)):
            key = key << bits | contexts[:, place]
        return search.Queries(contexts, options.starts, options.shards, np.argsort(key))


def _distances(symbols: list[str], groups: LetterGroups | None) -> tuple[Floats, Ints]:
    if groups is None:  # One row serves every symbol, however large the script.
        return np.full((1, len(symbols)), PLAIN_DISTANCE), np.zeros(len(symbols), np.int64)
    table = [[symbol_distance(a, b, groups) for b in symbols] for a in symbols]
    return np.array(table), np.arange(len(symbols))


def _trie(rows: Ints, first_row: Ints) -> search.Trie:
    shards = len(first_row) - 1
    room = shards + rows.size  # Pages that are never touched cost nothing.
    first, last = np.empty(room, np.uint32), np.empty(room, np.uint32)
    first[:shards], last[:shards] = first_row[:-1], first_row[1:]
    trie = search.Trie(rows, np.empty(room, np.uint16), first, last, np.empty(room, np.bool_))
    size = search.grow(trie, shards, np.zeros(room, np.uint8))
    return search.Trie._make([rows, *(column[:size].copy() for column in trie[1:])])
