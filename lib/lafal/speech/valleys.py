"""Which valleys of an energy contour are boundaries, by the two published tests."""

from lafal.arrays import Bools, Floats, Ints
from lafal.compiled import compiled

_PEAK_REACH = 3  # the paper's D1, in frames
_VALLEY_REACH = 20  # D2
_FURTHEST_PEAK = 400  # one second, which keeps the time linear in a segment of any length


@compiled
def mark_boundaries(contour: Floats, starts: Ints, ends: Ints, ratio: float, marks: Bools) -> None:
    """In each stretch, mark the minimum between two peaks if the first is `ratio` times as high
    and nothing near is lower."""
    for stretch in range(len(starts)):
        peak = valley = -1
        for frame in range(starts[stretch], ends[stretch]):
            if _is_extreme(contour, frame, _PEAK_REACH, 1.0):
                steep = peak >= 0 and contour[peak] > ratio * contour[valley]
                if steep and _is_extreme(contour, valley, _VALLEY_REACH, -1.0):
                    marks[valley] = True
                peak = valley = frame
            elif peak >= 0 and contour[frame] < contour[valley]:
                valley = frame


@compiled
def mark_splits(
    energy: Floats, starts: Ints, ends: Ints, ratios: Floats, distances: Floats, marks: Bools
) -> None:
    """In each segment, mark the valleys that lie far enough below and away from the peak on
    either side. `ratios` and `distances` hold the lower peak's threshold, then the higher's."""
    for segment in range(len(starts)):
        left = right = starts[segment]
        for valley in range(starts[segment] + 1, ends[segment] - 1):
            if energy[valley] > energy[left]:
                left = valley
            if not _is_extreme(energy, valley, _VALLEY_REACH // 2, -1.0):
                continue
            if right <= valley:
                right = valley
                for frame in range(valley, min(valley + _FURTHEST_PEAK, ends[segment])):
                    if energy[frame] > energy[right]:
                        right = frame
            lower, higher = (left, right) if energy[left] < energy[right] else (right, left)
            if (
                energy[lower] > ratios[0] * energy[valley]
                and energy[higher] > ratios[1] * energy[valley]
                and abs(lower - valley) > distances[0]
                and abs(higher - valley) > distances[1]
            ):
                marks[valley] = True
                left = valley


@compiled
def _is_extreme(contour: Floats, frame: int, reach: int, sign: float) -> bool:
    """Whether a frame is the greatest (sign 1) or least (-1) near it. Of equals, the first is."""
    for step in range(1, reach + 1):
        if frame >= step and sign * contour[frame - step] >= sign * contour[frame]:
            return False
        if frame + step < len(contour) and sign * contour[frame + step] > sign * contour[frame]:
            return False
    return True
