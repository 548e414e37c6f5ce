"""All the nearest patterns of each letter, for whatever needs more than the winning class."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from lafal.arrays import Floats, Ints, least_in_runs, offsets_of
from lafal.engines.common.interface import (
    Candidate,
    DoubtfulLetter,
    Guesses,
    Tables,
    refusing_damage,
)
from lafal.engines.common.labels import ranked_by_letter
from lafal.engines.common.shards import Options, shard_name
from lafal.engines.pnnr.distances import weighted_totals
from lafal.engines.pnnr.search import TIE, Patterns
from lafal.engines.pnnr.settings import PnnrSettings
from lafal.lexicon.spellings import Spellings

# The rule gives totals, not probabilities. A class's share is taken to fall as this power of T.
_SHARPNESS = 5


class Neighbours(NamedTuple):
    """One row for each option of each letter that has several, one column for each neighbour."""

    distances: Floats
    patterns: Ints  # numbered through all shards


class PatternIndex:
    """Weighs a letter's classes by the training patterns that are nearest to its own."""

    def __init__(self, tables: Tables, patterns: Patterns) -> None:
        self._tables, self._patterns, self._filter = tables, patterns, patterns.filter

    def neighbours(self, words: Spellings, k: int) -> Neighbours:
        distances, patterns = self._patterns.neighbours(words, k)
        return Neighbours(np.asarray(distances).reshape(-1, k), np.asarray(patterns).reshape(-1, k))

    def examples(self, shard: int, distances: Floats, patterns: Ints) -> list[tuple[str, float]]:
        """A training word for each of one option's neighbours, with its distance."""
        found = dict(zip(patterns.tolist(), distances.tolist(), strict=True))
        first = int(np.frombuffer(self._patterns.buffers["patterns.first_row"], np.int64)[shard])
        with refusing_damage():
            words = self._tables[shard_name(shard)]["word"]
            return [(words[row - first].as_py(), distance) for row, distance in found.items()]

    def ranked(self, words: Spellings, count: int, settings: PnnrSettings) -> Guesses:
        options = Options.allowed(self._filter, words)
        letters = options.contested()
        contested, places = options.of(letters)
        distances = self.neighbours(words, settings.k).distances
        totals = weighted_totals(distances, settings.neighbour_weights)
        shares, labels = np.ones(len(options.shards)), options.shards.copy()
        shares[places] = _shares(totals, contested)
        first, chosen = options.starts[letters], least_in_runs(totals, contested.starts, TIE)
        for column in (shares, labels):
            column[first], column[places[chosen]] = column[places[chosen]], column[first]
        classes = self._filter.classes
        return ranked_by_letter(classes, words.offsets, options.starts, labels, shares, count)

    def grid(self, words: Spellings, settings: Sequence[PnnrSettings]) -> Iterator[list[str]]:
        """One search at the largest k serves all. Only words that change are joined again."""
        options = Options.allowed(self._filter, words)
        letters = options.contested()
        contested, _ = options.of(letters)
        largest = max(own.k for own in settings)
        distances = self.neighbours(words, largest).distances
        labels, owners = options.shards[options.starts[:-1]], words.word_of_letter()[letters]
        phones, sizes = self._filter.join(labels, words.offsets), np.diff(words.offsets)
        for own in settings:
            totals = weighted_totals(distances, own.neighbour_weights)
            winners = contested.shards[least_in_runs(totals, contested.starts, TIE)]
            changed = np.zeros(len(words), np.bool_)
            changed[owners[winners != labels[letters]]] = True
            labels[letters] = winners
            joined = self._filter.join(
                labels[np.repeat(changed, sizes)], offsets_of(sizes[changed])
            )
            for word, run in zip(np.flatnonzero(changed).tolist(), joined, strict=True):
                phones[word] = run
            yield phones.copy()

    def explain(self, word: Spellings, settings: PnnrSettings) -> list[DoubtfulLetter]:
        options = Options.allowed(self._filter, word)
        letters = options.contested()
        contested, _ = options.of(letters)
        distances, patterns = self.neighbours(word, settings.k)
        totals = weighted_totals(distances, settings.neighbour_weights)
        shares, winners = _shares(totals, contested), least_in_runs(totals, contested.starts, TIE)
        doubtful = []
        for letter, winner, own in zip(letters, winners, pairwise(contested.starts), strict=True):
            candidates = [
                Candidate(
                    self._filter.classes[contested.shards[at]],
                    float(shares[at]),
                    {"total": float(totals[at])},
                    self.examples(contested.shards[at], distances[at], patterns[at]),
                )
                for at in sorted(range(*own), key=lambda at: (at != winner, totals[at]))
            ]
            doubtful.append(DoubtfulLetter(int(letter), candidates))
        return doubtful


def _shares(totals: Floats, options: Options) -> Floats:
    odds = (totals + 1) ** -_SHARPNESS
    sums: Floats = np.add.reduceat(odds, options.starts[:-1])
    return odds / np.repeat(sums, np.diff(options.starts))
