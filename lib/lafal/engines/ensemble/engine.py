"""Proposes pronunciations with a beam search, then has every member judge the rivals.

Given its buffers, it pronounces without NumPy and Arrow. So what needs those is imported late.
"""

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

from lafal.engines.common.interface import (
    Buffers,
    DoubtfulLetter,
    Engine,
    Guesses,
    Tables,
    TrainingSet,
)
from lafal.engines.ensemble.paths import Paths
from lafal.engines.ensemble.pnnr_judge import pnnr_costs
from lafal.engines.ensemble.proposing import Members
from lafal.engines.ensemble.settings import EnsembleSettings
from lafal.engines.pnnr.search import Patterns
from lafal.languages.description import Language
from lafal.lexicon.spellings import Spellings

_BLOCK_LETTERS = 60_000  # bounds memory
_WIDTH, _MARGIN = 12, 7.0  # of the usual beam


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

    def __init__(
        self,
        tables: Tables,
        language: Language,
        settings: EnsembleSettings,
        buffers: Buffers | None = None,
    ) -> None:
        super().__init__(tables, language, settings)
        self._tables, self._buffers = tables, buffers
        if not buffers:
            from lafal.engines.ensemble.readying import member_buffers

            buffers = member_buffers(tables, language)
        self._members = Members(buffers)

    @classmethod
    def train(cls, data: TrainingSet, language: Language, settings: EnsembleSettings) -> Tables:
        from lafal.engines.ensemble.training import train_tables

        return train_tables(data, language, settings)

    @classmethod
    def readied(cls, tables: Tables, language: Language, settings: EnsembleSettings) -> Buffers:
        from lafal.engines.ensemble.readying import judge_buffers, member_buffers

        return {**member_buffers(tables, language), **judge_buffers(tables, language)}

    def best(self, words: Spellings) -> list[str]:
        phones = []
        for block in words.blocks(_BLOCK_LETTERS):
            phones += self._search(block).best_phones()
        return phones

    def ranked(self, words: Spellings, count: int) -> Guesses:
        """Alternatives come from a wider search, but the usual one picks the first."""
        variants: list[list[tuple[str, float]]] = []
        for block in words.blocks(_BLOCK_LETTERS):
            usual = self._search(block)
            paths = usual if count == 1 else self._wide_search(block, count)
            for best, shares in zip(usual.best_phones(), paths.shares(self.sharpness), strict=True):
                if count == 1:
                    variants.append([(best, max(shares.values()))])
                else:
                    variants.append(_first_then_likeliest({best: 0.0} | shares)[:count])
        return Guesses.of(variants)

    def aligned(self, words: Spellings) -> Iterator[tuple[list[str], float]]:
        """Each word's best classes, letter by letter, and their probability."""
        classes = self._members.filter.classes
        for block in words.blocks(_BLOCK_LETTERS):
            for shards, probability in self._search(block).best_shards(self.sharpness):
                yield [classes[shard] for shard in shards], probability

    def explain(self, word: Spellings) -> list[DoubtfulLetter]:
        from lafal.engines.ensemble.explaining import doubtful_letters
        from lafal.engines.pnnr.index import PatternIndex

        ((chosen, _),) = self._search(word).best_shards(self.sharpness)
        index, paths = PatternIndex(self._tables, self._patterns), self._wide_search(word, _WIDTH)
        return doubtful_letters(self._members, index, chosen, paths, self.sharpness)

    def settle(self, words: Spellings, rivals: Paths) -> Iterable[float]:
        """What each path costs by the member that is asked last, about the closest calls."""
        return pnnr_costs(self._patterns, rivals)

    @cached_property
    def _patterns(self) -> Patterns:
        if self._buffers:
            return Patterns(self._buffers)
        from lafal.engines.ensemble.readying import judge_buffers

        return Patterns(judge_buffers(self._tables, self.language))

    def _search(self, words: Spellings, width: int = _WIDTH, margin: float = _MARGIN) -> Paths:
        paths = self._members.propose(self.language.with_stems(words), self.weights, width, margin)
        paths.settle(self.settled_lead, self.weights.settler, self.settle)
        return paths

    def _wide_search(self, words: Spellings, count: int) -> Paths:
        return self._search(words, max(_WIDTH, 2 * count), 2 * _MARGIN)


def _first_then_likeliest(shares: dict[str, float]) -> list[tuple[str, float]]:
    """The first keeps its place, taking the greatest share should another have had it."""
    first, *others = shares
    others.sort(key=shares.__getitem__, reverse=True)
    ranked = zip([first, *others], sorted(shares.values(), reverse=True), strict=True)
    return [(phones, share) for phones, share in ranked if phones == first or (phones and share)]
