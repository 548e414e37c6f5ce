"""Learns the ensemble's tables."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from lafal.arrays import Ints
from lafal.engines.common.filters import shards_as_seen
from lafal.engines.common.interface import Tables, TrainingSet
from lafal.engines.common.patterns import context_rows
from lafal.engines.common.shards import SHARDS, Shards, sharded
from lafal.engines.ensemble.classifier import Examples, fit, table_of
from lafal.engines.ensemble.features import LEFT, RIGHT, Describer
from lafal.engines.ensemble.ngrams import train_ngrams
from lafal.engines.ensemble.pnnr_judge import WINDOW
from lafal.engines.ensemble.proposing import NETWORKS
from lafal.engines.ensemble.readying import describer_buffers
from lafal.engines.ensemble.settings import EnsembleSettings
from lafal.engines.ensemble.votes import vote_table
from lafal.engines.ensemble.vowels import likely_vowels
from lafal.languages.description import Language
from lafal.lexicon.aligned import AlignedWords
from lafal.progress import progress

# A letter seen this often beside another rules out the classes that it never took there.
_ENOUGH_SIGHTINGS = 300


def train_tables(data: TrainingSet, language: Language, settings: EnsembleSettings) -> Tables:
    aligned, words = data.aligned, language.with_stems(data.aligned.spellings)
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

    options = shards.options(words)
    letters = options.contested()
    if stems := words.stems:
        tables["votes"] = vote_table(words, stems, letters, right[letters])
    describer = Describer(describer_buffers(tables, language))
    (starts, choices), _ = options.of(letters)
    truth = np.flatnonzero(choices == np.repeat(right[letters], np.diff(starts)))

    def lessons() -> Iterator[_Lesson]:
        for number, side in enumerate((0, LEFT, RIGHT)):
            width = len(describer.first_features) - 1 if side else describer.templates
            features = np.asarray(describer.rows(words, right, side, True)).reshape(-1, width)
            examples = Examples(features, starts, choices)
            sizes = describer.first_features[width], edge
            yield _Lesson(examples, truth, sizes, settings.epochs, [settings.seed, number])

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
    patterns = data.make_patterns(aligned, WINDOW).sort_by("context")
    letters = context_rows(patterns, 1, "letter")[:, 0]
    following, previous = context_rows(patterns, WINDOW)[:, :2].T
    options = shards.options_between(previous, letters, following)
    numbered_rows = patterns.append_column("row", pa.array(np.arange(len(letters))))
    firsts = numbered_rows.group_by(["letter", "phones"]).aggregate([("row", "min")])["row_min"]
    return patterns.take(np.union1d(options.contested(), firsts.to_numpy()))
