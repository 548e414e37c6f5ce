"""The sources of a model that tells foreign words from Indonesian ones."""

from collections.abc import Callable

from lafal.languages.id.foreign_syllables import Syllabified, syllabified
from lafal.languages.id.name_spellings import SILENT, modernized
from lafal.words.answers import ENGINE, FOREIGN, Request
from lafal.words.foreign_readings import ForeignWords, Verdict
from lafal.words.model_parts import ModelParts
from lafal.words.queries import Query, guesses
from lafal.words.variants import distinct, scaled


class ForeignSource:
    """Answers the words that `judge` finds more likely foreign than not."""

    name = FOREIGN

    def __init__(self, model: ModelParts, judge: Callable[[str], Verdict | None]) -> None:
        self._model, self._judge = model, judge

    def find(self, words: list[Query], request: Request) -> None:
        for word in words:
            if not (verdict := self._judge(word.key)):
                continue
            foreignness, readings, _ = verdict
            word.variants = [(own.phones, foreignness * own.probability) for own in readings]
            if foreignness < 1 and request.nbest > 1:  # It may be Indonesian after all.
                (((phones, _),),) = guesses(self._model, [word], 0)
                if phones not in dict(word.variants):
                    word.variants = distinct([*word.variants, (phones, 1 - foreignness)])
            if _wants_syllables(request):
                _align(word, {own.phones: syllabified(word.key, own.classes) for own in readings})


class NativeSource:
    """The engine, for what is left: it reads the older spellings of names as today's, and is
    only as sure of a word as that the word is not foreign."""

    name = ENGINE

    def __init__(self, model: ModelParts, foreign: ForeignWords) -> None:
        self._model, self._foreign = model, foreign

    def find(self, words: list[Query], request: Request) -> None:
        weighs, spellings = request.weighs, [modernized(word.key) for word in words]
        asked = [
            word if modern == word.key else Query(modern.replace(SILENT, ""))
            for word, modern in zip(words, spellings, strict=True)
        ]
        guessed = guesses(self._model, asked, request.nbest * weighs)
        for word, modern, variants in zip(words, spellings, guessed, strict=True):
            native = 1 - self._foreign.foreignness(word.key) if weighs else 1
            word.variants = scaled(variants, native)
            if modern != word.key and _wants_syllables(request):
                _align(word, self._aligned(word, modern))

    def _aligned(self, word: Query, modern: str) -> dict[str, Syllabified]:
        """The variants of a respelled word, shared out among the letters that were written."""
        runs, aligned = [phones for phones, _ in word.variants], {}
        classes = self._model.letter_classes([modern.replace(SILENT, "")] * len(runs), runs)
        for phones, own in zip(runs, classes, strict=True):
            if own:
                sounded = iter(own)
                placed = ["" if letter == SILENT else next(sounded) for letter in modern]
                aligned[phones] = syllabified(word.key, placed)
        return aligned


def _wants_syllables(request: Request) -> bool:
    notation = request.notation
    return request.details or notation.diphthongs or notation.syllable_breaks or notation.stress


def _align(word: Query, aligned: dict[str, Syllabified]) -> None:
    """A word's syllables are those of its first variant."""
    first = aligned.get(word.variants[0][0])
    word.aligned, word.syllables = aligned, first.pointed.removesuffix("-") if first else None
