"""A recording's level in four frequency bands, relative to the speech around each frame."""

from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from lafal.arrays import Floats
from lafal.speech.audio import RATE
from lafal.speech.frames import SPEECH_CONTRAST, blurred, decibels, frames_of

STEP = 0.005

# The voice's pitch, the first formant, the higher formants, and hiss.
_EDGES_HZ = np.array([80, 400, 1000, 3000, 7600])
_WINDOW = np.hanning(320).astype(np.float32)
_FFT_SIZE = 512
_FRAMES_AT_ONCE = 1024
_BAND_FLOOR = 1e-5  # what happens 50 dB below the speech says nothing about it
_SECTION_FRAMES = 100
_SECTIONS_AROUND = 5
_QUIETEST_SPEECH = 35  # decibels below the recording's loudest
_ABOVE_NOISE = 6


class Bands(NamedTuple):
    """Contours in decibels, where 0 is the loudest speech within about 2.5 seconds."""

    levels: Floats  # a row for each band
    loudness: Floats  # of all bands together
    noise: Floats  # the loudness that background noise may reach
    voicing: Floats  # how far the two low bands lie above the hiss
    voice_fall: Floats  # of the lowest band, from one frame to the next


def measure_bands(samples: Floats) -> Bands:
    powers = _band_powers(samples)
    total = powers.sum(axis=0)
    loudest, quietest = _extremes_around(decibels(blurred(total, 3)))
    reference = np.maximum(loudest, loudest.max() - _QUIETEST_SPEECH)
    noise = np.where(loudest - quietest < SPEECH_CONTRAST, np.inf, quietest + _ABOVE_NOISE)
    levels = decibels(powers / 10 ** (reference / 10) + _BAND_FLOOR)
    return Bands(
        levels=levels,
        loudness=blurred(decibels(total), 1.5) - reference,
        noise=noise - reference,
        voicing=blurred(decibels(powers[0] + powers[1]) - decibels(powers[3]), 2),
        voice_fall=-np.gradient(blurred(levels[0], 3)),
    )


def _band_powers(samples: Floats) -> Floats:
    frames = frames_of(samples, len(_WINDOW), round(STEP * RATE))
    first_bins = np.ceil(_EDGES_HZ * _FFT_SIZE / RATE).astype(int)
    powers = np.empty((len(first_bins) - 1, len(frames)))
    for at in range(0, len(frames), _FRAMES_AT_ONCE):
        block = slice(at, at + _FRAMES_AT_ONCE)
        # The scale is immaterial, but with this one NumPy is several times as fast on float32.
        spectra = np.fft.rfft(frames[block] * _WINDOW, _FFT_SIZE, norm="ortho")
        sums = np.add.reduceat(spectra.real**2 + spectra.imag**2, first_bins, axis=1)
        powers[:, block] = sums[:, :-1].T
    return powers


def _extremes_around(contour: Floats) -> tuple[Floats, Floats]:
    """The greatest and the least value near each frame, gliding from section to section."""
    firsts = np.arange(0, len(contour), _SECTION_FRAMES)

    def around(extreme: np.ufunc) -> Floats:
        sections = np.pad(extreme.reduceat(contour, firsts), _SECTIONS_AROUND, "edge")
        near = extreme.reduce(sliding_window_view(sections, 2 * _SECTIONS_AROUND + 1), axis=1)
        return np.interp(np.arange(len(contour)), firsts + _SECTION_FRAMES / 2, near)

    return around(np.maximum), around(np.minimum)
