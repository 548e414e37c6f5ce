cimport cython
from libc.stdint cimport uint8_t, uint32_t

from lafal.text.buffer cimport Buffer
from lafal.text.string_table cimport StringTable

cdef enum:  # the kinds of word
    UNJUDGED
    ORDINARY  # No rule applies to it.
    SPECIAL
    NO_WORD  # It stands for a token that has only a flag.

cdef struct Word:
    Py_ssize_t start  # of its phonemes in `texts`, which its details follow
    int size  # of its phonemes; 0 until it has been pronounced
    int full_size  # with its details
    uint8_t kind, is_asked, is_homograph
    uint8_t source, flag  # places in `labels`

cdef struct Details:  # Three texts follow: the word in lower case, its phones, its syllables.
    double confidence
    int[3] sizes


@cython.final
cdef class Vocabulary:
    cdef StringTable table
    cdef Buffer texts
    cdef list labels
    cdef bint has_details
    cdef readonly object pronouncer, request
    cdef object _unflagged, _phone

    cdef uint32_t number(self, str form) except 0
    cdef uint32_t reading(self, reading) except 0
    cdef uint32_t unspoken(self, flag) except 0
    cdef uint8_t label(self, name) except? 255
    cdef str text(self, uint32_t number)
    cdef const char* details(self, uint32_t number, Details* details) except NULL
    cdef pronounce(self, list numbers)
    cdef int tell(self, uint32_t number, Buffer news) except -1
    cdef uint32_t hear(self, Buffer news, bytes labels) except 0

    cdef inline Word* word(self, uint32_t number) noexcept:
        return <Word*>self.table.record(number)

    cdef inline Py_ssize_t size(self) noexcept:
        return self.table.size() + self.texts.size
