"""Proposes pronunciations with a beam search, then has every member judge the rivals."""

from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise

import numpy as np

from lafal.arrays import Floats, Ints, offsets_of
from lafal.compiled import composite
from lafal.engines.common.interface import (
    Candidate,
    DoubtfulLetter,
    Engine,
    Guesses,
    Tables,
    TrainingSet,
)
from lafal.engines.common.labels import Joiner, joined, lines_of
from lafal.engines.common.shards import Shards
from lafal.engines.ensemble.decoding import Beam
from lafal.engines.ensemble.describer import Words
from lafal.engines.ensemble.paths import Paths, only, winners
from lafal.engines.ensemble.pnnr_judge import PnnrJudge
from lafal.engines.ensemble.proposing import Members, MemberWeights, packed, proposals, weighed
from lafal.engines.ensemble.training import EnsembleSettings, train_tables
from lafal.languages.description import Language
from lafal.lexicon.aligned import AlignedWords
from lafal.lexicon.spellings import Spellings

_BLOCK_LETTERS = 60_000  # few enough to stay in the cache
_MOST_CANDIDATES = 5
_USUAL = Beam(12, 7.0)


class Ensemble(Engine):
    """Another engine may extend it, with its own `weights`, `sharpness` and way to `settle`."""

    settings_class = EnsembleSettings
    weights = MemberWeights(ngrams=0.33, plain=0.2, history=0.4, settler=0.3)
    settled_lead = 1.0  # a word is settled already if its best path leads by this cost
    sharpness = 0.5  # the members overlap, so their summed costs overstate how sure they are

    def __init__(self, tables: Tables, language: Language, settings: EnsembleSettings) -> None:
        super().__init__(tables, language, settings)
        self._tables, self._shards = tables, Shards(tables)
        self._members = Members.of(tables, self._shards, language)
        self._packed = packed(self._members)
        self._joiner = Joiner.of(self._shards.classes)

    @classmethod
    def train(cls, data: TrainingSet, language: Language, settings: EnsembleSettings) -> Tables:
        return train_tables(data, language, settings)

    def best(self, words: Spellings) -> list[str]:
        phones = []
        for _, block in words.blocks(_BLOCK_LETTERS):
            phones += self._best_phones(self._search(block, _USUAL))
        return phones

    def ranked(self, words: Spellings, count: int) -> Guesses:
        """Alternatives come from a wider search, but the usual one picks the first."""
        rows: list[tuple[int, str, float]] = []
        for start, block in words.blocks(_BLOCK_LETTERS):
            usual = self._search(block, _USUAL)
            first = self._best_phones(usual)
            paths = usual if count == 1 else self._search(block, _wide(count))
            phones = self._joiner(paths.shards, paths.offsets)
            shares = _probabilities(paths, self.sharpness).tolist()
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
        for _, block in words.blocks(_BLOCK_LETTERS):
            paths = self._search(block, _USUAL)
            best = winners(paths)
            rows = AlignedWords(block, only(paths, best).shards, self._shards.classes).rows()
            yield from zip(rows, _probabilities(paths, self.sharpness)[best].tolist(), strict=True)

    def explain(self, word: Spellings) -> list[DoubtfulLetter]:
        batch, costs = weighed(self._members, Words.of(word, self.language))
        usual, paths = (self._search(word, beam) for beam in (_USUAL, _wide(_USUAL.width)))
        chosen = only(usual, winners(usual)).shards
        weights = _probabilities(paths, self.sharpness)
        choices = paths.shards.reshape(len(paths.word), -1)
        doubtful = []
        for letter in batch.doubtful.tolist():
            own = slice(*batch.options.starts[letter : letter + 2])
            shards, own_costs = batch.options.shards[own], costs[own]
            shares = np.bincount(choices[:, letter], weights, len(self._shards.classes))[shards]
            order = np.lexsort((own_costs, -shares, shards != chosen[letter])).tolist()
            order = [at for rank, at in enumerate(order) if rank < 2 or shares[at] >= 0.005]
            nearest = self._pnnr.nearest(word, letter, shards[order])
            candidates = [
                Candidate(
                    self._shards.classes[shards[at]],
                    float(shares[at]),
                    {"network": float(np.exp(-own_costs[at])), "PNNR total": total},
                    neighbours,
                )
                for at, (total, neighbours) in zip(order, nearest, strict=True)
            ]
            doubtful.append(DoubtfulLetter(letter, candidates[:_MOST_CANDIDATES]))
        return doubtful

    def settle(self, words: Spellings, rivals: Paths) -> Floats:
        """What each path costs by the member that is asked last, about the closest calls."""
        return self._pnnr.costs(words, rivals)

    @cached_property
    def _pnnr(self) -> PnnrJudge:
        return PnnrJudge(self._tables, self._shards, self.language)

    def _search(self, words: Spellings, beam: Beam) -> Paths:
        paths, close = proposals(
            self._packed, self.weights, beam, self.settled_lead, Words.of(words, self.language)
        )
        if len(close):
            paths.cost[close] += self.weights.settler * self.settle(words, only(paths, close))
        return paths

    def _best_phones(self, paths: Paths) -> list[str]:
        return lines_of(_joined_winners(self._joiner, paths))


@composite
def _joined_winners(joiner: Joiner, paths: Paths) -> Ints:
    best = only(paths, winners(paths))
    return joined(joiner, best.shards, best.offsets)


def _wide(count: int) -> Beam:
    return Beam(max(_USUAL.width, 2 * count), 2 * _USUAL.margin)


def _probabilities(paths: Paths, sharpness: float) -> Floats:
    """Paths share what probability the plain network gives them all; the rest lies outside."""
    odds = np.exp(sharpness * (paths.cost[winners(paths)][paths.word] - paths.cost))
    covered = np.bincount(paths.word, np.exp(-paths.plain_cost))
    return odds * (np.minimum(covered, 1) / np.bincount(paths.word, odds))[paths.word]


def _first_then_likeliest(shares: dict[str, float]) -> list[tuple[str, float]]:
    """The first keeps its place, taking the greatest share should another have had it."""
    first, *others = shares
    others.sort(key=shares.__getitem__, reverse=True)
    ranked = zip([first, *others], sorted(shares.values(), reverse=True), strict=True)
    return [(phones, share) for phones, share in ranked if phones == first or (phones and share)]
