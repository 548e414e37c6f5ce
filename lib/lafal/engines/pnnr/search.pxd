cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t, uint16_t

from lafal.engines.common.options cimport Choices, Filter
from lafal.lexicon.spellings cimport Spellings
from lafal.native cimport Column, Readied


cdef enum:
    MOST_PLACES = 60  # in a context
    MOST_NEIGHBOURS = 100


cdef struct Query:  # what is known of the letter at hand
    int k
    double[MOST_NEIGHBOURS] weights
    # At any time, no less than the distance of its true neighbour of that rank.
    int64_t[MOST_NEIGHBOURS] nearest
    int64_t[MOST_NEIGHBOURS] rows
    int64_t key
    const uint16_t* context
    const int64_t* costs[MOST_PLACES]  # of any symbol in place of its own
    int32_t[MOST_PLACES] picks  # its tables in the sieve


@cython.final
cdef class Patterns(Readied):
    cdef readonly Filter filter
    cdef readonly double unit  # the distance that 1 stands for
    cdef int window, kinds, key_bits
    cdef const uint16_t* rows
    cdef const int64_t* keys
    cdef const int64_t* first_row
    cdef const int64_t* first_block
    cdef const int64_t* first_summary
    cdef const uint8_t* blocks
    cdef const uint8_t* summaries
    cdef const uint16_t* kind
    cdef const int64_t* cost
    cdef const uint8_t* tables

    cdef Column questions(self, Spellings words, Column contexts, Column options)
    cdef void context(
        self, const Choices* word, const uint8_t* points, int letter, uint16_t* context
    ) noexcept nogil
    cdef int64_t key(self, const uint16_t* context) noexcept nogil
    cdef void aim(self, Query* query, const uint16_t* context) noexcept nogil
    cdef int winner(self, Query* query, const int32_t* shards, int count) noexcept nogil
    cdef bint search(self, Query* query, int shard, double goal) noexcept nogil
    cdef int64_t glance(self, Query* query, int shard) noexcept nogil
    cdef bint scan(
        self, Query* query, int shard, int64_t home, int64_t radius, double goal
    ) noexcept nogil


cdef int set_weights(Query* query, weights) except -1
cdef double total_of(const Query* query) noexcept nogil
