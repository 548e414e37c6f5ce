"""The step from Indonesian words to their syllables."""

import re
import unicodedata
from dataclasses import dataclass
from functools import cache

from lafal.batch.corpus import Block
from lafal.batch.step import Piece, Step
from lafal.batch.writers import text_lines
from lafal.languages import language_named
from lafal.lexicon.spellings import POINT, Spellings
from lafal.limits import MAX_WORD_LETTERS
from lafal.model.points import has_points
from lafal.model.tokens import Counts
from lafal.text.cleaning import clean

_LATIN = re.compile("[a-z]")


@dataclass(frozen=True)
class Syllabify(Step):
    foreign_input = "the input has no Latin letters; syllabify reads Indonesian words"

    def rehearse(self) -> None:
        self(["latihan"])

    def __call__(self, block: Block) -> Piece:
        written = Spellings.of(list(map(clean, block)))
        keys = list(map(_key, written.words))
        syllable_points = language_named("id").syllable_points
        assert syllable_points
        split = written.with_points(syllable_points(Spellings.of(keys))).pointed()
        native = sum(map(bool, map(_LATIN.search, keys)))
        counts = Counts(len(keys), len(keys), native, native=native, foreign=len(keys) - native)
        return Piece(text_lines(map(_row, block, split)), counts)


def _row(word: str, split: str) -> str:
    if has_points(word):
        return f"{word.replace(POINT, '')}\t{word}"
    return f"{word}\t{split if len(word) <= MAX_WORD_LETTERS else word}"


def _key(word: str) -> str:
    """In lower case and without accents, letter for letter, so that its points fit the word."""
    return word.lower() if word.isascii() else "".join(map(_plain, word))


@cache
def _plain(letter: str) -> str:
    return unicodedata.normalize("NFD", letter.lower())[0]
