"""Cuts a recording into known syllables, at the starts that best suit evidence and lengths."""

from collections.abc import Callable, Sequence

import numpy as np

from lafal.arrays import Floats, Ints, offsets_of
from lafal.errors import LafalError
from lafal.speech.contours import best_lengths
from lafal.speech.cuts import Cuts

_STRICTNESSES = (1 / 16, 1 / 4, 1 / 2, 1, 2, 4, 8, 16)
_SAME_START = 0.026  # seconds
_PIECE = 0.04  # the spacing of the starts that have no evidence, such as between two vowels
_LONGEST_MEAN_SYLLABLE = 2.0
_PAUSE_EVIDENCE = 8
_LENGTH_WEIGHT = 5.0
_FINAL_LENGTHENING = 1.5
_BAND = 512  # pieces that are tried for each start; a fixed number keeps the time linear


def cut_into(sizes: Sequence[int], cut: Callable[[float], Cuts]) -> Cuts:
    """`sizes` holds each syllable's number of phones, and `cut` takes a strictness."""
    trials = {strictness: cut(strictness) for strictness in _STRICTNESSES}
    finest = trials[min(trials)]
    if not len(finest.starts):
        return finest
    starts, ends, firsts = _pieces(finest)
    evidence = np.zeros(len(starts) + 1)
    evidence[firsts] = sum(_near(finest.starts, trial.starts) for trial in trials.values())
    evidence[firsts[finest.starts != np.roll(finest.ends, 1)]] += _PAUSE_EVIDENCE

    clock = np.concatenate([[0], np.cumsum(ends - starts)])  # it stands still in pauses
    found = np.append(np.searchsorted(starts, trials[1].starts), len(starts))
    guide = np.interp(np.linspace(0, 1, len(sizes) + 1), np.linspace(0, 1, len(found)), found)
    fits = clock[-1] <= len(sizes) * _LONGEST_MEAN_SYLLABLE
    edges = _best_edges(clock, evidence, sizes, guide) if fits else None
    if edges is None:
        raise LafalError(
            f"{len(sizes)} syllables do not fit {clock[-1]:.2f} s of speech; check the transcript"
        )
    return finest._replace(starts=starts[edges[:-1]], ends=ends[edges[1:] - 1])


def _pieces(cuts: Cuts) -> tuple[Floats, Floats, Ints]:
    """Segments divided evenly: the pieces' starts and ends, and each segment's first piece."""
    lengths = cuts.ends - cuts.starts
    parts = (lengths / _PIECE).astype(np.int64).clip(1)
    offsets = offsets_of(parts)
    places = np.arange(offsets[-1]) - offsets[:-1].repeat(parts)
    starts = cuts.starts.repeat(parts) + places * (lengths / parts).repeat(parts)
    ends = np.roll(starts, -1)
    ends[offsets[1:] - 1] = cuts.ends
    return starts, ends, offsets[:-1]


def _near(times: Floats, others: Floats) -> Ints:
    before = np.searchsorted(others, times - _SAME_START)
    return (np.searchsorted(others, times + _SAME_START) - before).clip(max=1)


def _best_edges(
    clock: Floats, evidence: Floats, sizes: Sequence[int], guide: Floats
) -> Ints | None:
    """The piece at which each syllable starts, then the number of pieces; None if none will do."""
    shares = np.array(sizes, np.float64).clip(1)
    shares[-1] *= _FINAL_LENGTHENING
    expected = np.log(shares * clock[-1] / shares.sum())

    reach = min(max(25, 3 * len(clock) // len(sizes)), len(clock) - 1)
    log_lengths = np.zeros((len(clock), reach + 1))
    for back in range(1, reach + 1):
        log_lengths[back:, back] = np.log(clock[back:] - clock[:-back])

    band = min(_BAND, len(clock))
    firsts = (guide - band // 2).astype(np.int64).clip(0, len(clock) - band)
    firsts[0] = 0
    steps = best_lengths(log_lengths, evidence, expected, _LENGTH_WEIGHT, firsts, band)

    edges = [len(clock) - 1]
    for row in range(len(sizes), 0, -1):
        step = int(steps[row, edges[-1] - firsts[row]])
        if not step:
            return None
        edges.append(edges[-1] - step)
    return np.array(edges[::-1])
