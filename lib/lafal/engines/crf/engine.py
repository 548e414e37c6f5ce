"""Each written unit takes one of its letter's variants, by the units around it."""

from dataclasses import dataclass

import numpy as np

from lafal.arrays import numbers_in
from lafal.engines.common.interface import (
    Engine,
    Guesses,
    Settings,
    Tables,
    TrainingSet,
    check_number,
    refusing_damage,
)
from lafal.engines.common.options import Joiner
from lafal.engines.crf.decoding import Weights, best_paths
from lafal.engines.crf.units import Units
from lafal.engines.crf.variants import Variants, unit_phones
from lafal.errors import LafalError
from lafal.languages.description import Language
from lafal.lexicon.spellings import Spellings

_BLOCK_PATHS = 10_000  # bounds memory
_PATHS_A_GUESS = 3  # different paths may give the same phones


@dataclass(frozen=True)
class CrfSettings(Settings):
    """What `--set` can change about the CRF."""

    window: int = 5  # units, the labelled one in their middle
    variants: int = 15  # the most that a letter may have
    l1: float = 0.5
    l2: float = 0.1
    iterations: int = 100

    def __post_init__(self) -> None:
        check_number("window", self.window, 1, 11, whole=True)
        if self.window % 2 == 0:
            raise LafalError(f"window must be odd, not {self.window}")
        check_number("variants", self.variants, 1, 100, whole=True)
        check_number("l1", self.l1, 0, 100)
        check_number("l2", self.l2, 0.0001, 100)
        check_number("iterations", self.iterations, 1, 10_000, whole=True)


class Crf(Engine):
    """Labels a word's written units with a conditional random field."""

    settings_class = CrfSettings
    settings: CrfSettings

    @refusing_damage()
    def __init__(self, tables: Tables, language: Language, settings: CrfSettings) -> None:
        super().__init__(tables, language, settings)
        self._variants = Variants.of_tables(tables)
        previous, label, weight = map(numbers_in, tables["transitions"].columns)
        transitions = np.zeros((settings.variants + 1,) * 2)
        transitions[previous, label] = weight
        features, labels, weights = map(numbers_in, tables["states"].columns)
        self._weights = Weights(features, labels, weights, transitions)

    @classmethod
    def train(cls, data: TrainingSet, language: Language, settings: CrfSettings) -> Tables:
        from lafal.engines.crf.fitting import fitted_weights

        units = Units.of(data.aligned.spellings, language.written_units)
        phones = unit_phones(data.aligned, units)
        variants, labels = Variants.learned(units, phones, settings.variants)
        features = units.features(settings.window, signed=bool(language.written_units))
        weights = fitted_weights(
            features, labels, units.offsets, settings.l1, settings.l2, settings.iterations
        )
        return {**variants.tables(), **weights}

    @refusing_damage()
    def ranked(self, words: Spellings, count: int) -> Guesses:
        paths = 1 if count == 1 else count * _PATHS_A_GUESS
        size = _BLOCK_PATHS // paths
        positions, phones, probabilities = [], [], []
        for start in range(0, len(words), size):
            block = Spellings.of(words.words[start : start + size])
            for position, guesses in enumerate(self._guesses(block, paths), start):
                for own, probability in list(guesses.items())[:count]:
                    positions.append(position)
                    phones.append(own)
                    probabilities.append(probability)
        return Guesses(np.array(positions), phones, np.array(probabilities))

    def facts(self) -> dict[str, float]:
        return {"weights": len(self._weights.weights)}

    def _guesses(self, words: Spellings, count: int) -> list[dict[str, float]]:
        """The distinct phones of each word's best paths, with their best path's probability."""
        script = self.language.written_units
        units = Units.of(words, script)
        choices, starts, sizes = self._variants.choices(units)
        features = units.features(self.settings.window, signed=bool(script))
        paths, shares = best_paths(self._weights, features, sizes, units.offsets, count)
        join = Joiner(choices)
        guesses: list[dict[str, float]] = [{} for _ in range(len(words))]
        for labels, column in zip(paths, shares.T.tolist(), strict=True):
            joined = join(starts + labels, units.offsets)
            for own, phones, share in zip(guesses, joined, column, strict=True):
                if not own or (phones and share):
                    own.setdefault(phones, share)
        return guesses
