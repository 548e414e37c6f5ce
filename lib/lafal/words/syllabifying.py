"""Indonesian words as users write them, split into syllables."""

import unicodedata
from collections.abc import Iterable
from functools import cache

from lafal.languages import language_named
from lafal.lexicon.cleaning import clean
from lafal.lexicon.spellings import Spellings
from lafal.limits import MAX_WORD_LETTERS
from lafal.words.points import has_points


def syllabify(words: Iterable[str] | str) -> list[str]:
    """Each Indonesian word with its points, as `ber.a.ngin`. Case and given points are kept."""
    asked = [words] if isinstance(words, str) else list(words)
    written = Spellings.of(list(map(clean, asked)))
    syllable_points = language_named("id").syllable_points
    assert syllable_points
    points = syllable_points(Spellings.of(list(map(plain_letters, written.words))))
    return [
        word if has_points(word) or len(word) > MAX_WORD_LETTERS else split
        for word, split in zip(asked, written.with_points(points).pointed(), strict=True)
    ]


def plain_letters(word: str) -> str:
    """In lower case and without accents, letter for letter, so that its points fit the word."""
    return word.lower() if word.isascii() else "".join(map(_plain, word))


@cache
def _plain(letter: str) -> str:
    return unicodedata.normalize("NFD", letter.lower())[0]
