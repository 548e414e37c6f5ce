# cython: wraparound=False, cdivision=True
"""The loops that go through a recording frame by frame. Cython checks their indexes."""

from libc.math cimport INFINITY, M_PI, ceil, cos, fabs, floor, pow
from libc.stdint cimport int16_t, int64_t, uint8_t

import numpy as np


cdef enum:
    INPUTS = 7  # of the fuzzy smoother
    OUTERMOST = 5  # its sets on either side of the one at 0
    PEAK_REACH = 3  # the paper's D1, in frames
    VALLEY_REACH = 20  # D2
    FURTHEST_PEAK = 400  # one second, which keeps the time linear in a segment of any length

cdef double SPACING = 0.09  # of the sets' centres: half a set's width
# `most(share)`, for each number of inputs that a set may hold.
cdef double[INPUTS + 1] MOST = [
    (1 - cos(M_PI * min(max((inside / <double>INPUTS - 0.1) / 0.8, 0), 1))) / 2
    for inside in range(INPUTS + 1)
]


def fuzzy_smoothed(contour):
    """Smooths a contour that lies between 0 and 1, without delaying it, as Suyanto and Putra
    (2014) do."""
    cdef const double[::1] energy = np.pad(np.asarray(contour, np.float64), INPUTS // 2)
    result = np.empty(len(contour))
    cdef double[::1] smoothed = result
    cdef double[INPUTS] places
    cdef double level = 0, least, most, move
    cdef Py_ssize_t frame, at
    cdef int centre
    with nogil:
        for frame in range(len(smoothed)):
            least, most, move = OUTERMOST, -OUTERMOST, 0
            for at in range(INPUTS):
                places[at] = (energy[frame + at] - level) / SPACING
                places[at] = min(max(places[at], <double>-OUTERMOST), <double>OUTERMOST)
                least, most = min(least, places[at]), max(most, places[at])
            # Only the sets between the least and the greatest input can hold any.
            for centre in range(<int>floor(least), <int>ceil(most) + 1):
                move += _move_by(centre, places)
            level += move
            smoothed[frame] = level
    return result


cdef inline double _move_by(int centre, const double* places) noexcept nogil:
    cdef double[INPUTS] memberships
    cdef double membership, median
    cdef int at, slot, inside = 0
    for at in range(INPUTS):
        membership = 1 - fabs(places[at] - centre)
        if membership > 0:
            slot = inside
            while slot and memberships[slot - 1] > membership:
                memberships[slot] = memberships[slot - 1]
                slot -= 1
            memberships[slot] = membership
            inside += 1
    if not inside:
        return 0
    median = (memberships[(inside - 1) // 2] + memberships[inside // 2]) / 2
    return centre * SPACING * median * MOST[inside]


def mark_boundaries(
    const double[::1] contour,
    const int64_t[:] starts,
    const int64_t[:] ends,
    double ratio,
    uint8_t[::1] marks,
):
    """In each stretch, marks the minimum between two peaks if the first is `ratio` times as high
    and nothing near is lower."""
    cdef Py_ssize_t stretch, frame, peak, valley, size = len(contour)
    with nogil:
        for stretch in range(len(starts)):
            peak = valley = -1
            for frame in range(starts[stretch], ends[stretch]):
                if _is_extreme(&contour[frame], frame, size, PEAK_REACH, 1):
                    if peak >= 0 and contour[peak] > ratio * contour[valley]:
                        marks[valley] |= _is_extreme(
                            &contour[valley], valley, size, VALLEY_REACH, -1
                        )
                    peak = valley = frame
                elif peak >= 0 and contour[frame] < contour[valley]:
                    valley = frame


def mark_splits(
    contour,
    const int64_t[:] starts,
    const int64_t[:] ends,
    const double[::1] ratios,
    const double[::1] distances,
    uint8_t[::1] marks,
):
    """In each segment, marks the valleys that lie far enough below and away from the peak on
    either side. `ratios` and `distances` hold the lower peak's threshold, then the higher's."""
    cdef const double[::1] energy = np.ascontiguousarray(contour, np.float64)
    cdef Py_ssize_t segment, valley, frame, left, right, lower, higher
    with nogil:
        for segment in range(len(starts)):
            left = right = starts[segment]
            for valley in range(starts[segment] + 1, ends[segment] - 1):
                if energy[valley] > energy[left]:
                    left = valley
                if not _is_extreme(&energy[valley], valley, len(energy), VALLEY_REACH // 2, -1):
                    continue
                if right <= valley:
                    right = valley
                    for frame in range(valley, min(valley + FURTHEST_PEAK, ends[segment])):
                        if energy[frame] > energy[right]:
                            right = frame
                lower = left if energy[left] < energy[right] else right
                higher = left + right - lower
                if (
                    energy[lower] > ratios[0] * energy[valley]
                    and energy[higher] > ratios[1] * energy[valley]
                    and fabs(lower - valley) > distances[0]
                    and fabs(higher - valley) > distances[1]
                ):
                    marks[valley], left = True, valley


cdef inline bint _is_extreme(
    const double* value, Py_ssize_t frame, Py_ssize_t frames, int reach, double sign
) noexcept nogil:
    """Whether a frame is the greatest (sign 1) or least (-1) near it. Of equals, the first is."""
    cdef int step
    for step in range(1, reach + 1):
        if frame >= step and sign * value[-step] >= sign * value[0]:
            return False
        if frame + step < frames and sign * value[step] > sign * value[0]:
            return False
    return True


def find_vowels(
    const double[::1] sonority,
    const uint8_t[::1] voiced,
    double least_dip,
    double usual_span,
    double span_power,
):
    """Of two peaks with too slight a dip between them, only the higher is a vowel.
    The further apart they are, the slighter the dip may be."""
    result = np.empty(len(sonority), np.int64)
    cdef int64_t[::1] vowels = result
    cdef Py_ssize_t frame, last, count = 0
    cdef double height, dip, lowest = INFINITY
    with nogil:
        for frame in range(1, len(sonority) - 1):
            height = sonority[frame]
            lowest = min(lowest, height)
            if not (voiced[frame] and sonority[frame - 1] < height >= sonority[frame + 1]):
                continue
            if count:
                last = vowels[count - 1]
                dip = min(height, sonority[last]) - lowest
                if dip * pow((frame - last) / usual_span, span_power) <= least_dip:
                    if height <= sonority[last]:
                        continue
                    count -= 1
            vowels[count], lowest = frame, height
            count += 1
    return result[:count]


def syllable_starts(
    const double[::1] sonority,
    const double[::1] appeal,
    const int64_t[::1] vowels,
    double lead,
    double pull,
):
    """The most appealing frame between two vowels, drawn to `lead` frames before the rise."""
    result = np.zeros(len(vowels), np.int64)
    cdef int64_t[::1] starts = result
    cdef Py_ssize_t at, before, vowel, frame, rise
    cdef double lowest, best, score
    with nogil:
        for at in range(1, len(vowels)):
            before, vowel = vowels[at - 1], vowels[at]
            lowest, rise, best = sonority[vowel], vowel, -INFINITY
            for frame in range(before, vowel):
                lowest = min(lowest, sonority[frame])
            while sonority[rise] > (sonority[vowel] + lowest) / 2:
                rise -= 1
            for frame in range(before + 1, vowel + 1):
                score = appeal[frame] - pull * fabs(rise - lead - frame)
                if score > best:
                    best, starts[at] = score, frame
    return result


def best_lengths(
    const double[:, ::1] log_lengths,
    const double[::1] evidence,
    const double[::1] expected,
    double length_weight,
    const int64_t[::1] firsts,
    Py_ssize_t band,
):
    """At `[n, place]`, the best length in pieces of an nth syllable that ends there."""
    result = np.zeros((len(firsts), band), np.int16)
    cdef int16_t[:, ::1] steps = result
    cdef double[:, ::1] scores = np.full((2, band), -INFINITY)
    cdef Py_ssize_t row, place, edge, above, step
    cdef double best, misfit, score
    scores[0, 0] = 0
    with nogil:
        for row in range(1, len(firsts)):
            for place in range(band):
                edge, best = firsts[row] + place, -INFINITY
                above = edge - firsts[row - 1]
                for step in range(max(1, above - band + 1), min(above + 1, log_lengths.shape[1])):
                    misfit = log_lengths[edge, step] - expected[row - 1]
                    score = scores[(row - 1) % 2, above - step] - length_weight * misfit * misfit
                    if score > best:
                        best, steps[row, place] = score, step
                scores[row % 2, place] = best + evidence[edge]
    return result
