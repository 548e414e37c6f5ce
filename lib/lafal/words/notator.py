"""Writes one model's pronunciations in one notation."""

from collections.abc import Mapping, Sequence
from functools import cached_property

from lafal.errors import LafalError
from lafal.lexicon.aligned import Syllabified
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
from lafal.words.variants import Pronounced, Variants, rewritten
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

    def __call__(self, keys: Sequence[str], found: Pronounced) -> list[Variants]:
        """Variants that come to be written alike become one."""
        is_espeak = self._notation.symbols == "espeak"
        if not (self.needs_syllables or is_espeak or self._hides_stress):
            return found.variants
        owners = [at for at, variants in enumerate(found.variants) for _ in variants]
        phones = [run for variants in found.variants for run, _ in variants]
        if self.needs_syllables:
            pointed = picked(found.syllables, owners)
            phones = self._by_syllables(picked(keys, owners), phones, pointed, found.syllabified)
        if is_espeak:
            phones = [for_espeak(run, self._model.language) for run in phones]
        if self._hides_stress:
            rows = zip(picked(found.source, owners), phones, strict=True)
            phones = [run if source == INLINE else without_stress(run) for source, run in rows]
        in_turn = iter(phones)
        return [rewritten(variants, in_turn) for variants in found.variants]

    def _by_syllables(
        self,
        keys: list[str],
        phones: list[str],
        pointed: list[str | None],
        syllabified: Mapping[tuple[str, str], Syllabified],
    ) -> list[str]:
        language, notation = self._model.language, self._notation
        aligned = self._model.letter_classes(keys, phones)
        from_sources = {own.pointed for own in syllabified.values()}
        for row, pair in enumerate(zip(keys, phones, strict=True)):
            if own := syllabified.get(pair):
                aligned[row] = own.classes
                if pointed[row] in from_sources:  # Any others are the user's, and stand.
                    pointed[row] = own.pointed
        only_stress = Notation(stress=notation.stress)  # for words whose syllables are unknown
        return [
            by_syllables(syllables_of(classes, points, language), language, notation)
            if classes and points
            else by_syllables([run.split()], language, only_stress)
            for run, classes, points in zip(phones, aligned, pointed, strict=True)
        ]
