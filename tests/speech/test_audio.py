import numpy as np
import pytest

from lafal.errors import LafalError
from lafal.speech import audio, segment


def times(syllables):
    return np.array([found[:2] for found in syllables])


@pytest.mark.parametrize(
    ("name", "subtype", "rate", "channels"),
    [
        ("a.wav", "PCM_U8", 8000, [1]),
        ("a.wav", "ULAW", 11_025, [1]),
        ("a.wav", "PCM_16", 44_100, [1, 1]),
        ("a.wav", "PCM_24", 48_000, [0, 1]),
        ("a.wav", "PCM_32", 22_050, [1, -1]),
        ("a.wav", "FLOAT", 96_000, [1e6]),
        ("a.flac", "PCM_24", 32_000, [1, 0.5, 0, 0, 0.2, 1]),
    ],
)
def test_any_rate_width_and_channels(speak, saved, utterance, name, subtype, rate, channels):
    samples = np.outer(speak("_masama_samama_", rate).samples, channels)
    found = segment(saved(samples, rate, name, subtype))
    assert times(found) == pytest.approx(times(segment(saved(utterance.samples))), abs=0.025)


def test_a_file_and_its_samples_agree_across_blocks(saved, utterance):
    samples = np.tile(utterance.samples, 12)
    found = segment(saved(samples, subtype="DOUBLE"))
    assert len(found) == 72
    assert found == segment(samples, rate=16_000)


def test_integers_and_a_constant_offset_are_understood(utterance):
    shifted = (utterance.samples * 20_000 + 32_768).astype(np.uint16)
    expected = times(segment(utterance.samples, rate=16_000))
    assert times(segment(shifted, rate=16_000)) == pytest.approx(expected, abs=0.006)


@pytest.mark.parametrize("name", ["cut.wav", "cut.flac"])
@pytest.mark.parametrize("share", [0, 0.0003, 0.5])
def test_a_file_that_is_cut_short_is_refused_by_name(saved, utterance, name, share):
    path = saved(utterance.samples, name=name)
    path.write_bytes(path.read_bytes()[: int(path.stat().st_size * share)])
    with pytest.raises(LafalError, match=name):
        segment(path)


def test_a_wav_written_to_a_pipe_has_no_length_to_fall_short_of(saved, utterance):
    path = saved(utterance.samples)
    expected, whole = segment(path), path.read_bytes()
    path.write_bytes(whole[:40] + b"\xff\xff\xff\xff" + whole[44:])
    assert segment(path) == expected


def test_a_recording_over_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(audio, "MAX_RECORDING_HOURS", 0.005)
    with pytest.raises(LafalError, match="longer than the limit"):
        segment(np.zeros(30 * 8000), rate=8000)


@pytest.mark.parametrize(
    ("samples", "rate", "message"),
    [
        ([0, np.nan], 8000, "NaN"),
        (np.zeros((2, 8000)), 8000, "instants, channels"),
        (["a"], 8000, "must be numbers"),
        ([0.0], 0, "rate"),
        ([0.0], None, "rate"),
        ("speech.wav", 8000, "its own rate"),
        ("missing.wav", None, "missing.wav"),
    ],
)
def test_mistakes_are_named(samples, rate, message):
    with pytest.raises(LafalError, match=message):
        segment(samples, rate=rate)
