"""Gathers a batch's doubtful letters, their options, and all that is known about each."""

from typing import NamedTuple

import numpy as np
import pyarrow as pa

from lafal.arrays import Bools, Ints
from lafal.engines.common.shards import Options, Shards
from lafal.engines.ensemble.features import Letters, describe_letters, template_offsets
from lafal.engines.ensemble.network import Examples
from lafal.engines.ensemble.votes import VoteIndex, vote_table
from lafal.languages.description import Language
from lafal.lexicon.spellings import Spellings, Stems

_NO_STEMS = Stems(*np.zeros((5, 0), np.int32))
_NO_SHARDS = np.zeros(0, np.int64)


class Described(NamedTuple):
    """A batch of words, ready for the networks."""

    words: Spellings
    options: Options  # of every letter
    doubtful: Ints  # the letters that have several
    places: Ints  # where their options stand among all
    examples: Examples


class Describer:
    """Turns words into the features that the networks read."""

    def __init__(
        self, shards: Shards, vowels: Bools, language: Language, votes: pa.Table | None = None
    ) -> None:
        self._shards, self._vowels, self._morphology = shards, vowels, language.morphology
        self.votes, self._vote_index = votes, VoteIndex.of(votes)
        has_roots = language.morphology is not None
        self._first_features = template_offsets(len(shards.symbols), len(shards.classes), has_roots)
        self.feature_count = int(self._first_features[-1])

    def describe(self, words: Spellings, right: Ints = _NO_SHARDS) -> Described:
        """Training gives each letter's `right` shard, from which the votes are counted."""
        options, stems = self._shards.options(words), words.stems
        if not stems and self._morphology:
            stems = self._morphology.analyser(())(words).words.stems
        if stems and len(right):
            contested = options.contested()
            self.votes = vote_table(words, stems, contested, right[contested])
            self._vote_index = VoteIndex.of(self.votes)
        size, room = len(words.letters), len(options.shards)
        symbols = self._shards.numbered(words.letters)
        letters = Letters(symbols, words.offsets, words.points, self._vowels, self._shards.pad)
        features = np.empty((size, len(self._first_features) - 1), np.int32)
        starts, shards = np.empty(size + 1, np.int64), np.empty(room, np.int32)
        doubtful, places = np.empty(size, np.int64), np.empty(room, np.int64)
        known = stems or _NO_STEMS, self._vote_index, right, self._first_features
        count = describe_letters(
            letters, options, *known, doubtful, places, Examples(features, starts, shards)
        )
        room = int(starts[count])
        examples = Examples(features[:count], starts[: count + 1], shards[:room])
        return Described(words, options, doubtful[:count], places[:room], examples)
