from libc.stdint cimport int32_t, int64_t, uint8_t, uint16_t

from lafal.lexicon.spellings cimport Spellings, Word
from lafal.native cimport Readied


cdef struct Choices:  # of one word
    int size
    uint16_t* symbols
    int32_t* starts  # letter `i` may take `shards[starts[i]:starts[i + 1]]`, commonest first
    int32_t* shards


cdef class Joiner:
    cdef list held
    cdef Py_ssize_t count, longest
    cdef const int32_t* codes
    cdef const int64_t* starts

    cdef str joined(self, const int32_t* labels, Py_ssize_t size, int32_t* text)
    cdef int32_t* room(self, list held, Py_ssize_t letters) except NULL


cdef class Filter(Readied):
    cdef readonly tuple classes
    cdef readonly Joiner join
    cdef readonly int symbol_count, shard_count, pad, point
    cdef int code_count, most_options
    cdef const uint16_t* number
    cdef const int64_t* first_shard
    cdef const uint8_t* after
    cdef const uint8_t* before
    cdef const uint8_t* same_syllable

    cdef bytes first_shards(self)
    cdef Choices room(self, list held, Spellings words) except *
    cdef bint choose(self, const Word* word, Choices* choices) noexcept nogil
    cdef int choose_known(self, const Word* word, Choices* choices) except -1 nogil
