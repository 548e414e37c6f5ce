"""Syllables of a word whose spelling does not show them, found from its sounds."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from lafal.languages.id.sounds import DIPHTHONGS
from lafal.lexicon.spellings import POINT

_VOWELS = frozenset("aeiouə")
_ONSETS = frozenset(
    [
        *((first, "r") for first in ("b", "d", "f", "k", "p", "t", "ɡ")),
        *((first, "j") for first in ("b", "f", "k", "m", "p", "v")),
        ("k", "w"),
    ]
)
# Only after another consonant: com.plain, but up.load.
_LATE_ONSETS = frozenset((first, "l") for first in ("b", "f", "k", "p", "ɡ"))


class Syllabified(NamedTuple):
    """One pronunciation of a word, with syllables that begin and end between its letters."""

    pointed: str  # down.load
    classes: list[str]  # the phones, letter by letter


def syllabified(word: str, classes: Sequence[str]) -> Syllabified:
    """One point between each vowel and the next, unless one letter holds both as a diphthong."""
    letters = [at for at, own in enumerate(classes) for _ in own.split()]
    phones = " ".join(classes).split()
    vowels = [at for at, phone in enumerate(phones) if phone in _VOWELS]
    starts = set()
    for last, vowel in pairwise(vowels):
        between = tuple(phones[last + 1 : vowel])
        is_glide = not between and letters[last] == letters[vowel]
        if is_glide and (phones[last], phones[vowel]) in DIPHTHONGS:
            continue
        is_cluster = between[-2:] in _ONSETS or (len(between) > 2 and between[-2:] in _LATE_ONSETS)
        onset = 2 if is_cluster else len(between) > 0
        first = vowel - onset
        if letters[first - 1] == letters[first] < len(word) - 1:
            # The s of tek.si moves from the x to the next letter.
            shared = letters[first]
            letters[first:] = [max(letter, shared + 1) for letter in letters[first:]]
        if letters[first - 1] < letters[first]:
            starts.add(letters[first])
    moved: list[list[str]] = [[] for _ in word]
    for letter, phone in zip(letters, phones, strict=True):
        moved[letter].append(phone)
    pointed = "".join(POINT * (at in starts) + letter for at, letter in enumerate(word))
    return Syllabified(pointed, list(map(" ".join, moved)))
