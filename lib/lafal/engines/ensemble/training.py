"""Learns the ensemble's tables."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from lafal.arrays import Ints
from lafal.engines.common.filters import shards_as_seen
from lafal.engines.common.interface import Settings, Tables, TrainingSet, check_number
from lafal.engines.common.patterns import context_rows
from lafal.engines.common.shards import SHARDS, Shards, sharded
from lafal.engines.ensemble.classifier import fit, table_of
from lafal.engines.ensemble.describer import Describer, Words, describe
from lafal.engines.ensemble.history import LEFT, RIGHT, History, visits_of
from lafal.engines.ensemble.network import Examples
from lafal.engines.ensemble.ngrams import train_ngrams
from lafal.engines.ensemble.paths import Paths
from lafal.engines.ensemble.votes import vote_table
from lafal.engines.ensemble.vowels import likely_vowels
from lafal.languages.description import Language
from lafal.lexicon.aligned import AlignedWords
from lafal.progress import progress

PATTERN_WINDOW = 12
# The networks: one sees only the spelling; the others also see the classes to the left, or right.
NETWORKS = {"network-plain": None, "network-left": LEFT, "network-right": RIGHT}
# A letter seen this often beside another rules out the classes that it never took there.
_ENOUGH_SIGHTINGS = 300


@dataclass(frozen=True)
class EnsembleSettings(Settings):
    """What `--set` can change about the ensemble."""

    order: int = 7  # of the n-grams
    epochs: int = 12
    seed: int = 0

    def __post_init__(self) -> None:
        check_number("order", self.order, 2, 12, whole=True)
        check_number("epochs", self.epochs, 1, 1000, whole=True)
        check_number("seed", self.seed, 0, 2**32, whole=True)

    @property
    def wants_points(self) -> bool:
        return True


def train_tables(data: TrainingSet, language: Language, settings: EnsembleSettings) -> Tables:
    aligned, words = data.aligned, data.aligned.spellings
    shard_table = shards_as_seen(aligned, _ENOUGH_SIGHTINGS)
    shards = Shards({SHARDS: shard_table})
    right = _shard_of_each_letter(aligned, shards)
    if language.letter_groups:
        vowels = np.isin(shards.symbols, list(language.letter_groups.vowels))
    else:
        vowels = likely_vowels(words, shards)

    edge, backward_offsets = len(shards.classes), words.offsets[-1] - words.offsets[::-1]
    tables = {
        **sharded(_doubtful_patterns(data, shards), shard_table),
        "symbols": pa.table({"symbol": shards.symbols, "vowel": vowels}),
        "forward": train_ngrams(right, words.offsets, edge, settings.order),
        "backward": train_ngrams(right[::-1], backward_offsets, edge, settings.order),
    }

    analysed = Words.of(words, language)
    if language.morphology:
        contested = shards.options(words).contested()
        tables["votes"] = vote_table(words, analysed.stems, contested, right[contested])
    describer = Describer.of(shards, vowels, language, tables.get("votes"))
    batch = describe(describer, analysed, right)
    examples, letters = batch.examples, batch.doubtful
    truth = np.flatnonzero(examples.shards == np.repeat(right[letters], np.diff(examples.starts)))
    no_costs = np.zeros((2, len(words)))
    true_paths = Paths(np.arange(len(words)), words.offsets, right.astype(np.int32), *no_costs)
    history = History.of(shards, vowels, describer.feature_count)

    def lessons() -> Iterator[_Lesson]:
        for number, side in enumerate(NETWORKS.values()):
            own, count = examples, describer.feature_count
            if side is not None:
                visits, _ = visits_of(history, batch, words.offsets, true_paths, side)
                own = examples._replace(features=np.hstack([examples.features, visits.history]))
                count = int(history.first_features[-1])
            yield _Lesson(own, truth, (count, edge), settings.epochs, [settings.seed, number])

    networks = progress(data.map(_network, lessons()), "training", "networks", len(NETWORKS))
    return tables | dict(zip(NETWORKS, networks, strict=True))


class _Lesson(NamedTuple):
    """All that one network learns from: the arguments of `fit`."""

    examples: Examples
    right: Ints
    sizes: tuple[int, int]
    epochs: int
    seed: list[int]


def _network(lesson: _Lesson) -> pa.Table:
    return table_of(fit(*lesson))


def _shard_of_each_letter(aligned: AlignedWords, shards: Shards) -> Ints:
    label_of = {name: label for label, name in enumerate(aligned.classes)}
    pairs = zip(shards.letters, shards.classes, strict=True)
    keys = np.array([ord(letter) << 32 | label_of[name] for letter, name in pairs])
    order = np.argsort(keys)
    own = aligned.spellings.letters.astype(np.int64) << 32 | aligned.labels
    return order[np.searchsorted(keys[order], own)]


def _doubtful_patterns(data: TrainingSet, shards: Shards) -> pa.Table:
    """The patterns whose letter has a choice to make, and one of every shard."""
    aligned = replace(data.aligned, spellings=data.aligned.spellings.without_points())
    patterns = data.make_patterns(aligned, PATTERN_WINDOW).sort_by("context")
    letters = context_rows(patterns, 1, "letter")[:, 0]
    following, previous = context_rows(patterns, PATTERN_WINDOW)[:, :2].T
    options = shards.options_between(previous, letters, following, np.zeros(len(letters), np.bool_))
    numbered_rows = patterns.append_column("row", pa.array(np.arange(len(letters))))
    firsts = numbered_rows.group_by(["letter", "phones"]).aggregate([("row", "min")])["row_min"]
    return patterns.take(np.union1d(options.contested(), firsts.to_numpy()))
