"""Words are rewritten by rules of any length, which grew where shorter ones failed."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pyarrow as pa

from lafal.engines.common.interface import (
    Engine,
    Guesses,
    Settings,
    Tables,
    TrainingSet,
    check_number,
    refusing_damage,
)
from lafal.engines.rewrite.converter import END, START, Converter, Rule, in_order, phones_of
from lafal.errors import unknown_choice
from lafal.languages.description import Language
from lafal.lexicon.spellings import Spellings

_METHODS = ("vetted", "paper")
_SHOWN_MARKS = str.maketrans(START + END, "^$")


@dataclass(frozen=True)
class RewriteSettings(Settings):
    """What `--set` can change about rewrite rules."""

    method: str = "vetted"
    seed: int = 0  # only the paper's method makes random choices

    def __post_init__(self) -> None:
        if self.method not in _METHODS:
            raise unknown_choice("method", self.method, _METHODS)
        check_number("seed", self.seed, 0, 2**32 - 1, whole=True)


class Rewrite(Engine):
    """Pronounces words by learned rules of any length."""

    settings_class = RewriteSettings

    @refusing_damage()
    def __init__(self, tables: Tables, language: Language, settings: RewriteSettings) -> None:
        super().__init__(tables, language, settings)
        rows = zip(*tables["rules"].to_pydict().values(), strict=True)
        self._rules = [Rule(left, tuple(right.split()), *counts) for left, right, *counts in rows]
        self._converter = Converter(self._rules)

    @classmethod
    def train(cls, data: TrainingSet, language: Language, settings: RewriteSettings) -> Tables:
        from lafal.engines.rewrite.paper import PaperLearner
        from lafal.engines.rewrite.vetted import VettedLearner

        if settings.method == "paper":
            rules = PaperLearner(data.aligned, settings.seed).learn()
        else:
            rules = VettedLearner(data.aligned).learn()
        letters, phones, successes, uses = zip(*in_order(rules), strict=True)
        columns = [letters, list(map(" ".join, phones)), successes, uses]
        return {"rules": pa.table(columns, names=Rule._fields)}

    def best(self, words: Spellings) -> list[str]:
        return [" ".join(phones_of(uses)) for uses in map(self._converter.uses, words.words)]

    def ranked(self, words: Spellings, count: int) -> Guesses:
        rows = [
            (at, " ".join(phones), probability)
            for at, word in enumerate(words.words)
            for phones, probability in self._converter.ranked(word, count)
        ]
        positions, pronunciations, probabilities = zip(*rows, strict=True)
        return Guesses(np.array(positions), list(pronunciations), np.array(probabilities))

    def facts(self) -> dict[str, float]:
        sizes = [len(rule.letters) for rule in self._rules]
        return {"rules": len(sizes), "mean_length": round(sum(sizes) / len(sizes), 2)}

    def rules(self) -> Iterator[tuple[str, str, float]]:
        for rule in self._rules:
            yield rule.letters.translate(_SHOWN_MARKS), " ".join(rule.phones), rule.probability
