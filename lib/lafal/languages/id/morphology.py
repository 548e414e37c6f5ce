"""The way in to stems and syllables. Numba and the root list load on first use."""

from collections.abc import Sequence
from functools import cache
from importlib.resources import files
from typing import TYPE_CHECKING

from lafal.arrays import Bools
from lafal.languages.id.affixes import LISTED_SUFFIX
from lafal.lexicon.spellings import Spellings

if TYPE_CHECKING:
    from lafal.languages.id.stems import RootStemmer


@cache
def roots() -> Sequence[str]:
    """PySastrawi's root list. Stored models depend on its order."""
    text = files("Sastrawi").joinpath("Stemmer/data/kata-dasar.txt").read_text("utf-8")
    return tuple(word for word in text.split() if word.replace("-", "").isalpha())


def stemmer(roots: Sequence[str]) -> "RootStemmer":
    from lafal.languages.id.stems import RootStemmer

    return RootStemmer(roots)


def syllable_points(words: Spellings) -> Bools:
    from lafal.languages.id import syllables

    return syllables.syllable_points(words, _syllable_stemmer())


@cache
def _syllable_stemmer() -> "RootStemmer":
    return stemmer([root for root in roots() if not root.endswith(LISTED_SUFFIX)])
