# cython: boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""Trains a network by gradient descent. It trusts its arrays, which `classifier.fit` makes."""

from libc.math cimport expf, fabsf, sqrtf
from libc.stdint cimport int32_t, int64_t

from lafal.engines.common.vectors cimport add_to_rows, dot_rows, sum_rows
from lafal.engines.ensemble.network cimport FIRST, SECOND, Layers, forward
from lafal.native cimport scratch

cdef float EMBEDDING_RATE = 3  # a feature is seen far less often than a hidden unit
cdef float LONGEST_STEP = 2


def descend(
    weights,
    examples,
    const int64_t[::1] right,
    const int64_t[::1] order,
    const float[::1] rates,
    const float[:, ::1] feature_masks,
    const float[:, ::1] unit_masks,
):
    """One step for each letter in `order`, with dropout by the masks."""
    cdef float[:, ::1] embedding = weights.embedding, hidden = weights.hidden
    cdef float[:, ::1] output = weights.output
    cdef const int32_t[:, ::1] features = examples.features
    cdef const int64_t[::1] starts = examples.starts
    cdef const int32_t[::1] shards = examples.shards
    cdef list held = []
    cdef float* costs = <float*>scratch(held, 4, len(output))
    cdef float* scales = <float*>scratch(held, 4, features.shape[1])
    cdef int32_t* kept = <int32_t*>scratch(held, 4, features.shape[1])
    cdef float[FIRST] first_slope, products
    cdef float[SECOND] second_slope
    cdef Layers layers
    cdef Py_ssize_t step, letter, mask
    cdef int at, count, options, truth
    cdef int32_t only_row = 0
    cdef const int32_t* own
    cdef float rate, square
    with nogil:
        for step in range(len(order)):
            letter, mask, rate = order[step], step % len(unit_masks), rates[step]
            own, options = &shards[starts[letter]], starts[letter + 1] - starts[letter]
            count, truth = 0, right[letter] - starts[letter]
            for at in range(features.shape[1]):
                kept[count], scales[count] = features[letter, at], feature_masks[mask, at]
                count += scales[count] != 0
            sum_rows(layers.first, &embedding[0, 0], FIRST, kept, scales, count)
            for at in range(FIRST):
                layers.first[at] *= unit_masks[mask, at]
            forward(&hidden[0, 0], &output[0, 0], &layers, own, options, costs)
            if costs[truth] < 1e-3:
                continue

            for at in range(options):  # Each cost becomes its option's pull.
                costs[at] = (at == truth) - expf(-costs[at])
                costs[at] *= fabsf(costs[at]) > 1e-4
            sum_rows(second_slope, &output[0, 0], SECOND, own, costs, options)
            _scale(costs, options, rate)
            add_to_rows(layers.second, &output[0, 0], SECOND, own, costs, options)
            for at in range(SECOND):
                second_slope[at] *= layers.second[at] > 0
            second_slope[0] = 0
            dot_rows(&square, second_slope, second_slope, SECOND, &only_row, 1)
            rate /= max(<float>1, sqrtf(square) / LONGEST_STEP)

            dot_rows(products, second_slope, &hidden[0, 0], SECOND, layers.live, layers.firing)
            for at in range(FIRST):
                first_slope[at] = 0
            for at in range(layers.firing):
                first_slope[layers.live[at]] = products[at] * unit_masks[mask, layers.live[at]]
            _scale(layers.strengths, layers.firing, rate)
            add_to_rows(
                second_slope, &hidden[0, 0], SECOND, layers.live, layers.strengths, layers.firing
            )
            _scale(scales, count, rate * EMBEDDING_RATE)
            add_to_rows(first_slope, &embedding[0, 0], FIRST, kept, scales, count)


cdef inline void _scale(float* values, int count, float factor) noexcept nogil:
    cdef int at
    for at in range(count):
        values[at] *= factor
