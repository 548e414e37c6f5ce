"""The way in to stems and syllables. Numba and the root list load on first use."""

from collections.abc import Sequence
from functools import cache
from importlib.resources import files
from typing import TYPE_CHECKING

from lafal.arrays import Bools
from lafal.languages.description import Analyser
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


def analyser(known_words: Sequence[str]) -> Analyser:
    return _analyser(known_words) if known_words else _plain_analyser()


def syllable_points(words: Spellings) -> Bools:
    return _plain_analyser()(words).words.points


@cache
def _plain_analyser() -> Analyser:
    return _analyser(())


def _analyser(known_words: Sequence[str]) -> Analyser:
    from lafal.languages.id.analyser import WordAnalyser

    return WordAnalyser(roots(), known_words)
