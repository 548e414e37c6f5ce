"""Gathers a batch's doubtful letters, their options, and all that is known about each."""

from itertools import chain
from typing import NamedTuple

import pyarrow as pa

from lafal.arrays import Bools, Ints
from lafal.engines.common.shards import Options, Shards
from lafal.engines.ensemble import features, stem_features
from lafal.engines.ensemble.network import Examples
from lafal.engines.ensemble.stem_features import Votes
from lafal.languages.description import Language
from lafal.lexicon.spellings import Spellings


class Described(NamedTuple):
    """A batch of words, ready for the networks."""

    words: Spellings
    options: Options  # of every letter
    doubtful: Ints  # the letters that have several
    places: Ints  # where their options stand among all
    examples: Examples
    feature_count: int


class Describer:
    """Turns words into the features that the networks read."""

    def __init__(
        self, shards: Shards, vowels: Bools, language: Language, votes: pa.Table | None = None
    ) -> None:
        self._shards, self._vowels = shards, vowels
        self._morphology = language.morphology
        self.votes = None if votes is None else Votes.of_table(votes)

    def describe(self, words: Spellings, right: Ints | None = None) -> Described:
        """Training gives each letter's `right` shard, from which the votes are counted."""
        options = self._shards.options(words)
        doubtful = options.contested()
        contested, places = options.of(doubtful)
        focus = features.Focus(words, doubtful, self._shards, self._vowels)
        groups = [
            features.spelling_templates(focus),
            features.vowel_templates(focus),
            features.point_templates(focus),
        ]
        if self._morphology:
            stems = words.stems or self._morphology.analyser(())(words).words.stems
            assert stems
            in_roots = stem_features.places_in_roots(focus, stems)
            own = None if right is None else right[doubtful]
            if own is not None:
                self.votes = Votes.tallied(in_roots, own)
            assert self.votes
            shards = len(self._shards.classes)
            groups.append(
                stem_features.vote_templates(in_roots, self.votes, contested, shards, own)
            )
            groups.append(stem_features.root_templates(focus, stems))
        rows, count = features.numbered(chain.from_iterable(groups))
        return Described(words, options, doubtful, places, Examples(rows, *contested), count)
