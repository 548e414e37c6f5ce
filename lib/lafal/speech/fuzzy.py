"""The fuzzy smoother of Suyanto and Putra (2014)."""

import numpy as np

from lafal.arrays import Floats
from lafal.compiled import compiled

_INPUTS = 7
_DELAY = _INPUTS // 2
_SPACING = 0.09  # of the sets' centres: half a set's width
_OUTERMOST = 5  # sets on either side of the one at 0

# `most(share)`, for each number of inputs that a set may hold.
_MOST = (1 - np.cos(np.pi * np.clip((np.arange(_INPUTS + 1) / _INPUTS - 0.1) / 0.8, 0, 1))) / 2


def fuzzy_smoothed(energy: Floats) -> Floats:
    """Smooth a contour that lies between 0 and 1, without delaying it."""
    padded = np.zeros(len(energy) + 2 * _DELAY)
    padded[_DELAY:-_DELAY] = energy
    smoothed = np.empty(len(energy))
    _smooth(padded, np.empty(_INPUTS), smoothed)
    return smoothed


@compiled
def _smooth(energy: Floats, memberships: Floats, smoothed: Floats) -> None:
    level = 0.0
    for frame in range(len(smoothed)):
        least = most = energy[frame]
        for at in range(frame + 1, frame + _INPUTS):
            least, most = min(least, energy[at]), max(most, energy[at])
        # Only the sets between the least and the greatest input can hold any.
        first = min(max(int(np.floor((least - level) / _SPACING)), -_OUTERMOST), _OUTERMOST)
        last = min(max(int(np.ceil((most - level) / _SPACING)), -_OUTERMOST), _OUTERMOST)
        move = 0.0
        for centre in range(first, last + 1):
            inside = 0
            for at in range(frame, frame + _INPUTS):
                place = min(max((energy[at] - level) / _SPACING, -_OUTERMOST), _OUTERMOST)
                membership = 1 - abs(place - centre)
                if membership > 0:
                    slot = inside
                    while slot and memberships[slot - 1] > membership:
                        memberships[slot] = memberships[slot - 1]
                        slot -= 1
                    memberships[slot] = membership
                    inside += 1
            if inside:
                median = (memberships[(inside - 1) // 2] + memberships[inside // 2]) / 2
                move += centre * _SPACING * median * _MOST[inside]
        level += move
        smoothed[frame] = level
