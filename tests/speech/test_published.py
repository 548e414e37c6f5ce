"""Each step that tells one published variant from another, on contours made for it."""

import numpy as np
import pytest

from lafal.speech.methods import METHODS
from lafal.speech.published import Energies

VALUES = {
    "silence_db": 50,
    "pause_s": 0.1,
    "very_low_db": 35,
    "lower_peak_db": 6,
    "higher_peak_db": 6,
    "lower_peak_s": 0.02,
    "higher_peak_s": 0.02,
    "max_ratio": 0.5,
    "average_ratio": 0.5,
    "fall_db": 0,
}


def humps(*heights):
    """Each is 80 frames, or 0.2 s, long."""
    return np.outer(heights, np.hanning(81)[:-1]).ravel() + 1e-4


def starts(method, whole, residual=None, **values):
    energies = Energies(whole, whole, whole if residual is None else residual, has_speech=True)
    return METHODS[method].cut(energies, VALUES | values, 1.0).starts.tolist()


@pytest.mark.parametrize(("dip", "count"), [(0.6, 2), (0.72, 1)])
def test_a_peak_counts_if_it_is_half_as_high_again_as_the_next_minimum(dip, count):
    contour = np.interp(np.arange(200), [0, 50, 100, 150, 199], [0.01, 1, dip, 1, 0.01])
    assert len(starts("agn", contour)) == count


def test_local_normalization_lifts_a_weak_run():
    whole = humps(1, 0.01)
    energies = Energies(whole, whole, whole, has_speech=True)
    for method, height in ("agn", 0.01), ("aln", 1):
        smoothed = METHODS[method].cut(energies, VALUES, 1.0).contours["smoothed energy"]
        assert smoothed[85:].max() == pytest.approx(height, rel=0.1)


def test_splitting_finds_a_valley_that_smoothing_hides():
    whole = np.interp(np.arange(200), [0, 50, 100, 150, 199], [0.01, 1, 0.9, 1, 0.01])
    whole[100] = 0.1
    assert starts("aln", whole) == [0]
    assert starts("alns", whole) == [0, 0.25]
    for threshold in "lower_peak_db", "higher_peak_db", "lower_peak_s", "higher_peak_s":
        assert starts("alns", whole, **{threshold: 11}) == [0]


@pytest.mark.parametrize("method", ["alna", "alnsa"])
@pytest.mark.parametrize(("kept", "boundary"), [((0.2, 0.01), 0.4), ((0.01, 0.2), 0.2)])
def test_a_lone_consonant_joins_the_side_on_which_its_residual_is_higher(method, kept, boundary):
    whole = humps(1, 1, 1)
    residual = whole * np.repeat([1, 1, *kept, 1, 1], 40)
    assert starts(method, whole) == pytest.approx([0, 0.2, 0.4], abs=0.01)
    assert starts(method, whole, residual) == pytest.approx([0, boundary], abs=0.01)
