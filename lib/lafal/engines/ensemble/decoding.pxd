cimport cython
from libc.stdint cimport int32_t, uint8_t, uint64_t

from lafal.engines.common.options cimport Choices
from lafal.native cimport Readied


cdef struct Ngram:  # `ngrams.NODE`
    int32_t token, first_child
    int32_t shorter  # the same n-gram without its first token
    uint8_t cost, backoff


cdef struct Ngrams:
    const Ngram* nodes
    uint64_t* steps  # the latest ones that were taken


cdef struct Partial:  # a path through a word's first letters
    double cost
    int32_t state  # in the forward n-grams
    int32_t earlier  # the rank of the path that this one extends
    int32_t option


cdef struct Beam:
    int width
    double margin  # a path that costs this much more than the best is dropped
    double weight  # what one step of n-gram cost counts for
    Partial* trellis  # [letters read, rank], the cheapest first
    int32_t* options  # [path, letter], once the search is over
    double* costs  # of each path


@cython.final
cdef class Decoder(Readied):
    cdef Ngrams forward, backward
    cdef int shard_count

    cdef int search(self, const Choices* word, const float* costs, Beam* beam) noexcept nogil
