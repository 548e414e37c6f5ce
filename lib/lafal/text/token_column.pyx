# cython: infer_types=True, wraparound=False
"""Each line's tokens as one nested Arrow column."""

cimport cython
from libc.stdint cimport INT32_MAX, int32_t, uint32_t

from lafal.text.buffer cimport Buffer
from lafal.text.spoken_text cimport SpokenText
from lafal.text.string_table cimport prefetch
from lafal.text.vocabulary cimport Details, Vocabulary

import pyarrow as pa

from lafal.errors import LafalError
from lafal.text.tokens import Token
from lafal.words.answers import Pronunciation


def token_column(SpokenText text not None, *, bint shared_words=False):
    """With `shared_words`, each distinct word is held once, in a dictionary array."""
    cdef _Column lines = _Column(), texts = _Column(), spoken = _Column(), flags = _Column()
    cdef Buffer starts = Buffer(), ends = Buffer(), words = Buffer(), rows = Buffer()
    cdef Py_ssize_t token = 0, count = 0
    cdef list labels = text.vocabulary.labels
    cdef dict row_of = {}
    for line in range(len(text.shown)):
        written = <str?>str.__str__(text.lines[line])
        while token < text.first(line + 1):
            place = text.place(token)[0]
            texts.data.add_text(written, place.start, place.end)
            texts.end_row(texts.data.size)
            _add_number(starts, place.start)
            _add_number(ends, place.end)
            for at in range(token, token + place.size * text.is_spoken(token)):
                number, count = text.place(at).word, count + 1
                if not shared_words or number not in row_of:
                    _add_number(words, number)
                if shared_words:
                    _add_number(rows, row_of.setdefault(number, len(row_of)))
            spoken.end_row(count)
            flags.add_label(labels[text.flag(token)])
            token += place.size
        lines.end_row(texts.rows)
    column = _words(text.vocabulary, <uint32_t*>words.data, words.size // sizeof(uint32_t))
    if shared_words:
        column = pa.DictionaryArray.from_arrays(_numbers(rows, pa.int32()), column)
    places = _numbers(starts, pa.int32()), _numbers(ends, pa.int32())
    fields = [texts.strings(), *places, spoken.lists(column), flags.strings()]
    return lines.lists(pa.StructArray.from_arrays(fields, Token._fields))


cdef _words(Vocabulary vocabulary, const uint32_t* numbers, Py_ssize_t count):
    cdef _Column texts = _Column(), sources = _Column(), flags = _Column()
    cdef _Column phones = _Column(), phone_lists = _Column()
    cdef _Column syllables = _Column(), syllable_lists = _Column()
    cdef Buffer confidences = Buffer()
    cdef Details details
    for at in range(count):
        if at + 16 < count:
            prefetch(vocabulary.word(numbers[at + 16]))
            ahead = vocabulary.word(numbers[at + 8])
            prefetch(vocabulary.texts.data + ahead.start + ahead.size)
            prefetch(vocabulary.texts.data + ahead.start + ahead.full_size)
        data = vocabulary.details(numbers[at], &details)
        texts.data.add(data, details.sizes[0])
        texts.end_row(texts.data.size)
        phones.add_pieces(data + details.sizes[0], details.sizes[1], c" ")
        phone_lists.end_row(phones.rows)
        syllables.add_pieces(data + details.sizes[0] + details.sizes[1], details.sizes[2], c".")
        syllable_lists.end_nullable_row(syllables.rows, details.sizes[2] > 0)
        sources.add_label(vocabulary.labels[vocabulary.word(numbers[at]).source])
        confidences.add(&details.confidence, sizeof(double))
        flags.add_label(vocabulary.labels[vocabulary.word(numbers[at]).flag])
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

    cdef Buffer data, offsets, validity  # the last is empty unless its rows are nullable
    cdef Py_ssize_t rows

    def __cinit__(self):
        self.data, self.offsets, self.validity = Buffer(), Buffer(), Buffer()
        _add_number(self.offsets, 0)

    cdef inline int end_row(self, Py_ssize_t end) except -1:
        self.rows += 1
        return _add_number(self.offsets, end)

    cdef inline int end_nullable_row(self, Py_ssize_t end, bint is_valid) except -1:
        if not self.rows & 7:
            self.validity.extend(1)[0] = 0
        self.validity.data[self.rows >> 3] |= is_valid << (self.rows & 7)
        return self.end_row(end)

    cdef inline int add_label(self, str label) except -1:
        if label is not None:
            self.data.add_text(label, 0, len(label))
        return self.end_nullable_row(self.data.size, label is not None)

    cdef int add_pieces(self, const char* text, int size, char separator) except -1:
        """A row for each piece between separators; none for an empty text."""
        cdef Py_ssize_t end = self.data.size, count = 0, first = self.offsets.size
        cdef char* data = self.data.extend(size) - end
        cdef int32_t* offsets = <int32_t*>self.offsets.extend(sizeof(int32_t) * (size + 1))
        for at in range(size):  # Both are written every time and kept as needed, to spare a branch.
            data[end], offsets[count] = text[at], end
            count += text[at] == separator
            end += text[at] != separator
        self.data.size, self.offsets.size = end, first + sizeof(int32_t) * count
        self.rows += count
        return self.end_row(end) if size else 0

    cdef strings(self):
        buffers = [*self._layout(), pa.py_buffer(self.data.view())]
        return pa.Array.from_buffers(pa.string(), self.rows, buffers)

    cdef lists(self, values):
        kind = pa.list_(values.type)
        return pa.Array.from_buffers(kind, self.rows, self._layout(), children=[values])

    cdef _layout(self):
        if max(self.rows, self.data.size) > INT32_MAX:
            raise LafalError("the tokens of these lines take more than 2 GB; give fewer at a time")
        validity = pa.py_buffer(self.validity.view()) if self.validity.size else None
        return [validity, pa.py_buffer(self.offsets.view())]


cdef inline int _add_number(Buffer numbers, Py_ssize_t number) except -1:
    (<int32_t*>numbers.extend(sizeof(int32_t)))[0] = number
    return 0


cdef _numbers(Buffer numbers, type):
    buffers = [None, pa.py_buffer(numbers.view())]
    return pa.Array.from_buffers(type, numbers.size // type.byte_width, buffers)
