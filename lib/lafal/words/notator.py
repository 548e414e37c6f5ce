"""Writes one model's pronunciations in one notation."""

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
from lafal.words.queries import Query
from lafal.words.variants import rewritten


class Notator:
    """The notation stage. Making one refuses a notation that the model cannot meet."""

    def __init__(self, model: ModelParts, notation: Notation) -> None:
        self._model, self._notation = model, notation
        language, manifest = model.language, model.manifest
        by_rule = notation.stress and language.stressed_vowel is not None
        self.needs_syllables = notation.diphthongs or notation.syllable_breaks or by_rule
        self._hides_stress = manifest.stress and not notation.stress
        self.rewrites = self.needs_syllables or self._hides_stress or notation.symbols == "espeak"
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

    def __call__(self, words: list[Query]) -> None:
        """Variants that come to be written alike become one."""
        owners = [word for word in words for _ in word.variants]
        phones = [run for word in words for run, _ in word.variants]
        if self.needs_syllables:
            aligned = self._model.letter_classes([word.key for word in owners], phones)
            phones = list(map(self._by_syllables, owners, phones, aligned))
        if self._notation.symbols == "espeak":
            phones = [for_espeak(run, self._model.language) for run in phones]
        if self._hides_stress:
            rows = zip(owners, phones, strict=True)
            phones = [run if word.source == INLINE else without_stress(run) for word, run in rows]
        in_turn = iter(phones)
        for word in words:
            word.variants = rewritten(word.variants, in_turn)

    def _by_syllables(self, word: Query, phones: str, classes: list[str] | None) -> str:
        language, notation, points = self._model.language, self._notation, word.syllables
        if word.aligned and (own := word.aligned.get(phones)):
            classes = own.classes
            if any(points == other.pointed for other in word.aligned.values()):
                points = own.pointed  # Any others are the user's, and stand.
        if classes and points:
            return by_syllables(syllables_of(classes, points, language), language, notation)
        return by_syllables([phones.split()], language, Notation(stress=notation.stress))
