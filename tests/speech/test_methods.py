from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lafal.errors import LafalError
from lafal.speech import Parameters, segment
from lafal.speech.methods import METHODS

every_method = pytest.mark.parametrize("method", METHODS)


def starts_in(samples, method=None):
    return [found.start for found in segment(samples, rate=16_000, method=method)]


@pytest.mark.parametrize("pitch", [90, 140, 260])
def test_the_default_finds_starts_and_leaves_pauses_out(speak, pitch):
    spoken = speak("_masama_samama_", pitch=pitch)
    found = segment(spoken.samples, rate=spoken.rate)
    assert [syllable.start for syllable in found] == pytest.approx(spoken.starts, abs=0.05)
    gaps = [after.start - before.end for before, after in pairwise(found)]
    assert gaps == [0, 0, pytest.approx(0.3, abs=0.06), 0, 0]


@every_method
def test_every_method_finds_plain_syllables(speak, method):
    spoken = speak("_mamama_mama_")
    assert starts_in(spoken.samples, method) == pytest.approx(spoken.starts, abs=0.075)


@every_method
@pytest.mark.parametrize("gain", [1e-9, 0.37, -1, 3e4])
def test_gain_changes_nothing(utterance, method, gain):
    assert starts_in(utterance.samples * gain, method) == starts_in(utterance.samples, method)


@every_method
@pytest.mark.parametrize(
    "samples",
    [
        np.zeros(0),
        np.ones(1),
        np.zeros(16_000),
        np.full(16_000, 0.3),
        np.random.default_rng(0).integers(-1, 2, 160_000),
        np.sin(np.arange(48_000) * 2 * np.pi * 120 / 16_000),
    ],
    ids=["empty", "one sample", "zeros", "offset", "dither", "hum"],
)
def test_silence_gives_no_segments(method, samples):
    assert starts_in(samples, method) == []


def test_a_quiet_speaker_is_heard_some_seconds_after_a_loud_one(utterance):
    samples = np.concatenate([utterance.samples, np.zeros(64_000), utterance.samples / 30])
    assert len(starts_in(samples)) == 12


@every_method
@settings(max_examples=25)
@given(st.integers(0, 2**32))
def test_segments_are_in_order_and_inside_the_recording(utterance, method, seed):
    random = np.random.default_rng(seed)
    values = {name: random.uniform(*bounds) for name, bounds in METHODS[method].ranges.items()}
    first, last = sorted(random.integers(len(utterance.samples), size=2))
    gains = (random.random(200) ** 3).repeat(200)[: last - first]
    samples = utterance.samples[first:last] * gains
    found = segment(samples, rate=16_000, parameters=Parameters(method, values))
    times = [0, *(time for syllable in found for time in syllable[:2]), len(samples) / 16_000]
    assert times == sorted(times)
    assert all(syllable.start < syllable.end for syllable in found)


def test_an_unknown_method_lists_the_known_ones():
    with pytest.raises(LafalError, match="did you mean 'alnsa'"):
        starts_in(np.zeros(10), "alnsaa")
