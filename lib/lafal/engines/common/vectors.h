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
        if (scale != 0) EACH(at, width) values[at] += scale * vector[at];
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

/* Adds four rows of a matrix to two rows of totals, each with its own four scales. */
INLINED void add_four(float *__restrict one, float *__restrict other, const float *__restrict a,
                      const float *__restrict b, const float *__restrict rows, int width) {
    const float *w = rows, *x = w + width, *y = x + width, *z = y + width;
    EACH(at, width) {
        one[at] += (a[0] * w[at] + a[1] * x[at]) + (a[2] * y[at] + a[3] * z[at]);
        other[at] += (b[0] * w[at] + b[1] * x[at]) + (b[2] * y[at] + b[3] * z[at]);
    }
}

/* totals += values @ matrix for four rows, which share each read of the matrix. Its height is a
   multiple of four, and it may have any width. */
VECTORIZED(add_products,
           (float *totals, const float *values, const float *matrix, int height, int width),
           (totals, values, matrix, height, width)) {
    for (ptrdiff_t row = 0; row < height; row += 4)
        for (ptrdiff_t lane = 0; lane < 4; lane += 2) {
            float *own = totals + lane * width;
            const float *by = values + lane * height + row;
            add_four(own, own + width, by, by + height, matrix + row * width, width);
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
