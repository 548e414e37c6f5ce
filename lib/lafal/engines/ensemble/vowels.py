"""Which letters act as vowels, in a script of which nothing is known."""

import numpy as np

from lafal.arrays import Bools
from lafal.engines.common.shards import Shards
from lafal.lexicon.spellings import Spellings


def likely_vowels(words: Spellings, shards: Shards) -> Bools:
    """For each symbol, by Sukhotin's method: vowels stand beside consonants, and seldom beside
    each other."""
    numbers = shards.numbered(words.letters)
    inside = np.ones(len(numbers), np.bool_)
    inside[words.offsets[1:] - 1] = False
    at = np.flatnonzero(inside & (numbers != np.roll(numbers, -1)))
    one, other = np.append(numbers[at], numbers[at + 1]), np.append(numbers[at + 1], numbers[at])
    vowels = np.zeros(len(shards.symbols), np.bool_)
    lead = np.bincount(one, minlength=len(vowels))
    while lead.max() > 0:
        vowel = lead.argmax()
        vowels[vowel], lead[vowel] = True, 0
        lead -= 2 * np.bincount(other[one == vowel], minlength=len(vowels))
    return vowels
