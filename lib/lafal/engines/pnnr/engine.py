"""Each letter takes the class whose k nearest patterns have the least weighted distance."""

import logging
from collections.abc import Iterator, Sequence

import numpy as np

from lafal.arrays import Floats, Ints, least_in_runs, offsets_of
from lafal.engines.common.filters import forbidden_labels, shards_as_seen, shards_by_rule
from lafal.engines.common.interface import (
    Candidate,
    DoubtfulLetter,
    Engine,
    Guesses,
    Tables,
    TrainingSet,
)
from lafal.engines.common.labels import Joiner, ranked_by_letter
from lafal.engines.common.shards import Options, Shards, sharded
from lafal.engines.pnnr.distances import neighbour_weights, weighted_totals
from lafal.engines.pnnr.index import PatternIndex
from lafal.engines.pnnr.search import TIE
from lafal.engines.pnnr.settings import PnnrSettings
from lafal.languages.description import Language
from lafal.lexicon.spellings import Spellings

# The rule gives totals, not probabilities. A class's share is taken to fall as this power of T.
_SHARPNESS = 5


class Pnnr(Engine):
    """Labels letters by the pseudo nearest neighbour rule."""

    settings_class = PnnrSettings
    grid_settings = ("k", "c")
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
        self._join = Joiner.of(self.classes)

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
        totals = weighted_totals(distances, self._weights)
        shares, labels = np.ones(len(options.shards)), options.shards.copy()
        shares[places] = _shares(totals, contested)
        first, chosen = (
            options.starts[letters],
            places[least_in_runs(totals, contested.starts, TIE)],
        )
        for column in (shares, labels):
            column[first], column[chosen] = column[chosen], column[first]
        return ranked_by_letter(self.classes, words.offsets, options.starts, labels, shares, count)

    def grid(self, words: Spellings, settings: Sequence[PnnrSettings]) -> Iterator[list[str]]:
        """One search at the largest k serves all. Only words that change are joined again."""
        options = self._shards.options(words)
        letters = options.contested()
        contested, _ = options.of(letters)
        largest = max(own.k for own in settings)
        distances = self._index.neighbours(words, letters, contested, largest).distances
        labels, owners = options.shards[options.starts[:-1]], words.word_of_letter()[letters]
        phones, sizes = self._join(labels, words.offsets), np.diff(words.offsets)
        for own in settings:
            totals = weighted_totals(distances, neighbour_weights(own.k, own.c))
            winners = contested.shards[least_in_runs(totals, contested.starts, TIE)]
            changed = np.zeros(len(words), np.bool_)
            changed[owners[winners != labels[letters]]] = True
            labels[letters] = winners
            joined = self._join(labels[np.repeat(changed, sizes)], offsets_of(sizes[changed]))
            for word, run in zip(np.flatnonzero(changed).tolist(), joined, strict=True):
                phones[word] = run
            yield phones.copy()

    def explain(self, word: Spellings) -> list[DoubtfulLetter]:
        options = self._shards.options(word)
        doubtful = []
        for letter in options.contested()[:, None]:
            own, _ = options.of(letter)
            distances, patterns = self._index.neighbours(word, letter, own, self.settings.k)
            totals = weighted_totals(distances, self._weights)
            shares, winner = _shares(totals, own), least_in_runs(totals, own.starts, TIE)[0]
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


def _shares(totals: Floats, options: Options) -> Floats:
    odds = (totals + 1) ** -_SHARPNESS
    sums: Floats = np.add.reduceat(odds, options.starts[:-1])
    return odds / np.repeat(sums, np.diff(options.starts))
