"""The default method: vowels are peaks of sonority, and a syllable starts in the dip before one."""

import numpy as np

from lafal.arrays import Bools, Ints
from lafal.speech.bands import STEP, Bands, measure_bands
from lafal.speech.contours import find_vowels, syllable_starts
from lafal.speech.cuts import Cuts, Method, Values
from lafal.speech.frames import between_pauses, blurred

_QUIETEST_VOWEL = -25  # decibels
# Tuning would raise this until it suited one microphone, and lost vowels on a brighter one.
_LEAST_VOICING = -3
_USUAL_SYLLABLE = 0.15 / STEP
_SHORTEST_PAUSE = 0.17 / STEP
_LONGEST_ONSET = round(0.35 / STEP)
_INAUDIBLE_ONSET = round(0.02 / STEP)  # a syllable after a pause starts before it can be heard


def _cut(bands: Bands, values: Values, strictness: float) -> Cuts:
    weights = np.array([values["voice_weight"], 1, values["formant_weight"], values["hiss_weight"]])
    sonority = blurred(weights / weights.sum() @ bands.levels, values["smoothing_s"] / STEP)
    sounding = bands.loudness > np.maximum(-values["silence_db"], bands.noise)
    voiced = sounding & (bands.loudness > _QUIETEST_VOWEL) & (bands.voicing > _LEAST_VOICING)

    least_dip = values["dip_db"] * strictness
    vowels = find_vowels(sonority, voiced, least_dip, _USUAL_SYLLABLE, values["span_power"])

    appeal = values["fall_weight"] * bands.voice_fall - sonority
    lead, pull = values["lead_s"] / STEP, values["pull_db_per_s"] * STEP
    starts = syllable_starts(sonority, appeal, vowels, lead, pull)
    starts, ends = _leave_out_pauses(starts, vowels, sounding)
    contours = {"loudness (dB)": bands.loudness.clip(-70), "sonority (dB)": sonority}
    return Cuts(starts * STEP, ends * STEP, contours, STEP)


def _leave_out_pauses(starts: Ints, vowels: Ints, sounding: Bools) -> tuple[Ints, Ints]:
    """Within a phrase each syllable ends where the next starts; the outer ones reach its edges."""
    phrase_starts, phrase_ends = between_pauses(sounding, _SHORTEST_PAUSE)
    phrase = np.searchsorted(phrase_starts, vowels, "right") - 1
    opens = np.diff(phrase, prepend=-1) > 0
    onsets = np.maximum(phrase_starts[phrase] - _INAUDIBLE_ONSET, vowels - _LONGEST_ONSET)
    starts = np.where(opens, onsets.clip(0), starts)
    return starts, np.where(np.roll(opens, -1), phrase_ends[phrase], np.roll(starts, -1))


SONORITY = Method(
    measure_bands,
    _cut,
    {
        "voice_weight": (0, 1),
        "formant_weight": (0, 1),
        "hiss_weight": (0, 1),
        "smoothing_s": (0.01, 0.025),
        "silence_db": (25, 50),
        "dip_db": (0.2, 3),
        "span_power": (0, 1.5),
        "fall_weight": (0, 6),
        "lead_s": (0.01, 0.13),
        "pull_db_per_s": (0, 200),
    },
)
