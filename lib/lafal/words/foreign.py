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
from lafal.words.variants import distinct, scaled
from lafal.words.word_batch import WordBatch, picked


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
        first = [aligned[words.keys[at], own.readings[0].phones] for at, own in verdicts.items()]
        syllables = [own.pointed.removesuffix("-") for own in first]
        return Found(rows, variants, syllables, aligned)


class NativeSource:
    """The engine, for what is left: it reads the older spellings of names as today's, and is
    only as sure of a word as that the word is not foreign."""

    name = ENGINE

    def __init__(self, model: ModelParts, foreign: ForeignWords) -> None:
        self._model, self._foreign = model, foreign

    def find(self, words: WordBatch, request: Request) -> Found:
        spelled = list(map(modernized, words.keys))
        changed = [at for at, key in enumerate(words.keys) if spelled[at] != key]
        modern = words
        if changed:
            keys, given = [own.replace(SILENT, "") for own in spelled], list(words.given_points)
            for at in changed:
                given[at] = None
            modern = WordBatch(self._model, keys, keys, given)
        variants = guesses(self._model, modern, request.nbest if request.weighs else None)
        if request.weighs:
            native = 1 - self._foreign.foreignness(words.keys)
            variants = list(map(scaled, variants, native.tolist()))
        if not (changed and _wants_syllables(request)):
            return Found(range(len(words)), variants)

        positions = [at for at in changed for _ in variants[at]]
        phones = [run for at in changed for run, _ in variants[at]]
        classes = self._model.letter_classes([modern.keys[at] for at in positions], phones)
        aligned: dict[tuple[str, str], Syllabified] = {}
        syllables: list[str | None] = [None] * len(words)
        for at, run, own in zip(positions, phones, classes, strict=True):
            if own:
                key, sounded = words.keys[at], iter(own)
                placed = ["" if letter == SILENT else next(sounded) for letter in spelled[at]]
                aligned[key, run] = syllabified(key, placed)
                syllables[at] = syllables[at] or aligned[key, run].pointed
        return Found(range(len(words)), variants, syllables, aligned)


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
