"""What a network is given to learn from, as plain arrays that can be sent to another process."""

import unicodedata
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from lafal.arrays import Ints, offsets_of
from lafal.engines.common.filters import neighbouring_letters
from lafal.engines.common.shards import Shards
from lafal.lexicon.aligned import AlignedWords
from lafal.lexicon.spellings import Spellings

_MARKS = ((), ("point",), ("repeat",), ("point", "repeat"))
INPUTS_A_LETTER = len(_MARKS)


class Parts(NamedTuple):
    """Symbol `i` is embedded as the sum of `numbers[offsets[i]:offsets[i + 1]]`, so that a rare
    symbol learns from the common ones that share its parts."""

    numbers: Ints
    offsets: Ints

    @classmethod
    def of(cls, symbols: Iterable[Sequence[str]]) -> "Parts":
        rows = list(symbols)
        number_of: dict[str, int] = {}
        numbers = [number_of.setdefault(part, len(number_of)) for part in chain(*rows)]
        return cls(np.array(numbers), offsets_of([len(row) for row in rows]))


class Lesson(NamedTuple):
    """Aligned words. Word `i` is `inputs[offsets[i]:offsets[i + 1]]`."""

    inputs: Ints  # for each letter, see `inputs_of`
    labels: Ints  # for each letter, its class
    offsets: Ints
    input_parts: Parts
    class_parts: Parts
    shard_letters: Ints  # for each shard, its letter's number
    shard_labels: Ints  # and its class


def inputs_of(words: Spellings, shards: Shards) -> Ints:
    """A number for each letter that also tells whether a syllable point follows it, and whether
    it repeats the letter before. Stored networks depend on these numbers."""
    repeats = words.letters == neighbouring_letters(words)[0]
    numbers = shards.numbered(words.letters).astype(np.int64)
    return np.asarray(INPUTS_A_LETTER * numbers + 2 * repeats + words.points)


def shard_labels(shards: Shards) -> Ints:
    """For each shard, its class's position among the sorted classes."""
    return np.unique(shards.classes, return_inverse=True)[1]


def lesson_of(aligned: AlignedWords, shards: Shards) -> Lesson:
    commonest = dict(zip(reversed(shards.letters), reversed(shards.classes), strict=True))
    letters = [_letter_parts(letter, commonest.get(letter, "")) for letter in shards.symbols]
    classes = np.unique(shards.classes)
    return Lesson(
        inputs_of(aligned.spellings, shards),
        np.searchsorted(classes, aligned.classes)[aligned.labels],
        aligned.spellings.offsets,
        Parts.of([*parts, *marks] for parts in letters for marks in _MARKS),
        Parts.of(map(_class_parts, classes.tolist())),
        shards.letter_numbers.astype(np.int64),
        shard_labels(shards),
    )


def _letter_parts(letter: str, usual_class: str) -> list[str]:
    """Its base and marks, and its usual phones: these tell that kana ka and sa end alike."""
    pieces = unicodedata.normalize("NFD", letter)
    phones = usual_class.split()
    return [f"letter {letter}", *(f"piece {p}" for p in pieces), *(f"phone {p}" for p in phones)]


def _class_parts(name: str) -> list[str]:
    """Its phones, and their characters: a mark of tone or length means the same on any vowel."""
    phones = name.split()
    pieces = unicodedata.normalize("NFD", "".join(phones))
    return [f"class {name}", *(f"phone {p}" for p in phones), *(f"piece {p}" for p in pieces)]


class Plan(NamedTuple):
    """How large a network is, and how long and how gently it is trained."""

    units: int
    epochs: int
    dropout: float
    decay: float
    words_a_step: int
