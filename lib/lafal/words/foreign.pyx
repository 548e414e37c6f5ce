"""The sources of a model that tells foreign words from Indonesian ones."""

from lafal.words.queries cimport Query, guesses

from lafal.languages.id.foreign_syllables import syllabified
from lafal.languages.id.name_spellings import SILENT, modernized
from lafal.words.answers import ENGINE, FOREIGN
from lafal.words.variants import distinct, scaled


cdef class ForeignSource:
    """Answers the words that `judge` finds more likely foreign than not."""

    name = FOREIGN
    cdef object _model, _judge

    def __cinit__(self, model, judge):
        self._model, self._judge = model, judge

    def find(self, list words, request):
        cdef Query word
        wants_syllables = _wants_syllables(request)
        best_only = not (request.weighs or wants_syllables)
        for word in words:
            verdict = self._judge(word.key, best_only)
            if verdict is None:
                continue
            foreignness, readings, _ = verdict
            word.variants = [(own.phones, foreignness * own.probability) for own in readings]
            if foreignness < 1 and request.nbest > 1:  # It may be Indonesian after all.
                phones = guesses(self._model, [word], 0)[0][0][0]
                if phones not in dict(word.variants):
                    word.variants = distinct([*word.variants, (phones, 1 - foreignness)])
            if wants_syllables:
                _align(word, {own.phones: syllabified(word.key, own.classes) for own in readings})


cdef class NativeSource:
    """The engine, for what is left: it reads the older spellings of names as today's, and is
    only as sure of a word as that the word is not foreign."""

    name = ENGINE
    cdef object _model, _foreign

    def __cinit__(self, model, foreign):
        self._model, self._foreign = model, foreign

    def find(self, list words, request):
        cdef Query word
        cdef list asked = list(words), spellings = [modernized(word.key) for word in words]
        cdef Py_ssize_t at
        for at, word in enumerate(words):
            if spellings[at] != word.key:
                asked[at] = Query(spellings[at].replace(SILENT, ""))
        guessed = guesses(self._model, asked, request.nbest * request.weighs)
        for at, word in enumerate(words):
            word.variants = guessed[at]
            if request.weighs:
                word.variants = scaled(word.variants, 1 - self._foreign.foreignness(word.key))
            if asked[at] is not word and _wants_syllables(request):
                _align(word, self._aligned(word, spellings[at]))

    cdef dict _aligned(self, Query word, str modern):
        """The variants of a respelled word, shared out among the letters that were written."""
        runs, aligned = [phones for phones, _ in word.variants], {}
        classes = self._model.letter_classes([modern.replace(SILENT, "")] * len(runs), runs)
        for phones, own in zip(runs, classes):
            if own:
                sounded = iter(own)
                placed = ["" if letter == SILENT else next(sounded) for letter in modern]
                aligned[phones] = syllabified(word.key, placed)
        return aligned


cdef _wants_syllables(request):
    notation = request.notation
    return request.details or notation.diphthongs or notation.syllable_breaks or notation.stress


cdef _align(Query word, dict aligned):
    """A word's syllables are those of its first variant."""
    first = aligned.get(word.variants[0][0])
    word.aligned, word.syllables = aligned, first.pointed.removesuffix("-") if first else None
