# cython: infer_types=True, wraparound=False
"""Each line's tokens as one nested Arrow column."""

cimport cython
from libc.stdint cimport INT32_MAX, int32_t

from lafal.text.buffer cimport Buffer
from lafal.text.spoken_text cimport Place, SpokenText
from lafal.text.vocabulary cimport PHONES, SPELLING, SYLLABLES, Word

import pyarrow as pa

from lafal.errors import LafalError
from lafal.text.tokens import Token
from lafal.words.answers import Pronunciation


def token_column(SpokenText text not None, *, bint shared_words=False):
    """With `shared_words`, each distinct word is held once, in a dictionary array."""
    cdef _Column lines = _Column(), texts = _Column(), spoken = _Column(), flags = _Column()
    cdef Buffer starts = Buffer(), ends = Buffer(), rows = Buffer()
    cdef Py_ssize_t token = 0
    cdef Place* place
    cdef list words = []
    for line in range(len(text.shown)):
        while token < text.first(line + 1):
            place = text.place(token)
            texts.data.add_text(text.lines[line], place.start, place.end)
            texts.end_row(texts.data.size)
            _add_number(starts, place.start)
            _add_number(ends, place.end)
            if text.is_spoken(token):
                for at in range(token, token + place.size):
                    words.append(text.words[at])
            spoken.end_row(len(words))
            flags.add_label(text.flag(token))
            token += place.size
        lines.end_row(texts.rows)
    if shared_words:
        row_of = {}
        for word in words:
            _add_number(rows, row_of.setdefault(word, len(row_of)))
        column = pa.DictionaryArray.from_arrays(_numbers(rows, pa.int32()), _words(list(row_of)))
    else:
        column = _words(words)
    places = _numbers(starts, pa.int32()), _numbers(ends, pa.int32())
    fields = [texts.strings(), *places, spoken.lists(column), flags.strings()]
    return lines.lists(pa.StructArray.from_arrays(fields, Token._fields))


cdef _words(list words):
    cdef _Column texts = _Column(), sources = _Column(), flags = _Column()
    cdef _Column phones = _Column(), phone_lists = _Column()
    cdef _Column syllables = _Column(), syllable_lists = _Column()
    cdef Buffer confidences = Buffer()
    cdef Word word
    for word in words:
        texts.add_pieces(word, SPELLING, -1)
        phones.add_pieces(word, PHONES, c" ")
        phone_lists.end_row(phones.rows)
        has_syllables = syllables.add_pieces(word, SYLLABLES, c".")
        syllable_lists.end_row(syllables.rows, has_syllables)
        sources.add_label(word.source)
        confidences.add(&word.confidence, sizeof(double))
        flags.add_label(word.flag)
    fields = [
        texts.strings(),
        phone_lists.lists(phones.strings()),
        syllable_lists.lists(syllables.strings()),
        sources.strings(),
        _numbers(confidences, pa.float64()),
        flags.strings(),
    ]
    return pa.StructArray.from_arrays(fields, Pronunciation._fields)


@cython.final
cdef class _Column:
    """Strings or lists, as Arrow lays them out."""

    cdef Buffer data, offsets, validity
    cdef Py_ssize_t rows

    def __cinit__(self):
        self.data, self.offsets, self.validity = Buffer(), Buffer(), Buffer()
        _add_number(self.offsets, 0)

    cdef inline int end_row(self, Py_ssize_t end, bint is_valid=True) except -1:
        if not self.rows & 7:
            self.validity.extend(1)[0] = 0
        self.validity.data[self.rows >> 3] |= is_valid << (self.rows & 7)
        self.rows += 1
        return _add_number(self.offsets, end)

    cdef inline int add_label(self, str label) except -1:
        if label is not None:
            self.data.add_text(label, 0, len(label))
        return self.end_row(self.data.size, label is not None)

    cdef inline int add_pieces(self, Word word, int which, int separator) except -1:
        """Adds one of a word's texts, cut at `separator`. Says whether it has that text."""
        cdef const unsigned char* texts = word.texts
        cdef int at, start = word.bounds[which], end = word.bounds[which + 1]
        for at in range(start, end):
            if texts[at] == separator:
                self.end_row(self.data.size)
            else:
                self.data.extend(1)[0] = texts[at]
        if end > start or separator < 0:
            self.end_row(self.data.size)
        return end > start

    cdef strings(self):
        cdef Buffer own
        buffers = [pa.py_buffer(own.view()) for own in (self.validity, self.offsets, self.data)]
        return pa.Array.from_buffers(pa.string(), self.rows, buffers)

    cdef lists(self, values):
        buffers = [pa.py_buffer(self.validity.view()), pa.py_buffer(self.offsets.view())]
        return pa.Array.from_buffers(pa.list_(values.type), self.rows, buffers, children=[values])


cdef inline int _add_number(Buffer numbers, Py_ssize_t number) except -1:
    if number > INT32_MAX:
        raise LafalError("the tokens of these lines take more than 2 GB; give fewer at a time")
    (<int32_t*>numbers.extend(sizeof(int32_t)))[0] = number
    return 0


cdef _numbers(Buffer numbers, type):
    buffers = [None, pa.py_buffer(numbers.view())]
    return pa.Array.from_buffers(type, numbers.size // type.byte_width, buffers)
