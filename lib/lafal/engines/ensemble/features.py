"""What a word's spelling tells about a letter in it.

Stored networks depend on these templates and their order: changing one needs a new model format.
"""

from collections.abc import Iterable, Iterator

import numpy as np

from lafal.arrays import Bools, Ints, offsets_of
from lafal.engines.common.patterns import padded_symbols
from lafal.engines.common.shards import Shards
from lafal.lexicon.spellings import Spellings

Template = tuple[Ints, int]  # a value for each letter, and how many values there can be

_REACH = 5
_PAIR_BUCKETS, _TRIPLE_BUCKETS = 1 << 10, 1 << 11


class Focus:
    """Some letters of a batch, and views of what surrounds each."""

    def __init__(self, words: Spellings, letters: Ints, shards: Shards, vowels: Bools) -> None:
        self.words, self.letters = words, letters
        self.symbols = len(shards.symbols)
        self.word = words.word_of_letter()[letters]
        self.start, self.end = words.offsets[self.word], words.offsets[self.word + 1]
        self.numbers = shards.numbered(words.letters)
        self.is_vowel = vowels[self.numbers]
        self.vowels_up_to = running_count(self.is_vowel)
        codes, places = padded_symbols(words.without_points(), _REACH)
        self._padded, self._places = shards.numbered(codes), places[letters]

    def at(self, step: int | Ints) -> Ints:
        """The symbol so many letters to the right."""
        return self._padded.take(self._places + step)


def running_count(marked: Bools) -> Ints:
    """How many are marked before each place."""
    return offsets_of(marked.view(np.uint8))


def hashed(*columns: Ints, buckets: int = _PAIR_BUCKETS) -> Template:
    mixed: Ints = np.zeros(len(columns[0]), np.uint32)
    for column in columns:
        mixed = (mixed ^ (mixed >> 15) ^ (column.astype(np.uint32) + 1)) * np.uint32(0x9E3779B1)
    return mixed >> (33 - buckets.bit_length()), buckets


def capped(counts: Ints, most: int) -> Template:
    return np.minimum(counts, most), most + 1


def numbered(templates: Iterable[Template], first: int = 0) -> tuple[Ints, int]:
    """A row of feature numbers for each letter, counted from `first`; and the next free number."""
    columns, sizes = zip(*templates, strict=True)
    rows = np.array(columns, np.int32).T.copy()
    bases = offsets_of(sizes) + first
    rows += bases[:-1].astype(np.int32)
    return rows, int(bases[-1])


def spelling_templates(focus: Focus) -> Iterator[Template]:
    near = {step: focus.at(step) for step in range(-_REACH, _REACH + 1)}
    before, after = focus.letters - focus.start, focus.end - focus.letters - 1
    ending = [focus.at(after - back) for back in range(4)]
    opening = [focus.at(forth - before) for forth in range(3)]
    for symbol in (*near.values(), *ending, *opening[:2]):
        yield symbol, focus.symbols
    for step in range(-2, 3):
        yield hashed(near[step], near[step + 1])
    for step in range(-2, 2):
        yield hashed(near[step], near[step + 1], near[step + 2], buckets=_TRIPLE_BUCKETS)
    yield from (hashed(*ending[:2]), hashed(*ending[:3]), hashed(*opening))
    yield from (capped(before, 11), capped(after, 11))


def vowel_templates(focus: Focus) -> Iterator[Template]:
    """Stress and vowel harmony reach across any number of consonants."""
    count, places = focus.vowels_up_to, np.append(np.flatnonzero(focus.is_vowel), 0)
    last, following = count[focus.letters] - 1, count[focus.letters + 1]
    before, after = last + 1 - count[focus.start], count[focus.end] - following
    ahead = [places.take(following + n, mode="clip") for n in range(3)]
    behind = [places.take(last - n, mode="clip") for n in range(2)]
    next_vowels = [focus.numbers[at] * (after > n) for n, at in enumerate(ahead)]
    last_vowels = [focus.numbers[at] * (before > n) for n, at in enumerate(behind)]
    for vowel in (*next_vowels, *last_vowels):
        yield vowel, focus.symbols
    gap = capped((ahead[0] - focus.letters) * (after > 0), 4)
    yield from (gap, capped(after, 6), capped(before, 6))
    yield hashed(focus.at(0), *next_vowels[:2], gap[0])


def point_templates(focus: Focus) -> Iterator[Template]:
    points, letters = focus.words.points, focus.letters
    nearby = np.zeros(len(letters), np.int64)
    for at in (letters + step for step in range(-2, 3)):
        nearby = 2 * nearby + (
            points.take(at, mode="clip") & (at >= focus.start) & (at < focus.end)
        )
    yield nearby, 32
    count = running_count(points)
    before, after = count[letters] - count[focus.start], count[focus.end] - count[letters]
    yield np.minimum(before, 4) * 6 + np.minimum(after, 5), 30
