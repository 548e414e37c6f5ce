"""Each letter takes the class whose k nearest patterns have the least weighted distance."""

import logging
from collections.abc import Iterator, Sequence

import numpy as np

from lafal.arrays import Floats, Ints
from lafal.engines.base import Candidate, DoubtfulLetter, Engine, Guesses, Tables, TrainingSet
from lafal.engines.labels import Joiner, ranked_by_letter
from lafal.engines.pnnr.distances import neighbour_weights
from lafal.engines.pnnr.filters import forbidden_labels, shards_as_seen, shards_by_rule
from lafal.engines.pnnr.index import PatternIndex
from lafal.engines.pnnr.search import TIE
from lafal.engines.pnnr.settings import PnnrSettings
from lafal.engines.pnnr.shards import Options, Shards, sharded
from lafal.languages.description import Language
from lafal.lexicon.spellings import Spellings

# The rule gives totals, not probabilities. A class's share is taken to fall as this power of T.
_SHARPNESS = 5


class Pnnr(Engine):
    settings_class = PnnrSettings
    settings: PnnrSettings

    def __init__(self, tables: Tables, language: Language, settings: PnnrSettings) -> None:
        super().__init__(tables, language, settings)
        groups = language.letter_groups if settings.distance_table else None
        if groups and settings.preset != "2016":
            groups = groups._replace(interchangeable=())
        self._shards = Shards(tables)
        self._index = PatternIndex(tables, self._shards, groups, settings.p, settings.L)
        self._weights = neighbour_weights(settings.k, settings.c)
        self.letters, self.classes = self._shards.letters, self._shards.classes  # of each shard
        self._join = Joiner(self.classes)

    @classmethod
    def train(cls, data: TrainingSet, language: Language, settings: PnnrSettings) -> Tables:
        rules = [rule for rule in language.filter_rules if settings.preset in rule.presets]
        if settings.filter and not rules:
            shards = shards_as_seen(data.aligned)
        else:
            shards = shards_by_rule(data.aligned, rules if settings.filter else ())
            if settings.filter:
                logging.getLogger(__name__).info(
                    "the filter rules forbid %d of the lexicon's %d labels",
                    forbidden_labels(data.aligned, shards),
                    len(data.aligned.labels),
                )
        return sharded(data.make_patterns(data.aligned, settings.L), shards)

    def best(self, words: Spellings) -> list[str]:
        return self._join(self.labels(words), words.offsets)

    def labels(self, words: Spellings) -> Ints:
        """Every letter's position in `classes`."""
        options = self._shards.options(words)
        labels = options.shards[options.starts[:-1]]
        letters = options.contested()
        labels[letters] = self._index.winners(words, letters, options.of(letters)[0], self._weights)
        return labels

    def ranked(self, words: Spellings, count: int) -> Guesses:
        options = self._shards.options(words)
        letters = options.contested()
        contested, places = options.of(letters)
        distances = self._index.neighbours(words, letters, contested, self.settings.k).distances
        totals = _totals(distances, self._weights)
        shares, labels = np.ones(len(options.shards)), options.shards.copy()
        shares[places] = _shares(totals, contested)
        first, chosen = options.starts[letters], places[_least(totals, contested)]
        for column in (shares, labels):
            column[first], column[chosen] = column[chosen], column[first]
        return ranked_by_letter(self.classes, words.offsets, options.starts, labels, shares, count)

    def grid(self, words: Spellings, settings: Sequence[tuple[int, float]]) -> Iterator[Ints]:
        """`labels` for each (k, c), all from one search."""
        options = self._shards.options(words)
        letters = options.contested()
        contested, _ = options.of(letters)
        largest = max(k for k, _ in settings)
        distances = self._index.neighbours(words, letters, contested, largest).distances
        for k, c in settings:
            labels = options.shards[options.starts[:-1]]
            totals = _totals(distances, neighbour_weights(k, c))
            labels[letters] = contested.shards[_least(totals, contested)]
            yield labels

    def explain(self, word: Spellings) -> list[DoubtfulLetter]:
        options = self._shards.options(word)
        doubtful = []
        for letter in options.contested()[:, None]:
            own, _ = options.of(letter)
            distances, patterns = self._index.neighbours(word, letter, own, self.settings.k)
            totals = _totals(distances, self._weights)
            shares, winner = _shares(totals, own), _least(totals, own)[0]
            candidates = [
                Candidate(
                    self.classes[own.shards[at]],
                    float(shares[at]),
                    {"total": float(totals[at])},
                    self._index.examples(own.shards[at], distances[at], patterns[at]),
                )
                for at in sorted(range(len(totals)), key=lambda at: (at != winner, totals[at]))
            ]
            doubtful.append(DoubtfulLetter(int(letter[0]), candidates))
        return doubtful


def _totals(distances: Floats, weights: Floats) -> Floats:
    totals = np.zeros(len(distances))
    for rank, weight in enumerate(weights):  # A matrix product's rounding varies with the batch.
        totals += weight * distances[:, rank]
    return totals


def _for_each_option(values: Floats, options: Options) -> Floats:
    return np.repeat(values, np.diff(options.starts))


def _least(totals: Floats, options: Options) -> Ints:
    """Where each letter's least total stands; of equal ones, the first."""
    least = np.minimum.reduceat(totals, options.starts[:-1])
    tied = np.flatnonzero(totals <= _for_each_option(least, options) * TIE)
    return tied[np.searchsorted(tied, options.starts[:-1])]


def _shares(totals: Floats, options: Options) -> Floats:
    odds = (totals + 1) ** -_SHARPNESS
    return odds / _for_each_option(np.add.reduceat(odds, options.starts[:-1]), options)
