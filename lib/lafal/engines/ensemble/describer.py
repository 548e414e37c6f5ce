"""Gathers a batch's doubtful letters, their options, and all that is known about each."""

from typing import NamedTuple, Self

import numpy as np
import pyarrow as pa

from lafal.arrays import Bools, Ints
from lafal.compiled import composite
from lafal.engines.common.shards import Filter, Options, Shards, options_of
from lafal.engines.ensemble.features import Letters, describe_letters, template_offsets
from lafal.engines.ensemble.network import Examples
from lafal.engines.ensemble.votes import VoteIndex
from lafal.languages.description import Language
from lafal.lexicon.spellings import NO_STEMS, Spellings, Stems


class Words(NamedTuple):
    """`Spellings` as compiled code takes them."""

    letters: Ints
    offsets: Ints
    points: Bools
    stems: Stems

    @classmethod
    def of(cls, words: Spellings, language: Language) -> Self:
        stems = words.stems
        if not stems and language.morphology:
            stems = language.morphology.analyser(())(words).words.stems
        return cls(words.letters, words.offsets, words.points, stems or NO_STEMS)


class Described(NamedTuple):
    """A batch of words, ready for the networks."""

    options: Options  # of every letter
    doubtful: Ints  # the letters that have several
    places: Ints  # where their options stand among all
    examples: Examples


class Describer(NamedTuple):
    """The tables that turn words into the features that the networks read."""

    filter: Filter
    is_vowel: Bools  # by symbol
    votes: VoteIndex
    first_features: Ints  # of each template, and then the count of all features

    @classmethod
    def of(cls, shards: Shards, vowels: Bools, language: Language, votes: pa.Table | None) -> Self:
        has_roots = language.morphology is not None
        first_features = template_offsets(len(shards.symbols), len(shards.classes), has_roots)
        return cls(shards.filter, vowels, VoteIndex.of(votes), first_features)

    @property
    def feature_count(self) -> int:
        return int(self.first_features[-1])


@composite
def describe(describer: Describer, words: Words, right: Ints) -> Described:
    """`right` is empty, or in training holds each letter's true shard."""
    rules, size = describer.filter, len(words.letters)
    options = options_of(rules, words.letters, words.offsets, words.points)
    symbols = np.empty(size, np.uint16)
    for at in range(size):
        symbols[at] = rules.number[words.letters[at]]
    letters = Letters(symbols, words.offsets, words.points, describer.is_vowel, rules.pad)
    features = np.empty((size, len(describer.first_features) - 1), np.int32)
    starts, shards = np.empty(size + 1, np.int64), np.empty(len(options.shards), np.int32)
    doubtful, places = np.empty(size, np.int64), np.empty(len(options.shards), np.int64)
    known = words.stems, describer.votes, right, describer.first_features
    count = describe_letters(
        letters, options, *known, doubtful, places, Examples(features, starts, shards)
    )
    examples = Examples(features[:count], starts[: count + 1], shards[: starts[count]])
    return Described(options, doubtful[:count], places[: starts[count]], examples)
