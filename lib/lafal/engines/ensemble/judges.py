"""The members that are asked only when a word has rival pronunciations."""

from functools import cached_property

import numpy as np

from lafal.arrays import Bools, Floats, Ints, offsets_of
from lafal.engines.common.interface import Tables
from lafal.engines.common.shards import Options, Shards
from lafal.engines.ensemble.classifier import Classifier
from lafal.engines.ensemble.describer import Described, Describer
from lafal.engines.ensemble.history import History
from lafal.engines.ensemble.paths import Paths
from lafal.engines.ensemble.training import NETWORKS, PATTERN_WINDOW
from lafal.engines.pnnr.distances import context_weights, neighbour_weights, weighted_totals
from lafal.engines.pnnr.index import Neighbours, PatternIndex
from lafal.languages.description import Language
from lafal.lexicon.spellings import Spellings

_P = 1.6
_NEIGHBOUR_WEIGHTS = neighbour_weights(k=3, c=1)
# Added to PNNR's totals before their logarithm, so that one exact match is not infinitely sure.
_SLACK = 0.05 * context_weights(_P, PATTERN_WINDOW).sum() * _NEIGHBOUR_WEIGHTS.sum()


class Judges:
    """The two networks that read a path's choices, and PNNR. Each is readied when first asked."""

    def __init__(
        self,
        tables: Tables,
        shards: Shards,
        vowels: Bools,
        language: Language,
        describer: Describer,
    ) -> None:
        self._tables, self._shards, self._language = tables, shards, language
        self._history = History.of(shards, vowels, describer.feature_count)

    def by_networks(self, batch: Described, paths: Paths) -> Floats:
        """What each path costs by the networks that read its choices."""
        costs = np.zeros(len(paths.word))
        for network, leftward in self._networks:
            visits, path = self._history.visits(batch, paths, leftward)
            costs += np.bincount(path, network.visit_costs(batch.examples, visits), len(costs))
        return costs

    def by_pnnr(self, batch: Described, paths: Paths) -> Floats:
        """Only letters on which the paths disagree are searched, and only for the rival classes."""
        taken = np.flatnonzero(np.bincount(paths.options))
        letter = np.searchsorted(batch.options.starts, taken, "right") - 1
        sizes = np.bincount(letter)
        letters, disputed = np.flatnonzero(sizes > 1), taken[sizes[letter] > 1]
        options = Options(offsets_of(sizes[letters]), batch.options.shards[disputed])
        distances = self._neighbours(batch.words, letters, options).distances
        costs = np.zeros(len(batch.options.shards))
        costs[disputed] = np.log(weighted_totals(distances, _NEIGHBOUR_WEIGHTS) + _SLACK)
        return paths.totals(costs[paths.options])

    def nearest(
        self, word: Spellings, letter: int, shards: Ints
    ) -> list[tuple[float, list[tuple[str, float]]]]:
        """For one letter in each of some shards: PNNR's total, and the nearest training words."""
        found = self._neighbours(
            word, np.array([letter]), Options(offsets_of([len(shards)]), shards)
        )
        examples = map(self._index.examples, shards, *found)
        return list(
            zip(
                weighted_totals(found.distances, _NEIGHBOUR_WEIGHTS).tolist(), examples, strict=True
            )
        )

    @cached_property
    def _networks(self) -> list[tuple[Classifier, bool]]:
        return [
            (Classifier.of_table(self._tables[name]), leftward)
            for name, leftward in NETWORKS.items()
            if leftward is not None
        ]

    @cached_property
    def _index(self) -> PatternIndex:
        groups = self._language.letter_groups
        return PatternIndex(self._tables, self._shards, groups, _P, PATTERN_WINDOW)

    def _neighbours(self, words: Spellings, letters: Ints, options: Options) -> Neighbours:
        return self._index.neighbours(
            words.without_points(), letters, options, len(_NEIGHBOUR_WEIGHTS)
        )
