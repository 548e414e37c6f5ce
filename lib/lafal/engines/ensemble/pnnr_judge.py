"""PNNR as a member of the ensemble: it settles the closest calls, and finds examples."""

import numpy as np

from lafal.arrays import Floats, Ints, offsets_of
from lafal.compiled import composite
from lafal.engines.common.interface import Tables
from lafal.engines.common.shards import Options, Shards
from lafal.engines.ensemble.paths import Paths
from lafal.engines.ensemble.training import PATTERN_WINDOW
from lafal.engines.pnnr.distances import context_weights, neighbour_weights, weighted_totals
from lafal.engines.pnnr.index import Neighbours, PatternIndex
from lafal.languages.description import Language
from lafal.lexicon.spellings import Spellings

_P = 1.6
_NEIGHBOUR_WEIGHTS = neighbour_weights(k=3, c=1)
# Added to PNNR's totals before their logarithm, so that one exact match is not infinitely sure.
_SLACK = 0.05 * context_weights(_P, PATTERN_WINDOW).sum() * _NEIGHBOUR_WEIGHTS.sum()


class PnnrJudge:
    """Searches an ensemble's patterns, with fixed settings."""

    def __init__(self, tables: Tables, shards: Shards, language: Language) -> None:
        self._index = PatternIndex(tables, shards, language.letter_groups, _P, PATTERN_WINDOW)

    def costs(self, words: Spellings, paths: Paths) -> Floats:
        """Only letters on which the paths disagree are searched, and only for the rival classes."""
        letters, options, option_of_step = _disputes(words.offsets, paths)
        found = self._neighbours(words, letters, options)
        costs = np.zeros(len(options.shards) + 1)  # The last is for every undisputed step.
        costs[:-1] = np.log(weighted_totals(found.distances, _NEIGHBOUR_WEIGHTS) + _SLACK)
        return np.bincount(paths.path_of_step(), costs[option_of_step]).astype(np.float64)

    def nearest(
        self, word: Spellings, letter: int, shards: Ints
    ) -> list[tuple[float, list[tuple[str, float]]]]:
        """For one letter in each of some shards: PNNR's total, and the nearest training words."""
        found = self._neighbours(
            word, np.array([letter]), Options(offsets_of([len(shards)]), shards)
        )
        totals = weighted_totals(found.distances, _NEIGHBOUR_WEIGHTS).tolist()
        return list(zip(totals, map(self._index.examples, shards, *found), strict=True))

    def _neighbours(self, words: Spellings, letters: Ints, options: Options) -> Neighbours:
        return self._index.neighbours(
            words.without_points(), letters, options, len(_NEIGHBOUR_WEIGHTS)
        )


@composite
def _disputes(offsets: Ints, paths: Paths) -> tuple[Ints, Options, Ints]:
    """The letters on which a word's paths disagree, their rival shards, and for each step of a
    path which of those it takes, or -1. `offsets` are the words'."""
    room = len(paths.shards)
    letters, starts = np.empty(room, np.int64), np.zeros(room + 1, np.int64)
    shards, option_of_step = np.empty(room, np.int32), np.empty(room, np.int64)
    count = end_path = 0
    while end_path < len(paths.word):
        first_path, word = end_path, paths.word[end_path]
        while end_path < len(paths.word) and paths.word[end_path] == word:
            end_path += 1
        for place in range(offsets[word + 1] - offsets[word]):
            end = starts[count]
            for path in range(first_path, end_path):
                step, option = paths.offsets[path] + place, starts[count]
                shards[end] = paths.shards[step]
                while shards[option] != shards[end]:
                    option += 1
                option_of_step[step], end = option, max(end, option + 1)
            if end > starts[count] + 1:
                letters[count], starts[count + 1] = offsets[word] + place, end
                count += 1
            else:
                for path in range(first_path, end_path):
                    option_of_step[paths.offsets[path] + place] = -1
    return letters[:count], Options(starts[: count + 1], shards[: starts[count]]), option_of_step
