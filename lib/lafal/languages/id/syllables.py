"""Syllable points as the KBBI dictionary sets them: affix boundaries first, then sounds."""

import re
import unicodedata
from collections.abc import Sequence

import numpy as np

from lafal.arrays import Bools, Ints
from lafal.compiled import compiled, composite, inlined, interpretable
from lafal.languages.id import sound_patterns
from lafal.languages.id.affix_tries import ASCII
from lafal.languages.id.sounds import VOWELS
from lafal.lexicon.spellings import Spellings

_PLAIN_TEXT = re.compile("[a-z]*")
_LATIN_END = 0x250
_VOWEL, _LINKING_VOWEL = 1, 2
_DIGRAPH, _FINAL_DIPHTHONG, _OPEN_DIPHTHONG, _LONE_DIPHTHONG, _ONSET, _CODA = 1, 2, 4, 8, 16, 32


def _plain_letters() -> Ints:
    """By code point, the letter a to z under any accent, or else 0."""
    bases = (unicodedata.normalize("NFD", chr(code))[0].lower() for code in range(_LATIN_END))
    return np.array([*(ord(base) if "a" <= base <= "z" else 0 for base in bases), 0], np.int32)


def _flags(shape: tuple[int, ...], members: dict[int, Sequence[str]]) -> Ints:
    table = np.zeros(shape, np.uint8)
    for flag, spellings in members.items():
        for spelling in spellings:
            table[tuple(map(ord, spelling))] |= flag
    return table


# These are passed to the compiled loop, whose cache would not notice a change in a table.
_PLAIN = _plain_letters()
_KINDS = _flags((ASCII,), {_VOWEL: VOWELS, _LINKING_VOWEL: sound_patterns.LINKING_VOWEL})
_PAIRS = _flags(
    (ASCII, ASCII),
    {
        _DIGRAPH: sound_patterns.DIGRAPHS,
        _FINAL_DIPHTHONG: sound_patterns.FINAL_DIPHTHONGS,
        _OPEN_DIPHTHONG: sound_patterns.OPEN_DIPHTHONGS,
        _LONE_DIPHTHONG: sound_patterns.LONE_DIPHTHONGS,
        _ONSET: sound_patterns.ONSETS,
        _CODA: sound_patterns.CODAS,
    },
)
_BOUND_FORMS = Spellings.of(sound_patterns.BOUND_FORMS)
TABLES = _KINDS, _PAIRS, _BOUND_FORMS.letters, _BOUND_FORMS.offsets


def are_plain(words: Spellings) -> bool:
    """Whether each word is one run of the letters a to z."""
    return "" not in words.words and bool(_PLAIN_TEXT.fullmatch("".join(words.words)))


def plain_runs(words: Spellings) -> tuple[Ints, Ints, Ints]:
    """The letters without accents, and where each unbroken run within a word starts and ends."""
    letters = _PLAIN.take(words.letters, mode="clip")
    is_letter = letters != 0
    joined = np.zeros(len(letters) + 1, np.bool_)
    joined[1:-1] = is_letter[:-1] & is_letter[1:]
    joined[words.offsets] = False
    starts, ends = np.flatnonzero(is_letter & ~joined[:-1]), np.flatnonzero(is_letter & ~joined[1:])
    return letters, starts, ends + 1


@composite
def syllable_points(
    tables: tuple[Ints, ...], letters: Ints, starts: Ints, ends: Ints, likeliest: Ints
) -> Bools:
    """For each letter, whether a point follows it, from `TABLES` and each run's likeliest split."""
    points = np.zeros(len(letters), np.bool_)
    _mark_points(letters, starts, ends, likeliest[0], likeliest[1], likeliest[2], points, *tables)
    return points


@interpretable
@compiled
def _mark_points(
    letters: Ints,
    starts: Ints,
    ends: Ints,
    root_starts: Ints,
    root_ends: Ints,
    lost: Ints,
    points: Bools,
    kinds: Ints,
    pairs: Ints,
    bound_letters: Ints,
    bound_offsets: Ints,
) -> None:
    """Puts one point between each vowel and the next, unless they are a diphthong."""
    for run in range(len(starts)):
        root_start, root_end = starts[run] + root_starts[run], starts[run] + root_ends[run]
        bound_end = _bound_form_end(letters, root_start, root_end, bound_letters, bound_offsets)
        vowel = -1
        root_vowels = 0  # before `at`
        for at in range(starts[run], ends[run]):
            if not kinds[letters[at]]:
                continue
            if vowel < 0:
                pass
            elif vowel < root_start <= at and not lost[run]:
                points[root_start - 1] = True
            elif vowel < root_end <= at:
                points[root_end - 1] = True
            elif vowel < bound_end <= at:
                points[bound_end - 1] = True
            elif at > vowel + 1:
                linking = root_vowels > 1 and kinds[letters[vowel]] & _LINKING_VOWEL != 0
                points[_syllable_start(letters, vowel + 1, at, linking, pairs) - 1] = True
            else:
                pair = pairs[letters[vowel], letters[at]]
                if at + 1 == root_start or at + 1 == bound_end:
                    points[vowel] = not pair & _FINAL_DIPHTHONG
                elif at + 1 == root_end:
                    kind = _LONE_DIPHTHONG if root_vowels == 1 else _FINAL_DIPHTHONG
                    points[vowel] = not pair & kind
                elif pair & _OPEN_DIPHTHONG:
                    points[vowel] = not _is_open(letters, at + 1, root_end, kinds, pairs)
                else:
                    points[vowel] = True
            vowel = at
            root_vowels += at >= root_start


@inlined
def _bound_form_end(letters: Ints, start: int, end: int, forms: Ints, offsets: Ints) -> int:
    """Where a bound form that begins `letters[start:end]` ends, or -1."""
    found = -1
    for form in range(len(offsets) - 1):
        at, place = start, offsets[form]
        while at < end and place < offsets[form + 1] and letters[at] == forms[place]:
            at, place = at + 1, place + 1
        if place == offsets[form + 1] and (at == end or at + 2 < end):
            found = at
    return found


@inlined
def _syllable_start(letters: Ints, start: int, end: int, linking: bool, pairs: Ints) -> int:
    """Where the next syllable begins among the consonants `letters[start:end]`."""
    first_pair = pairs[letters[start], letters[start + 1]]
    second = start + 2 if first_pair & _DIGRAPH else start + 1
    if second == end or (linking and first_pair & _ONSET):
        return start
    if second + 1 == end:
        return second
    whole = pairs[letters[second], letters[second + 1]] & (_ONSET | _DIGRAPH)
    return second if whole and not first_pair & _CODA else second + 1


@inlined
def _is_open(letters: Ints, at: int, end: int, kinds: Ints, pairs: Ints) -> bool:
    """Whether at most one consonant lies between `at` and a vowel before `end`."""
    if at + 1 < end and not kinds[letters[at]]:
        at += 2 if pairs[letters[at], letters[at + 1]] & _DIGRAPH else 1
    return at < end and kinds[letters[at]] != 0
