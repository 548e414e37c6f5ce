"""The sources of a model that tells foreign words from Indonesian ones."""

from collections.abc import Callable, Sequence

from lafal.languages.id.foreign_syllables import syllabified
from lafal.languages.id.name_spellings import SILENT, modernized
from lafal.lexicon.aligned import Syllabified
from lafal.words.answers import ENGINE, FOREIGN, Request
from lafal.words.foreign_readings import ForeignWords, Verdict
from lafal.words.model_parts import ModelParts
from lafal.words.respelling import Part
from lafal.words.sources import NOTHING, Found, Source, guesses
from lafal.words.variants import Variants, distinct, scaled
from lafal.words.word_batch import WordBatch, picked

_Aligned = dict[tuple[str, str], Syllabified]  # by key and phones


class ForeignSource:
    """Answers the words that `judge` finds more likely foreign than not."""

    name = FOREIGN

    def __init__(
        self, model: ModelParts, judge: Callable[[Sequence[str]], dict[int, Verdict]]
    ) -> None:
        self._model, self._judge = model, judge

    def find(self, words: WordBatch, request: Request) -> Found:
        verdicts = self._judge(words.keys)
        if not verdicts:
            return NOTHING
        rows = list(verdicts)
        variants = [
            [(reading.phones, foreignness * reading.probability) for reading in readings]
            for foreignness, readings, _ in verdicts.values()
        ]
        doubtful = [n for n, at in enumerate(rows) if verdicts[at].foreignness < 1]
        if doubtful and request.nbest > 1:  # They may be Indonesian after all.
            native = guesses(self._model, words.only(picked(rows, doubtful)), None)
            for n, ((phones, _),) in zip(doubtful, native, strict=True):
                if phones not in dict(variants[n]):
                    other = phones, 1 - verdicts[rows[n]].foreignness
                    variants[n] = distinct([*variants[n], other])
        if not _wants_syllables(request):
            return Found(rows, variants)
        aligned = {
            (words.keys[at], reading.phones): syllabified(words.keys[at], reading.classes)
            for at, verdict in verdicts.items()
            for reading in verdict.readings
        }
        return Found(
            rows, variants, _first_points(picked(words.keys, rows), variants, aligned), aligned
        )


class NativeSource:
    """The engine, for what is left: it reads the older spellings of names as today's, and is
    only as sure of a word as that the word is not foreign."""

    name = ENGINE

    def __init__(self, model: ModelParts, foreign: ForeignWords) -> None:
        self._model, self._foreign = model, foreign

    def find(self, words: WordBatch, request: Request) -> Found:
        count = request.nbest if request.weighs else None
        spellings = enumerate(map(modernized, words.keys))
        respelled = {at: own for at, own in spellings if own != words.keys[at]}
        rest = [at for at in range(len(words)) if at not in respelled]
        variants = guesses(self._model, words.only(rest), count) if rest else []
        aligned: _Aligned = {}
        if respelled:
            keys = [own.replace(SILENT, "") for own in respelled.values()]
            modern = guesses(
                self._model, WordBatch(self._model, keys, keys, [None] * len(keys)), count
            )
            by_place = dict(zip([*rest, *respelled], variants + modern, strict=True))
            variants = [by_place[at] for at in range(len(words))]
            if _wants_syllables(request):
                aligned = self._aligned(words, respelled, variants)
        if request.weighs:
            native = [1 - self._foreign.foreignness(key) for key in words.keys]
            variants = list(map(scaled, variants, native))
        return Found(
            range(len(words)), variants, _first_points(words.keys, variants, aligned), aligned
        )

    def _aligned(
        self, words: WordBatch, respelled: dict[int, str], variants: list[Variants]
    ) -> _Aligned:
        """The variants of the respelled words, shared out among the letters that were written."""
        rows = [(at, phones) for at in respelled for phones, _ in variants[at]]
        keys = [respelled[at].replace(SILENT, "") for at, _ in rows]
        classes = self._model.letter_classes(keys, [phones for _, phones in rows])
        aligned = {}
        for (at, phones), own in zip(rows, classes, strict=True):
            if own:
                sounded = iter(own)
                placed = ["" if letter == SILENT else next(sounded) for letter in respelled[at]]
                aligned[words.keys[at], phones] = syllabified(words.keys[at], placed)
        return aligned


def foreign_sources(model: ModelParts, foreign: ForeignWords, known_roots: Source) -> list[Source]:
    """What follows the lexicon. A listed word is no affixed form: Kevin is not ke-vin."""
    listed, unlisted = ForeignSource(model, foreign.listed), ForeignSource(model, foreign.unlisted)
    return [listed, known_roots, unlisted, NativeSource(model, foreign)]


def with_bound_prefix(parts: list[Part], foreign: ForeignWords | None) -> list[Part]:
    """The parts of a hyphenated word. The `me` of me-review is listed as `me-`, apart from the
    English word."""
    if foreign and len(parts) > 1 and f"{parts[0].key}-" in foreign:
        return [Part(f"{parts[0].key}-"), *parts[1:]]
    return parts


def _wants_syllables(request: Request) -> bool:
    notation = request.notation
    return request.details or notation.diphthongs or notation.syllable_breaks or notation.stress


def _first_points(
    keys: Sequence[str], variants: list[Variants], aligned: _Aligned
) -> list[str | None]:
    """Each word's syllables as its first variant has them, where that was aligned."""
    if not aligned:
        return []
    first = (aligned.get((key, own[0][0])) for key, own in zip(keys, variants, strict=True))
    return [own.pointed.removesuffix("-") if own else None for own in first]
