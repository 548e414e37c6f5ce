from typing import NamedTuple

import numpy as np
import pytest
import soundfile


class Utterance(NamedTuple):
    samples: np.ndarray
    rate: int
    starts: list[float]


def _speak(script, rate=16_000, pitch=140):
    """`a` is a vowel, `m` a hum, `s` a hiss and `_` a pause; a syllable starts at a consonant."""
    random = np.random.default_rng(0)
    lengths = np.array([{"a": 0.14, "m": 0.07, "s": 0.08, "_": 0.3}[sound] for sound in script])
    ends = lengths.cumsum()
    time = np.arange(round(ends[-1] * rate)) / rate

    def tones(sounds, pitches, heights):
        corners = np.stack([ends - lengths + 0.015, ends - 0.015], axis=1).ravel()
        swell = np.interp(time, corners, np.repeat([sound in sounds for sound in script], 2))
        phases = random.uniform(0, 2 * np.pi, (len(pitches), 1))
        return swell * (heights @ np.sin(2 * np.pi * np.outer(pitches, time) + phases))

    harmonics = np.arange(2 * pitch, 3000, pitch)
    samples = (
        tones("am", [pitch], np.array([0.04]))
        + tones("a", harmonics, 0.1 * np.exp(-(((harmonics - 700) / 400) ** 2)) + 0.01)
        + tones("s", random.uniform(3300, 3900, 40), np.full(40, 0.006))
        + random.normal(0, 1e-4, len(time))
    )
    return Utterance(samples, rate, (ends - lengths)[[sound in "ms" for sound in script]].tolist())


@pytest.fixture(scope="session")
def speak():
    return _speak


@pytest.fixture(scope="session")
def utterance():
    return _speak("_masama_samama_")


@pytest.fixture
def saved(tmp_path):
    def save(samples, rate=16_000, name="speech.wav", subtype=None):
        soundfile.write(tmp_path / name, samples, rate, subtype)
        return tmp_path / name

    return save
