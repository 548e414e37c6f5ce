"""Writes one model's pronunciations in one notation."""

from collections.abc import Sequence
from functools import cached_property

from lafal.errors import LafalError
from lafal.lexicon.spellings import POINT
from lafal.words.answers import INLINE
from lafal.words.model_parts import ModelParts
from lafal.words.notation import (
    STRESS,
    Notation,
    by_syllables,
    for_espeak,
    syllables_of,
    unknown_to_espeak,
    without_stress,
)
from lafal.words.variants import Pronounced, Variants
from lafal.words.word_batch import picked


class Notator:
    """The notation stage. Making one refuses a notation that the model cannot meet."""

    def __init__(self, model: ModelParts, notation: Notation) -> None:
        self._model, self._notation = model, notation
        language, manifest = model.language, model.manifest
        by_rule = notation.stress and language.stressed_vowel is not None
        self.needs_syllables = notation.diphthongs or notation.syllable_breaks or by_rule
        self._hides_stress = manifest.stress and not notation.stress
        if notation.diphthongs and not language.diphthongs:
            raise LafalError(f"the model's language, {language.name}, lists no diphthongs")
        if notation.syllable_breaks and not manifest.syllabifier:
            raise LafalError(
                "the model cannot find syllables; train it on a lexicon with a `syllables` column"
            )
        if notation.stress and not (by_rule or STRESS in "".join(manifest.phones)):
            raise LafalError(
                "the model knows no stress; train it with --keep-stress on a lexicon that marks it"
            )
        if notation.symbols == "espeak" and (unknown := unknown_to_espeak(self.symbols)):
            raise LafalError(
                f"the phones hold symbols that espeak-ng has no match for: {' '.join(unknown)}; "
                "use a model and a lexicon in IPA"
            )

    @cached_property
    def symbols(self) -> frozenset[str]:
        """Every character that a word's phones can hold."""
        model, notation = self._model, self._notation
        phones = " ".join([*model.manifest.phones, *model.user_lexicon.columns.phones])
        if notation.diphthongs:
            phones = " ".join([phones, *model.language.diphthongs.values()])
        if notation.symbols == "espeak":
            phones = for_espeak(phones, model.language)
        if self._hides_stress:
            phones = without_stress(phones)
        marks = STRESS * notation.stress + POINT * notation.syllable_breaks
        return frozenset(phones + marks) - {" "}

    def __call__(self, keys: Sequence[str], found: Pronounced) -> Variants:
        """Variants that come to be written alike become one."""
        phones = self._by_syllables(keys, found) if self.needs_syllables else found.variants.phones
        if self._notation.symbols == "espeak":
            phones = [for_espeak(run, self._model.language) for run in phones]
        if self._hides_stress:
            rows = zip(found.variants.position.tolist(), phones, strict=True)
            phones = [
                run if found.source[at] == INLINE else without_stress(run) for at, run in rows
            ]
        return found.variants.with_phones(phones)

    def _by_syllables(self, keys: Sequence[str], found: Pronounced) -> list[str]:
        language, notation = self._model.language, self._notation
        positions, phones = found.variants.position.tolist(), found.variants.phones
        aligned = self._model.letter_classes(picked(keys, positions), phones)
        pointed = picked(found.syllables, positions)
        for row, at in enumerate(positions if found.syllabified else ()):
            if own := found.syllabified.get((keys[at], phones[row])):
                pointed[row], aligned[row] = own
        only_stress = Notation(stress=notation.stress)  # for words whose syllables are unknown
        return [
            by_syllables(syllables_of(classes, points, language), language, notation)
            if classes and points
            else by_syllables([run.split()], language, only_stress)
            for run, classes, points in zip(phones, aligned, pointed, strict=True)
        ]
