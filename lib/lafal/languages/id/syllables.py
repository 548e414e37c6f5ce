"""Syllable points as the KBBI dictionary sets them: affix boundaries first, then sounds."""

import unicodedata
from collections.abc import Sequence

import numpy as np

from lafal.arrays import Bools, Ints
from lafal.compiled import compiled, inlined
from lafal.languages.id.sounds import VOWELS
from lafal.languages.id.stems import RootStemmer
from lafal.lexicon.spellings import Spellings

DIGRAPHS = ("ng", "ny", "sy", "kh")
FINAL_DIPHTHONGS = ("ai", "au", "ei", "oi")


def _plain(character: str) -> int:
    base = unicodedata.normalize("NFD", character)[0].lower()
    return ord(base) if "a" <= base <= "z" else 0


def _pair_table(pairs: Sequence[str]) -> Bools:
    table = np.zeros((128, 128), np.bool_)
    for first, second in map(tuple, pairs):
        table[ord(first), ord(second)] = True
    return table


_PLAIN = np.array([*(_plain(chr(code)) for code in range(0x250)), 0], np.int32)
_IS_VOWEL = np.array([chr(code) in VOWELS for code in range(128)])
_DIGRAPH = _pair_table(DIGRAPHS)
_DIPHTHONG = _pair_table(FINAL_DIPHTHONGS)
_I = ord("i")


def syllable_points(words: Spellings, stemmer: RootStemmer) -> Bools:
    """For each letter, whether a point follows it."""
    letters = _PLAIN.take(words.letters, mode="clip")
    starts, ends = _runs(letters != 0, words.offsets)
    stems = stemmer.best_guesses(letters, starts, ends)
    points = np.zeros(len(letters), np.bool_)
    _mark_points(letters, starts, ends, stems.start, stems.end, stems.lost, points)
    return points


def _runs(is_letter: Bools, offsets: Ints) -> tuple[Ints, Ints]:
    """Where each unbroken run of letters within a word starts and ends."""
    joined = np.zeros(len(is_letter) + 1, np.bool_)
    joined[1:-1] = is_letter[:-1] & is_letter[1:]
    joined[offsets] = False
    return np.flatnonzero(is_letter & ~joined[:-1]), np.flatnonzero(is_letter & ~joined[1:]) + 1


@compiled
def _mark_points(
    letters: Ints,
    starts: Ints,
    ends: Ints,
    root_starts: Ints,
    root_ends: Ints,
    lost: Ints,
    points: Bools,
) -> None:
    for run in range(len(starts)):
        first, last = starts[run], ends[run]
        root_start = first if lost[run] else first + root_starts[run]
        root_end = first + root_ends[run]
        vowel = -1
        for at in range(first, last):
            if not _IS_VOWEL[letters[at]]:
                continue
            if vowel < 0:
                pass
            elif vowel < root_start <= at:
                points[root_start - 1] = True
            elif vowel < root_end <= at and not (letters[root_end] == _I and at > vowel + 1):
                points[root_end - 1] = True
            elif at == vowel + 1:
                points[vowel] = not (at + 1 == root_end and _DIPHTHONG[letters[vowel], letters[at]])
            else:
                second = _after_consonant(letters, vowel + 1)
                points[vowel if second == at else second - 1] = True
            vowel = at


@inlined
def _after_consonant(letters: Ints, at: int) -> int:
    return at + 2 if _DIGRAPH[letters[at], letters[at + 1]] else at + 1
