"""Each letter takes the class of its best supported rule, or else its commonest class."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain
from typing import Any

import numpy as np
import pyarrow as pa

from lafal.arrays import code_points, numbers_in, offsets_of
from lafal.engines.common.interface import (
    Engine,
    Guesses,
    Settings,
    Tables,
    TrainingSet,
    check_window,
    refusing_damage,
)
from lafal.engines.common.options import Joiner
from lafal.engines.common.patterns import context_rows, context_steps, padded_symbols
from lafal.engines.ila.induction import induce
from lafal.engines.ila.loops import match_rules
from lafal.languages.description import Language
from lafal.lexicon.spellings import Spellings

_RULES = "rules"
# By letter, in the order in which they are tried. Each letter's last rule has no conditions.
_SCHEMA = pa.schema(
    [
        ("letter", pa.string()),
        ("phones", pa.string()),
        ("steps", pa.list_(pa.int8())),  # from the letter to each symbol; left is negative
        ("symbols", pa.string()),
        ("probability", pa.float64()),
    ]
)


@dataclass(frozen=True)
class IlaSettings(Settings):
    """What `--set` can change about ILA."""

    L: int = 14  # symbols around the focus

    def __post_init__(self) -> None:
        check_window(self.L, 24)

    @property
    def wants_points(self) -> bool:
        return True


class Ila(Engine):
    """Labels letters by induced rules: the PNNR papers' baseline."""

    settings_class = IlaSettings
    settings: IlaSettings

    @refusing_damage()
    def __init__(self, tables: Tables, language: Language, settings: IlaSettings) -> None:
        super().__init__(tables, language, settings)
        table = tables[_RULES]
        self._rules = rules = table.to_pydict()
        self._letters = code_points("".join(rules["letter"]))
        self._sizes = np.array(list(map(len, rules["steps"])))
        self._conditions = (
            offsets_of(self._sizes),
            np.array(list(chain.from_iterable(rules["steps"])), np.int64),
            code_points("".join(rules["symbols"])),
        )
        self._probability = numbers_in(table["probability"])
        self._join = Joiner(rules["phones"])

    @classmethod
    def train(cls, data: TrainingSet, language: Language, settings: IlaSettings) -> Tables:
        patterns = data.make_patterns(data.aligned, settings.L)
        contexts, steps = context_rows(patterns, settings.L), context_steps(settings.L)
        letters = code_points("".join(patterns["letter"].to_pylist()))
        phones = patterns["phones"].to_pylist()
        counts: dict[str, dict[str, int]] = defaultdict(dict)
        for letter, name, count in data.aligned.class_counts():
            counts[letter][name] = count

        rows: list[tuple[Any, ...]] = []
        for letter, own_counts in counts.items():
            classes = list(own_counts)
            if len(classes) > 1:
                own = np.flatnonzero(letters == ord(letter))
                labels = np.array([classes.index(phones[at]) for at in own.tolist()])
                learned = sorted(induce(contexts[own], labels), key=lambda rule: -rule.support)
                for label, places, symbols, support in learned:
                    conditions = steps[places].tolist(), "".join(map(chr, symbols))
                    laplace = (support + 1) / (support + 2)
                    rows.append((letter, classes[label], *conditions, laplace))
            share = own_counts[classes[0]] / sum(own_counts.values())
            rows.append((letter, classes[0], [], "", share))
        return {_RULES: pa.table(list(zip(*rows, strict=True)), schema=_SCHEMA)}

    @refusing_damage()
    def ranked(self, words: Spellings, count: int) -> Guesses:
        rule = np.searchsorted(self._letters, words.letters)
        match_rules(*padded_symbols(words, self.settings.L // 2), *self._conditions, rule)
        probability = np.multiply.reduceat(self._probability[rule], words.offsets[:-1])
        return Guesses(np.arange(len(words)), self._join(rule, words.offsets), probability)

    def facts(self) -> dict[str, float]:
        count = int(np.count_nonzero(self._sizes))
        return {"rules": count, "mean_conditions": int(self._sizes.sum()) / max(count, 1)}

    def rules(self) -> Iterator[tuple[str, str, float]]:
        """`b_[e]r` is an e before r, with b two places to its left."""
        for letter, phones, steps, symbols, probability in zip(*self._rules.values(), strict=True):
            shown = {0: f"[{letter}]", **dict(zip(steps, symbols, strict=True))}
            match = "".join(shown.get(step, "_") for step in range(min(shown), max(shown) + 1))
            yield match, phones, probability
