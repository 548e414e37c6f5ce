cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t

from lafal.engines.common.options cimport Choices, Filter
from lafal.lexicon.spellings cimport Word
from lafal.native cimport Readied


cdef enum:
    MOST_TEMPLATES = 53
    HISTORY_TEMPLATES = 8


@cython.final
cdef class Describer(Readied):
    cdef readonly Filter filter
    cdef readonly bint has_roots
    # The first feature of each template, those of the history last; then the count of all.
    cdef readonly tuple first_features
    cdef readonly int templates  # without those of the history
    cdef int32_t[MOST_TEMPLATES + HISTORY_TEMPLATES + 1] firsts
    cdef const uint8_t* is_vowel
    cdef int32_t* told  # [shard, kind]: what the history tells of it, or 0 if it is passed over
    cdef Py_ssize_t voted_roots
    cdef const int64_t* first_vote
    cdef const int64_t* vote_keys
    cdef const int32_t* vote_counts

    cdef void describe(
        self, const Word* word, const Choices* choices, int at, int own, int32_t* row
    ) noexcept nogil
    cdef void look_aside(
        self, const int32_t* chosen, int size, int at, int side, int32_t* row
    ) noexcept nogil
