/* The networks' arithmetic. Each sum has a fixed order, so a word's answer depends neither on the
   processor nor on its batch. The loops of constant length are kept in vector registers. */

#pragma once

#include <stddef.h>

#include "processor.h"

#define UNROLLED _Pragma("GCC unroll 16")
#define EACH(index, count) for (int index = 0; index < (count); index++)
#define RUN 64 /* the widths below are multiples of this, unless they say otherwise */

/* totals += the sum of some rows of a matrix; no more than 256 may be added up. */
VECTORIZED(add_byte_rows,
           (int16_t *__restrict totals, const int8_t *matrix, int width, const int32_t *rows, int count),
           (totals, matrix, width, rows, count)) {
    for (int first = 0; first < width; first += 2 * RUN) { /* so the width is a multiple of that */
        int16_t sums[2 * RUN];
        EACH(at, 2 * RUN) sums[at] = totals[first + at];
        EACH(row, count) {
            const int8_t *values = matrix + (ptrdiff_t)rows[row] * width + first;
            UNROLLED EACH(at, 2 * RUN) sums[at] += values[at];
        }
        EACH(at, 2 * RUN) totals[first + at] = sums[at];
    }
}

/* totals = the sum of some rows, each with its scale. */
VECTORIZED(sum_rows,
           (float *__restrict totals, const float *matrix, int width, const int32_t *rows,
            const float *scales, int count),
           (totals, matrix, width, rows, scales, count)) {
    for (int first = 0; first < width; first += RUN) {
        float sums[RUN] = {0};
        EACH(row, count) {
            const float *values = matrix + (ptrdiff_t)rows[row] * width + first;
            UNROLLED EACH(at, RUN) sums[at] += scales[row] * values[at];
        }
        EACH(at, RUN) totals[first + at] = sums[at];
    }
}

/* Adds one vector to some rows, each time with another scale. */
VECTORIZED(add_to_rows,
           (const float *__restrict vector, float *__restrict matrix, int width, const int32_t *rows,
            const float *scales, int count),
           (vector, matrix, width, rows, scales, count)) {
    EACH(row, count) {
        float scale = scales[row], *values = matrix + (ptrdiff_t)rows[row] * width;
        for (int first = 0; first < width && scale != 0; first += RUN)
            UNROLLED EACH(at, RUN) values[first + at] += scale * vector[first + at];
    }
}

/* The dot product of one vector with each of some rows, whose width is a multiple of 16. */
VECTORIZED(dot_rows,
           (float *__restrict products, const float *vector, const float *matrix, int width,
            const int32_t *rows, int count),
           (products, vector, matrix, width, rows, count)) {
    EACH(row, count) {
        const float *values = matrix + (ptrdiff_t)rows[row] * width;
        float sums[8] = {0};
        for (const float *own = vector; own < vector + width; own += 16, values += 16)
            EACH(at, 8) sums[at] += own[at] * values[at] + own[8 + at] * values[8 + at];
        EACH(at, 4) sums[at] += sums[4 + at];
        products[row] = (sums[0] + sums[2]) + (sums[1] + sums[3]);
    }
}

/* totals += values @ matrix for four rows, which share each read of the matrix. Its height is a
   multiple of four. */
VECTORIZED(add_products,
           (float *__restrict totals, const float *__restrict values, const float *__restrict matrix,
            int height, int width),
           (totals, values, matrix, height, width)) {
    for (int first = 0; first < width; first += 16) {
        float a[16], b[16], c[16], d[16], *own = totals + first;
        EACH(at, 16) {
            a[at] = own[at], b[at] = own[width + at];
            c[at] = own[2 * width + at], d[at] = own[3 * width + at];
        }
        EACH(row, height) {
            const float *weights = matrix + (ptrdiff_t)row * width + first, *by = values + row;
            EACH(at, 16) {
                a[at] += by[0] * weights[at], b[at] += by[height] * weights[at];
                c[at] += by[2 * height] * weights[at], d[at] += by[3 * height] * weights[at];
            }
        }
        EACH(at, 16) {
            own[at] = a[at], own[width + at] = b[at];
            own[2 * width + at] = c[at], own[3 * width + at] = d[at];
        }
    }
}

/* Lambert's continued fraction, good to 1e-4. Unlike the library's it runs on vector units. */
INLINED float quick_tanh(float x) {
    x = x < 4.97f ? x : 4.97f;
    x = x > -4.97f ? x : -4.97f;
    float square = x * x;
    return x * (135135 + square * (17325 + square * (378 + square))) /
           (135135 + square * (62370 + square * (3150 + square * 28)));
}

INLINED float sigmoid(float x) { return 0.5f + 0.5f * quick_tanh(0.5f * x); }

/* An LSTM's new cells and outputs, from its four gates in PyTorch's order. Any number of units. */
VECTORIZED(open_gates,
           (float *__restrict cells, float *__restrict outputs, const float *__restrict before,
            const float *__restrict gates, int units),
           (cells, outputs, before, gates, units)) {
    const float *admit = gates, *keep = admit + units, *fresh = keep + units, *show = fresh + units;
    EACH(at, units)
        cells[at] = sigmoid(keep[at]) * before[at] + sigmoid(admit[at]) * quick_tanh(fresh[at]);
    EACH(at, units) outputs[at] = sigmoid(show[at]) * quick_tanh(cells[at]);
}
