"""Speech to syllable times."""

from lafal.speech.api import segment, tune
from lafal.speech.cuts import Syllable
from lafal.speech.parameters import Parameters

__all__ = ["Parameters", "Syllable", "segment", "tune"]
