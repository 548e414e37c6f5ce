"""Contours: one value for each short frame of a signal."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from lafal.arrays import Bools, Floats, Ints

# Speech swells and fades by at least this many decibels; hiss and hum do not, at any gain.
SPEECH_CONTRAST = 12


def frames_of(samples: Floats, size: int, hop: int) -> Floats:
    """A view of overlapping frames, in which frame `i` is centred on sample `i * hop`."""
    padded = np.pad(samples, (size // 2, size // 2 - 1), "reflect")
    return sliding_window_view(padded, size)[::hop]


def decibels(power: Floats) -> Floats:
    bels: Floats = np.log10(power + 1e-12)
    return 10 * bels


def blurred(contour: Floats, width: float) -> Floats:
    """Smoothed by a Gaussian whose standard deviation is `width` frames."""
    reach = int(4 * width) + 1
    kernel = np.exp(-0.5 * (np.arange(-reach, reach + 1) / width) ** 2)
    padded = np.concatenate([contour[:1].repeat(reach), contour, contour[-1:].repeat(reach)])
    return np.convolve(padded, kernel / kernel.sum(), "valid")


def runs_of(marked: Bools) -> tuple[Ints, Ints]:
    """Where each run of marked frames starts, and where it ends."""
    changes = np.flatnonzero(np.diff(marked, prepend=False, append=False))
    return changes[::2], changes[1::2]


def between_pauses(sounding: Bools, shortest_pause: float) -> tuple[Ints, Ints]:
    """Like `runs_of`, but a gap of fewer than `shortest_pause` frames does not end a run."""
    starts, ends = runs_of(sounding)
    short = np.flatnonzero(starts[1:] - ends[:-1] < shortest_pause)
    return np.delete(starts, short + 1), np.delete(ends, short)
