"""The step from Indonesian words to their syllables."""

import re
from dataclasses import dataclass

from lafal.batch.corpus import Block
from lafal.batch.step import Piece, Step
from lafal.batch.writers import text_lines
from lafal.lexicon.spellings import POINT
from lafal.text.tokens import Counts
from lafal.words.points import has_points
from lafal.words.syllabifying import plain_letters, syllabify

_LATIN = re.compile("[a-z]")


@dataclass(frozen=True)
class Syllabify(Step):
    """Writes each word beside its syllables."""

    foreign_input = "the input has no Latin letters; syllabify reads Indonesian words"

    def rehearse(self) -> None:
        self(["latihan"])

    def __call__(self, block: Block) -> Piece:
        words = list(block)
        native = sum(bool(_LATIN.search(plain_letters(word))) for word in words)
        counts = Counts(len(words), len(words), native, native=native, foreign=len(words) - native)
        return Piece(text_lines(map(_row, words, syllabify(words))), counts)


def _row(word: str, split: str) -> str:
    return f"{word.replace(POINT, '') if has_points(word) else word}\t{split}"
