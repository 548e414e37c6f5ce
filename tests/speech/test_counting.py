from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lafal.errors import LafalError
from lafal.speech import counting, segment
from lafal.speech.methods import METHODS
from lafal.words.answers import Pronunciation


def word(spelling, phones=None):
    phones = " ".join(spelling) if phones is None else phones
    return Pronunciation(spelling, tuple(phones.split()), tuple(spelling.split(".")), *[None] * 3)


def test_segments_get_their_syllables_and_phones(utterance):
    words = [word("ma.sa.nya", "m a . s a . ɲ a"), word("sa.ma"), word("me", "m ə")]
    found = segment(utterance.samples, rate=16_000, words=words)
    assert [syllable.syllable for syllable in found] == ["ma", "sa", "nya", "sa", "ma", "me"]
    assert (found[2].phones, found[5].phones) == (("ɲ", "a"), ("m", "ə"))
    assert [syllable.start for syllable in found] == pytest.approx(utterance.starts, abs=0.05)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("count", [1, 4, 6, 9, 20])
def test_the_count_is_the_transcripts(utterance, method, count):
    found = segment(utterance.samples, rate=16_000, method=method, words=[word("ma")] * count)
    times = [time for syllable in found for time in syllable[:2]]
    assert len(found) == count
    assert times == sorted(times)
    assert all(syllable.start < syllable.end for syllable in found)


def test_a_syllable_with_no_dip_before_it_does_not_shift_the_others(speak):
    spoken = speak("_samaasama_")
    found = segment(spoken.samples, rate=16_000, words=[word("sa.ma.a.sa.ma")])
    assert [found[index].start for index in (0, 1, 3, 4)] == pytest.approx(spoken.starts, abs=0.05)


def test_labels_stay_in_step_in_a_recording_longer_than_the_band(utterance):
    seconds = len(utterance.samples) / 16_000
    found = segment(np.tile(utterance.samples, 60), rate=16_000, words=[word("ma.sa")] * 180)
    expected = [turn * seconds + start for turn in range(60) for start in utterance.starts]
    assert [syllable.start for syllable in found] == pytest.approx(expected, abs=0.05)


@given(st.integers(0, 2**32), st.lists(st.integers(1, 4), min_size=1, max_size=5))
def test_the_search_agrees_with_trying_every_division(seed, sizes):
    random = np.random.default_rng(seed)
    clock = np.cumsum([0, *random.uniform(0.04, 0.08, 10)])
    evidence = random.uniform(0, 8, 11)
    shares = np.array([*sizes[:-1], 1.5 * sizes[-1]])

    def merit(edges):
        misfits = np.log(np.diff(clock[edges]) / (shares * clock[-1] / shares.sum()))
        return evidence[edges].sum() - 5 * (misfits**2).sum()

    divisions = [[0, *inner, 10] for inner in combinations(range(1, 10), len(sizes) - 1)]
    guide = np.linspace(0, 11, len(sizes) + 1)
    assert counting._best_edges(clock, evidence, sizes, guide).tolist() == max(divisions, key=merit)


def test_silence_has_no_segments_whatever_the_transcript():
    assert segment(np.zeros(16_000), rate=16_000, words=[word("ma")]) == []


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ([word("ma")] * 500, "500 syllables do not fit"),
        ([word("ma")], "1 syllables do not fit"),
        ([], "no words"),
        ([word("ma.ma", "m a m a")], "syllable breaks"),
        ([word("தமிழ்", "")], "cannot split 'தமிழ்'"),
    ],
)
def test_a_transcript_that_cannot_be_right_is_refused(utterance, words, message):
    with pytest.raises(LafalError, match=message):
        segment(np.tile(utterance.samples, 3), rate=16_000, words=words)
