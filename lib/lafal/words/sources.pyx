"""What a source of pronunciations is, and the plainest: the text, a lexicon, the engine."""

from lafal.words.queries cimport Query, guesses

from typing import Protocol

from lafal.words.answers import ENGINE, INLINE
from lafal.words.variants import scaled


class Source(Protocol):
    """One way to pronounce words. Users see its `name` as a word's `source`."""

    def find(self, words, request):
        """Sets the `variants` of the words that it answers. The others go on to the next source."""


cdef class InlineSource:
    """Answers the words that came with their phones."""

    name = INLINE

    def find(self, list words, request):
        cdef Query word
        for word in words:
            if word.given_phones:
                word.variants = [(word.given_phones, 1.0)]


cdef class LexiconSource:
    """Answers the words that a lexicon lists."""

    cdef readonly str name
    cdef object _row_of, _variants, _syllables, _certainty

    def __cinit__(self, name, lexicon, certainty=dict):
        self.name, self._certainty, self._syllables = name, certainty, lexicon.columns.syllables
        self._row_of, self._variants = lexicon.first_row.get, lexicon.variants

    def find(self, list words, request):
        cdef Query word
        certainty = self._certainty() if request.weighs else None
        for word in words:
            row = self._row_of(word.key)
            if row is not None:
                word.variants = self._variants(row, word.written)
                word.syllables = self._syllables[row] or None
                if certainty:
                    word.variants = scaled(word.variants, certainty.get(word.key, 1.0))


cdef class EngineSource:
    """Answers every word, so it comes last."""

    name = ENGINE
    cdef object _model

    def __cinit__(self, model):
        self._model = model

    def find(self, list words, request):
        cdef Query word
        guessed = guesses(self._model, words, request.nbest * request.weighs)
        for word, variants in zip(words, guessed):
            word.variants = variants
