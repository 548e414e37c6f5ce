import math
from statistics import median

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lafal.speech.contours import fuzzy_smoothed


def most(share):
    if share <= 0.1 or share >= 0.9:
        return float(share >= 0.9)
    return (1 - math.cos(math.pi * (share - 0.1) / 0.8)) / 2


def plainly_smoothed(energy):
    padded = [0] * 3 + list(energy) + [0] * 3
    level, levels = 0, []
    for frame in range(len(energy)):
        inputs = [min(max(value - level, -0.45), 0.45) for value in padded[frame : frame + 7]]
        for centre in np.linspace(-0.45, 0.45, 11):
            memberships = [1 - 2 * abs(value - centre) / 0.18 for value in inputs]
            if inside := [membership for membership in memberships if membership > 1e-12]:
                level += centre * median(inside) * most(len(inside) / 7)
        levels.append(level)
    return levels


@given(st.integers(0, 2**32), st.sampled_from([0.02, 0.2, 1.0]))
def test_agrees_with_the_plain_smoother(seed, roughness):
    random = np.random.default_rng(seed)
    energy = (1 - roughness) * random.random(5).repeat(9) + roughness * random.random(45)
    assert fuzzy_smoothed(energy) == pytest.approx(plainly_smoothed(energy), abs=1e-9)


def test_a_spike_goes_and_a_step_stays():
    energy = np.repeat([0.0, 0.8], 30)
    energy[10] = 1
    smoothed = fuzzy_smoothed(energy)
    assert smoothed[:25].max() < 0.02
    assert smoothed[36:55] == pytest.approx(0.8, abs=0.01)


def test_a_valley_is_not_delayed():
    energy = 0.5 + 0.4 * np.cos(np.linspace(0, 2 * np.pi, 101))
    assert abs(10 + fuzzy_smoothed(energy)[10:90].argmin() - 50) <= 1
