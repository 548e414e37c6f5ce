cimport cython
from libc.stdint cimport int32_t, int64_t

from lafal.engines.common.options cimport Filter
from lafal.lexicon.spellings cimport Spellings
from lafal.native cimport Column


cdef struct Path:
    int64_t word
    int64_t first_step  # from which it has a shard for each letter
    double cost
    double plain_cost  # by the plain network alone


@cython.final
cdef class Paths:
    cdef readonly Spellings words
    cdef Filter filter
    cdef Column rows, steps

    cdef Path* add(self, Py_ssize_t word, int size) except NULL nogil
    cdef Path* path(self, Py_ssize_t at) noexcept nogil
    cdef int32_t* shards_of(self, const Path* path) noexcept nogil
    cdef Py_ssize_t end_of_word(self, Py_ssize_t first) noexcept nogil
    cdef Path* winner(self, Py_ssize_t first, Py_ssize_t end) noexcept nogil
    cdef bint is_close(self, Py_ssize_t first, Py_ssize_t end, double lead) noexcept nogil
    cdef str phones(self, const Path* path, int32_t* text)
