"""Each letter takes the sound of the first rule that fits its neighbours."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from lafal.engines.common.interface import Engine, Guesses, Settings, Tables, TrainingSet
from lafal.engines.rules.reader import UnitReader
from lafal.errors import LafalError, unknown_choice
from lafal.languages.description import Language
from lafal.languages.script import SoundRules, WrittenUnits
from lafal.lexicon.spellings import Spellings


@dataclass(frozen=True)
class RulesSettings(Settings):
    """Which of a language's rule sets and notations to use."""

    rule_set: str = "default"
    notation: str = "ipa"


class Rules(Engine):
    """Pronounces words by their language's own table of rules."""

    settings_class: ClassVar[type[RulesSettings]] = RulesSettings

    def __init__(self, tables: Tables, language: Language, settings: RulesSettings) -> None:
        super().__init__(tables, language, settings)
        self._units, (self._usual, rule_sets, notations) = _script(language)
        if settings.rule_set not in list(rule_sets):
            raise unknown_choice("rule set", settings.rule_set, rule_sets)
        if settings.notation not in list(notations):
            raise unknown_choice("notation", settings.notation, notations)
        self._rules, self._notation = rule_sets[settings.rule_set], notations[settings.notation]
        self._read = UnitReader(self._units, self._usual, self._rules, self._notation)

    @classmethod
    def train(cls, data: TrainingSet, language: Language, settings: RulesSettings) -> Tables:
        """There is nothing to learn: the lexicon only answers look-ups."""
        cls({}, language, settings)  # refuses bad settings now, not when the model is first used
        return {}

    @classmethod
    def fixed_letters(cls, language: Language) -> list[str]:
        units, rules = _script(language)
        return sorted([*rules.usual, *units.signs])

    def phones(self) -> list[str]:
        """Every symbol that the rules can write for a sound, alone or doubled."""
        sounds = {*self._usual.values(), *(rule.sound for rule in self._rules)}
        long = [phone for sound, phone in self._notation.doubled.items() if sound in sounds]
        return sorted(set(" ".join([*map(self._written, sounds), *long]).split()))

    def best(self, words: Spellings) -> list[str]:
        return [" ".join([own for _, own in self._read(word) if own]) for word in words.words]

    def ranked(self, words: Spellings, count: int) -> Guesses:
        return Guesses(np.arange(len(words)), self.best(words), np.ones(len(words)))

    def letter_classes(self, word: str, phones: str) -> list[str] | None:
        classes = [c for unit, own in self._read(word) for c in (own, "")[: len(unit)]]
        return classes if " ".join(classes).split() == phones.split() else None

    def facts(self) -> dict[str, float]:
        return {"rules": len(self._rules)}

    def rules(self) -> Iterator[tuple[str, str, float]]:
        for letter, sound, after, before in self._rules:
            context = f" / {_choices(after)}_{_choices(before)}" if after or before else ""
            yield letter + context, self._written(sound), 1.0
        settled = {rule.letter for rule in self._rules if not (rule.after or rule.before)}
        for letter, sound in self._usual.items():
            if letter not in settled:
                yield letter, self._written(sound), 1.0

    def _written(self, sound: str) -> str:
        return self._notation.phones.get(sound, sound)


def _script(language: Language) -> tuple[WrittenUnits, SoundRules]:
    if not (language.written_units and language.sound_rules):
        raise LafalError(
            f"the language {language.name} has no table of rules; "
            "choose another --language, or --engine rewrite to learn rules"
        )
    return language.written_units, language.sound_rules


def _choices(letters: Sequence[str]) -> str:
    return f"({'|'.join(letters)})" if len(letters) > 1 else "".join(letters)
