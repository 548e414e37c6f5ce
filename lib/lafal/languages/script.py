"""Scripts that are written in units, and rules that read them without a lexicon."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from lafal.arrays import Bools, code_points
from lafal.lexicon.spellings import Spellings

EDGE = "#"  # either end of a word


class WrittenUnits(NamedTuple):
    """A unit is a consonant with its sign, or any other letter alone."""

    consonants: str
    signs: Mapping[str, str]  # the vowel letter that each stands for; "" for one that silences
    inherent: str  # the vowel of a consonant without a sign

    def attached(self, words: Spellings) -> Bools:
        """For each letter, whether it is the sign of the consonant before it."""
        attached = np.roll(np.isin(words.letters, code_points(self.consonants)), 1)
        attached[words.offsets[:-1][np.diff(words.offsets) > 0]] = False
        return attached & np.isin(words.letters, code_points("".join(self.signs)))

    def points(self, words: Spellings) -> Bools:
        """For each letter, whether another unit begins after it."""
        points = ~np.roll(self.attached(words), -1)
        points[words.offsets[1:][np.diff(words.offsets) > 0] - 1] = False
        return points


class SoundRule(NamedTuple):
    """A letter's sound in one context.

    Contexts are spelled out: every vowel is a full letter, the inherent one too, and no signs
    remain. So a consonant comes straight after another only if that one is bare.
    """

    letter: str
    sound: str  # "" for silence
    after: str = ""  # one of these letters precedes it
    before: Sequence[str] = ""  # one of these letters, or runs of letters, follows it


class Notation(NamedTuple):
    """A way to write sounds. One that it does not list is written as it is named."""

    phones: Mapping[str, str]
    doubled: Mapping[str, str]  # for a sound that comes twice in a row
    gap: str  # between the sounds of one unit


class SoundRules(NamedTuple):
    """All that the `rules` engine needs to read a language."""

    usual: Mapping[str, str]  # each letter's sound where no rule applies
    rule_sets: Mapping[str, Sequence[SoundRule]]  # in each, the first rule that fits wins
    notations: Mapping[str, Notation]
