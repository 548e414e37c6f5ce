"""Each letter takes the class whose k nearest patterns have the least weighted distance.

Given its buffers, it pronounces without NumPy and Arrow. So what needs those is imported late.
"""

import logging
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from lafal.engines.common.interface import (
    Buffers,
    DoubtfulLetter,
    Engine,
    Guesses,
    Tables,
    TrainingSet,
)
from lafal.engines.pnnr.search import Patterns
from lafal.engines.pnnr.settings import PnnrSettings
from lafal.languages.description import Language
from lafal.lexicon.spellings import Spellings

if TYPE_CHECKING:
    from lafal.engines.pnnr.index import PatternIndex


class Pnnr(Engine):
    """Labels letters by the pseudo nearest neighbour rule."""

    settings_class = PnnrSettings
    grid_settings = ("k", "c")
    settings: PnnrSettings

    def __init__(
        self,
        tables: Tables,
        language: Language,
        settings: PnnrSettings,
        buffers: Buffers | None = None,
    ) -> None:
        super().__init__(tables, language, settings)
        self._tables, self._weights = tables, settings.neighbour_weights
        self._patterns = Patterns(buffers or self.readied(tables, language, settings))
        self.classes = self._patterns.filter.classes  # of each shard

    @classmethod
    def train(cls, data: TrainingSet, language: Language, settings: PnnrSettings) -> Tables:
        from lafal.engines.common.filters import forbidden_labels, shards_as_seen, shards_by_rule
        from lafal.engines.common.shards import sharded

        rules = [rule for rule in language.filter_rules if settings.preset in rule.presets]
        if settings.filter and not rules:
            shards = shards_as_seen(data.aligned)
        else:
            shards = shards_by_rule(data.aligned, rules if settings.filter else ())
            if settings.filter:
                logging.getLogger(__name__).info(
                    "the filter rules forbid %d of the lexicon's %d labels",
                    forbidden_labels(data.aligned, shards),
                    len(data.aligned.labels),
                )
        return sharded(data.make_patterns(data.aligned, settings.L), shards)

    @classmethod
    def readied(cls, tables: Tables, language: Language, settings: PnnrSettings) -> Buffers:
        from lafal.engines.pnnr.layout import pattern_buffers

        groups = language.letter_groups if settings.distance_table else None
        if groups and settings.preset != "2016":
            groups = groups._replace(interchangeable=())
        return pattern_buffers(tables, groups, settings.p, settings.L)

    @property
    def letters(self) -> list[str]:
        """Of each shard."""
        return list(self._tables["shards"]["letter"].to_pylist())

    def best(self, words: Spellings) -> list[str]:
        return self._patterns.best(words, self._weights)

    def labels(self, words: Spellings) -> memoryview:
        """Every letter's position in `classes`."""
        return self._patterns.labels(words, self._weights)

    def ranked(self, words: Spellings, count: int) -> Guesses:
        return self._index.ranked(words, count, self.settings)

    def grid(self, words: Spellings, settings: Sequence[PnnrSettings]) -> Iterator[list[str]]:
        return self._index.grid(words, settings)

    def explain(self, word: Spellings) -> list[DoubtfulLetter]:
        return self._index.explain(word, self.settings)

    @cached_property
    def _index(self) -> "PatternIndex":
        from lafal.engines.pnnr.index import PatternIndex

        return PatternIndex(self._tables, self._patterns)
