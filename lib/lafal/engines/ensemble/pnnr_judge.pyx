"""PNNR as a member of the ensemble: it settles the closest calls."""

from libc.math cimport log
from libc.stdint cimport int32_t, uint16_t
from libc.string cimport memset

from lafal.engines.common.options cimport Choices
from lafal.engines.ensemble.paths cimport Paths
from lafal.engines.pnnr.search cimport MOST_PLACES, Patterns, Query, set_weights, total_of
from lafal.lexicon.spellings cimport Word
from lafal.native cimport Column, scratch

# PNNR's settings here.
WINDOW, P = 12, 1.6
NEIGHBOUR_WEIGHTS = (1, 1 / 2, 1 / 3)

# Added to PNNR's totals before their logarithm, so that one exact match is not infinitely sure.
cdef double SLACK = (
    0.05 * sum([2 * P ** (place + 1) for place in range(WINDOW // 2)]) * sum(NEIGHBOUR_WEIGHTS)
)


def pnnr_costs(Patterns patterns not None, Paths paths not None):
    """What each path costs. Only the letters on which a word's paths disagree are searched, and
    only for the rival classes."""
    cdef list held = []
    cdef Choices choices = patterns.filter.room(held, paths.words)
    cdef Column totals = Column(8)
    cdef double* costs = <double*>totals.extend(paths.rows.size)
    cdef double* paid = <double*>scratch(held, 8, paths.rows.size)
    cdef uint16_t[MOST_PLACES] context
    cdef Py_ssize_t first, path, like, end = 0
    cdef int at, shard
    cdef Query query
    cdef Word word
    if patterns.filter.first_shards() != paths.filter.first_shards():
        raise ValueError("the paths are another model's")
    set_weights(&query, NEIGHBOUR_WEIGHTS)
    with nogil:
        memset(costs, 0, 8 * totals.size)
        while end < paths.rows.size:
            first, end = end, paths.end_of_word(end)
            word = paths.words.word(paths.path(first).word)
            patterns.filter.choose_known(&word, &choices)
            for at in range(word.size):
                path = first + 1
                while path < end and _shard(paths, path, at) == _shard(paths, first, at):
                    path += 1
                if path == end:
                    continue
                patterns.context(&choices, NULL, at, context)
                patterns.aim(&query, context)
                for path in range(first, end):
                    shard, like = _shard(paths, path, at), first
                    while _shard(paths, like, at) != shard:
                        like += 1
                    if like == path:
                        patterns.search(&query, shard, 0)
                        paid[path] = log(total_of(&query) * patterns.unit + SLACK)
                    costs[path] += paid[like]
    return totals.view("d")


cdef inline int32_t _shard(Paths paths, Py_ssize_t path, int letter) noexcept nogil:
    return paths.shards_of(paths.path(path))[letter]
