# cython: wraparound=False, cdivision=True
"""The likeliest label paths and their probabilities. CRFsuite's own tagger finds only one.

Cython checks the indexes here."""

from libc.math cimport INFINITY, exp, log
from libc.stdint cimport int64_t

from collections import namedtuple

import numpy as np

Weights = namedtuple("Weights", "features labels weights transitions", module=__name__)
Weights.__doc__ = """A fitted CRF. Its `features` are sorted, and one repeats for each label that it
weighs. The `transitions` are by previous label, then label."""


def best_paths(model, features, sizes, offsets, count):
    """A row of labels for each rank, and each word's probability at each rank: 0 where it has
    fewer paths. Unit `i` may take only the first `sizes[i]` labels."""
    states = np.zeros((len(sizes), len(model.transitions)))
    _add_weights(model, features, states)
    paths, scores = np.zeros((count, len(sizes)), np.int64), np.empty((len(offsets) - 1, count))
    _search(states, model.transitions, sizes, offsets, paths, scores)
    _normalize(states, np.exp(model.transitions), sizes, offsets, scores)
    return paths, scores


cdef _add_weights(model, const int64_t[:, ::1] features, double[:, ::1] states):
    cdef const int64_t[::1] known = model.features, labels = model.labels
    cdef const float[::1] weights = model.weights
    cdef const int64_t[:, ::1] firsts = np.searchsorted(known, features)
    cdef Py_ssize_t unit, column, at
    with nogil:
        for unit in range(len(features)):
            for column in range(features.shape[1]):
                at = firsts[unit, column]
                while at < len(known) and known[at] == features[unit, column]:
                    states[unit, labels[at]] += weights[at]
                    at += 1


cdef _search(
    const double[:, ::1] states,
    const double[:, ::1] transitions,
    const int64_t[::1] sizes,
    const int64_t[::1] offsets,
    int64_t[:, ::1] paths,
    double[:, ::1] scores,
):
    """Viterbi's algorithm, keeping several paths into each label. A last step ends them all."""
    cdef Py_ssize_t count = len(paths), word, first, length, step, label, previous, rank, at, link
    shape = np.diff(offsets).max() + 1, len(transitions), count
    cdef double[:, :, ::1] best = np.empty(shape)
    cdef int64_t[:, :, ::1] back = np.zeros(shape, np.int64)
    cdef double* own
    cdef int64_t* own_back
    cdef double gain, score
    with nogil:
        for word in range(len(scores)):
            first, length = offsets[word], offsets[word + 1] - offsets[word]
            for step in range(length + 1):
                for label in range(sizes[first + step] if step < length else 1):
                    own, own_back = &best[step, label, 0], &back[step, label, 0]
                    for rank in range(count):
                        own[rank], own_back[rank] = -INFINITY, 0
                    if step == 0:
                        own[0] = states[first, label]
                        continue
                    for previous in range(sizes[first + step - 1]):
                        gain = 0
                        if step < length:
                            gain = transitions[previous, label] + states[first + step, label]
                        for rank in range(count):
                            score, at = best[step - 1, previous, rank] + gain, count - 1
                            if score <= own[at]:
                                break
                            while at > 0 and own[at - 1] < score:
                                own[at], own_back[at] = own[at - 1], own_back[at - 1]
                                at -= 1
                            own[at], own_back[at] = score, previous * count + rank
            for rank in range(count):
                scores[word, rank], link = best[length, 0, rank], back[length, 0, rank]
                for step in range(length - 1, -1, -1):
                    paths[rank, first + step] = link // count
                    link = back[step, link // count, link % count]


cdef _normalize(
    const double[:, ::1] states,
    const double[:, ::1] odds,
    const int64_t[::1] sizes,
    const int64_t[::1] offsets,
    double[:, ::1] scores,
):
    """Turns scores into probabilities, by the forward algorithm."""
    cdef double[::1] before = np.empty(len(odds)), sums = np.empty(len(odds))
    cdef Py_ssize_t word, unit, label, previous, rank
    cdef double log_total, total, reach
    with nogil:
        for word in range(len(scores)):
            log_total = 0
            for unit in range(offsets[word], offsets[word + 1]):
                total = 0
                for label in range(sizes[unit]):
                    reach = unit == offsets[word]
                    for previous in range(sizes[unit - 1] if unit > offsets[word] else 0):
                        reach += before[previous] * odds[previous, label]
                    sums[label] = reach * exp(states[unit, label])
                    total += sums[label]
                for label in range(sizes[unit]):
                    before[label] = sums[label] / total
                log_total += log(total)
            for rank in range(scores.shape[1]):
                scores[word, rank] = min(exp(scores[word, rank] - log_total), 1)
