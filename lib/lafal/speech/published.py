"""The five variants of Suyanto and Putra (2014), on a fuzzy-smoothed energy contour."""

from functools import partial
from typing import NamedTuple

import numpy as np
import soxr

from lafal.arrays import Bools, Floats, Ints
from lafal.speech.audio import RATE
from lafal.speech.contours import fuzzy_smoothed, mark_boundaries, mark_splits
from lafal.speech.cuts import Cuts, Method, Values
from lafal.speech.frames import SPEECH_CONTRAST, between_pauses, blurred, decibels, frames_of

_RATE = 8000
_HOP = 20
_STEP = _HOP / _RATE
_PRE_EMPHASIS = 0.9
_PEAK_RATIO = 1.5  # the paper's Th
_CUTOFF = 2 * 2800 / _RATE
_LOW_PASS = (_CUTOFF * np.sinc(_CUTOFF * np.arange(-20, 21)) * np.hamming(41)).astype(np.float32)

_SILENCE = {"silence_db": (20, 60), "pause_s": (0.02, 0.3)}
_LOCAL = {"very_low_db": (10, 50)}
_SPLIT = {
    "lower_peak_db": (0, 20),
    "higher_peak_db": (0, 30),
    "lower_peak_s": (0, 0.08),
    "higher_peak_s": (0, 0.08),
}
_ASSIMILATE = {"max_ratio": (0, 1), "average_ratio": (0, 1), "fall_db": (-20, 20)}


class Energies(NamedTuple):
    """Energy contours, as shares of the greatest in `whole`."""

    whole: Floats  # in 10 ms frames
    fine: Floats  # in 9 ms frames
    residual: Floats  # in 10 ms frames, after the low-pass filter
    has_speech: bool


def variant(*, local: bool, split: bool = False, assimilate: bool = False) -> Method[Energies]:
    ranges: dict[str, tuple[float, float]] = {}
    for wanted, step in (
        (True, _SILENCE),
        (local, _LOCAL),
        (split, _SPLIT),
        (assimilate, _ASSIMILATE),
    ):
        ranges.update(step if wanted else {})
    return Method(_measure, partial(_cut, local, split, assimilate), ranges)


def _measure(samples: Floats) -> Energies:
    signal = soxr.resample(samples, RATE, _RATE)
    signal[1:] -= _PRE_EMPHASIS * signal[:-1]
    signal[0] = signal[1]  # it has no sample before it
    whole = _energy(signal, 80)
    greatest = whole.max() or 1
    return Energies(
        whole / greatest,
        _energy(signal, 72) / greatest,
        _energy(np.convolve(signal, _LOW_PASS, "same"), 80) / greatest,
        has_speech=bool(np.ptp(decibels(blurred(whole, 6))) >= SPEECH_CONTRAST),
    )


def _energy(signal: Floats, size: int) -> Floats:
    weights = np.hamming(size).astype(np.float32) ** 2
    sums: Floats = np.einsum("fs,s->f", frames_of(signal**2, size, _HOP), weights)
    return sums.astype(np.float64)


def _cut(
    local: bool,
    split: bool,
    assimilate: bool,
    energies: Energies,
    values: Values,
    strictness: float,
) -> Cuts:
    energy = energies.whole
    sounding = (energy > _ratio(-values["silence_db"])) & energies.has_speech
    phrases = between_pauses(sounding, values["pause_s"] / _STEP)
    if local:
        energy = _locally_normalized(energy, energy < _ratio(-values["very_low_db"]))
    smoothed = fuzzy_smoothed(energy)

    marks = np.zeros(len(energy), np.bool_)
    mark_boundaries(smoothed, *phrases, _PEAK_RATIO**strictness, marks)
    if split:
        ratios = np.array([_ratio(values["lower_peak_db"]), _ratio(values["higher_peak_db"])])
        distances = np.array([values["lower_peak_s"], values["higher_peak_s"]]) / _STEP
        mark_splits(
            energies.fine, *_segments(*phrases, marks), ratios**strictness, distances, marks
        )
    if assimilate:
        marks[_joints(energies, *_segments(*phrases, marks), values)] = False
    starts, ends = _segments(*phrases, marks)
    contours = {"normalized energy": energy, "smoothed energy": smoothed}
    return Cuts(starts * _STEP, ends * _STEP, contours, _STEP)


def _ratio(level_db: float) -> float:
    return float(10 ** (level_db / 10))


def _locally_normalized(energy: Floats, very_low: Bools) -> Floats:
    firsts = np.flatnonzero(np.diff(very_low, prepend=~very_low[0]))
    maxima = np.where(very_low[firsts], 1, np.maximum.reduceat(energy, firsts))
    return energy / maxima.repeat(np.diff(firsts, append=len(energy)))


def _segments(starts: Ints, ends: Ints, marks: Bools) -> tuple[Ints, Ints]:
    inner = np.flatnonzero(marks)
    return np.sort(np.concatenate([starts, inner])), np.sort(np.concatenate([ends, inner]))


def _joints(energies: Energies, starts: Ints, ends: Ints, values: Values) -> Ints:
    """The boundaries that part lone consonants from their syllables. A consonant whose residual
    falls is the tail of the syllable before it; any other opens the next."""

    def over(combine: np.ufunc, contour: Floats, firsts: Ints, lasts: Ints) -> Floats:
        edges = np.stack([firsts, lasts], axis=1).ravel()
        return combine.reduceat(np.append(contour, 0), edges)[::2]

    def keeps_less(combine: np.ufunc, share: float) -> Bools:
        whole = over(combine, energies.whole, starts, ends)
        return over(combine, energies.residual, starts, ends) < share * whole

    lone = keeps_less(np.maximum, values["max_ratio"]) & keeps_less(np.add, values["average_ratio"])
    middles = (starts + ends) // 2
    early = over(np.add, energies.residual, starts, middles)
    falls = early > _ratio(values["fall_db"]) * over(np.add, energies.residual, middles, ends)
    touches_last, touches_next = starts == np.roll(ends, 1), ends == np.roll(starts, -1)
    backward = touches_last & (falls | ~touches_next)
    return np.concatenate([starts[lone & backward], ends[lone & ~backward & touches_next]])
