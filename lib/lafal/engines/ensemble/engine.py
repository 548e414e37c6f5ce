"""Proposes pronunciations with a beam search, then has every member judge the rivals."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from lafal.arrays import Floats, offsets_of
from lafal.engines.common.interface import (
    Candidate,
    DoubtfulLetter,
    Engine,
    Guesses,
    Tables,
    TrainingSet,
)
from lafal.engines.common.labels import Joiner
from lafal.engines.common.shards import Shards
from lafal.engines.ensemble import decoding
from lafal.engines.ensemble.classifier import Classifier
from lafal.engines.ensemble.decoding import Beam
from lafal.engines.ensemble.describer import Described, Describer
from lafal.engines.ensemble.judges import Judges
from lafal.engines.ensemble.ngrams import COST_UNIT
from lafal.engines.ensemble.paths import Paths
from lafal.engines.ensemble.training import EnsembleSettings, train_tables
from lafal.languages.description import Language
from lafal.lexicon.aligned import AlignedWords
from lafal.lexicon.spellings import Spellings

_NETWORK_LEAD = 0.7  # the judges are not asked when the best path leads by this share of the margin
_BLOCK_LETTERS = 60_000
_MOST_CANDIDATES = 5
_USUAL = Beam(12, 7.0)


class MemberWeights(NamedTuple):
    """What each member's cost counts for. The search has only the plain network, at full weight."""

    ngrams: float
    plain: float
    history: float  # each of the two networks that see the classes on one side
    settler: float  # the member of `Ensemble.settle`


class Ensemble(Engine):
    """Another engine may extend it, with its own `weights`, `sharpness` and way to `settle`."""

    settings_class = EnsembleSettings
    weights = MemberWeights(ngrams=0.33, plain=0.2, history=0.4, settler=0.3)
    settled_lead = 1.0  # a word is settled already if its best path leads by this cost
    sharpness = 0.5  # the members overlap, so their summed costs overstate how sure they are

    def __init__(self, tables: Tables, language: Language, settings: EnsembleSettings) -> None:
        super().__init__(tables, language, settings)
        self._shards = Shards(tables)
        vowels = np.array(tables["symbols"]["vowel"].to_pylist())
        self._describer = Describer(self._shards, vowels, language, tables.get("votes"))
        self._plain = Classifier.of_table(tables["network-plain"])
        self._ngrams = decoding.linked(tables["forward"]), decoding.linked(tables["backward"])
        self._judges = Judges(tables, self._shards, vowels, language, self._describer)
        self._join = Joiner(self._shards.classes)
        self._sounded = np.array([bool(name) for name in self._shards.classes])

    @classmethod
    def train(cls, data: TrainingSet, language: Language, settings: EnsembleSettings) -> Tables:
        return train_tables(data, language, settings)

    def best(self, words: Spellings) -> list[str]:
        phones = []
        for _, batch, costs in self._blocks(words):
            paths = self._search(batch, costs, _USUAL)
            phones += self._phones(batch, paths.only(paths.winners()))
        return phones

    def ranked(self, words: Spellings, count: int) -> Guesses:
        """Alternatives come from a wider search, but the usual one picks the first."""
        rows: list[tuple[int, str, float]] = []
        for start, batch, costs in self._blocks(words):
            usual = self._search(batch, costs, _USUAL)
            first = self._phones(batch, usual.only(usual.winners()))
            paths = usual if count == 1 else self._search(batch, costs, _wide(count))
            phones = self._phones(batch, paths)
            shares = _probabilities(paths, costs, self.sharpness).tolist()
            ends = offsets_of(np.bincount(paths.word)).tolist()
            for word, (best, (at, end)) in enumerate(
                zip(first, pairwise(ends), strict=True), start
            ):
                if end == at + 1 and phones[at] == best:
                    rows.append((word, best, shares[at]))
                    continue
                own = {best: 0.0}
                for path in range(at, end):
                    own[phones[path]] = own.get(phones[path], 0.0) + shares[path]
                rows += [(word, *guess) for guess in _first_then_likeliest(own)[:count]]
        word_column, phones_column, share_column = zip(*rows, strict=True)
        return Guesses(np.array(word_column), list(phones_column), np.array(share_column))

    def aligned(self, words: Spellings) -> Iterator[tuple[list[str], float]]:
        """Each word's best classes, letter by letter, and their probability."""
        for _, batch, costs in self._blocks(words):
            paths = self._search(batch, costs, _USUAL)
            winners = paths.winners()
            labels = batch.options.shards[paths.only(winners).options]
            rows = AlignedWords(batch.words, labels, self._shards.classes).rows()
            shares = _probabilities(paths, costs, self.sharpness)[winners]
            yield from zip(rows, shares.tolist(), strict=True)

    def explain(self, word: Spellings) -> list[DoubtfulLetter]:
        ((_, batch, costs),) = self._blocks(word)
        usual, paths = (self._search(batch, costs, beam) for beam in (_USUAL, _wide(_USUAL.width)))
        chosen = usual.only(usual.winners()).options
        weights = _probabilities(paths, costs, self.sharpness)[paths.path_of_step()]
        shares = np.bincount(paths.options, weights, len(costs))
        doubtful = []
        for letter in batch.doubtful.tolist():
            own = range(*batch.options.starts[letter : letter + 2])
            options = sorted(own, key=lambda at: (at != chosen[letter], -shares[at], costs[at]))
            options = [at for n, at in enumerate(options) if n < 2 or shares[at] >= 0.005]
            shards = batch.options.shards[options]
            candidates = [
                Candidate(
                    self._shards.classes[shard],
                    float(shares[option]),
                    {"network": float(np.exp(-costs[option])), "PNNR total": total},
                    neighbours,
                )
                for option, shard, (total, neighbours) in zip(
                    options, shards, self._judges.nearest(word, letter, shards), strict=True
                )
            ]
            doubtful.append(DoubtfulLetter(letter, candidates[:_MOST_CANDIDATES]))
        return doubtful

    def settle(self, batch: Described, rivals: Paths) -> Floats:
        """What each path costs by the member that is asked last, about the closest calls."""
        return self._judges.by_pnnr(batch, rivals)

    def _blocks(self, words: Spellings) -> Iterator[tuple[int, Described, Floats]]:
        """Runs of words small enough to stay in the cache, with their options' plain costs."""
        for start, block in words.blocks(_BLOCK_LETTERS):
            batch = self._describer.describe(block)
            costs = np.zeros(len(batch.options.shards), np.float32)
            costs[batch.places] = self._plain.option_costs(batch.examples)
            yield start, batch, costs

    def _search(self, batch: Described, costs: Floats, beam: Beam) -> Paths:
        words, options = batch.words, batch.options
        weight = self.weights.ngrams * COST_UNIT
        beams = decoding.search(self._ngrams, weight, beam, words.offsets, options, costs)
        paths = Paths.of(beams, words.offsets, self._sounded.take(options.shards))
        if len(close := paths.close_calls(_NETWORK_LEAD * beam.margin)):
            rivals = paths.only(close)
            paths.cost[close] += (self.weights.plain - 1) * rivals.totals(
                costs.take(rivals.options)
            )
            paths.cost[close] += self.weights.history * self._judges.by_networks(batch, rivals)
        if len(close := paths.close_calls(self.settled_lead)):
            paths.cost[close] += self.weights.settler * self.settle(batch, paths.only(close))
        return paths

    def _phones(self, batch: Described, paths: Paths) -> list[str]:
        return self._join(batch.options.shards.take(paths.options), paths.offsets)


def _wide(count: int) -> Beam:
    return Beam(max(_USUAL.width, 2 * count), 2 * _USUAL.margin)


def _probabilities(paths: Paths, costs: Floats, sharpness: float) -> Floats:
    """Paths share what probability the plain network gives them all; the rest lies outside."""
    odds = np.exp(sharpness * (paths.cost[paths.winners()][paths.word] - paths.cost))
    covered = np.bincount(paths.word, np.exp(-paths.totals(costs[paths.options])))
    return odds * (np.minimum(covered, 1) / np.bincount(paths.word, odds))[paths.word]


def _first_then_likeliest(shares: dict[str, float]) -> list[tuple[str, float]]:
    """The first keeps its place, taking the greatest share should another have had it."""
    first, *others = shares
    others.sort(key=shares.__getitem__, reverse=True)
    ranked = zip([first, *others], sorted(shares.values(), reverse=True), strict=True)
    return [(phones, share) for phones, share in ranked if phones == first or (phones and share)]
