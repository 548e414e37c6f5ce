"""The way in to stems and syllables. The root list loads on first use."""

from collections.abc import Sequence
from functools import cache
from typing import TYPE_CHECKING

from lafal.languages.description import Analyser, Stemmer
from lafal.languages.id.analyser import WordAnalyser, analyser_buffers
from lafal.languages.id.stems import RootStemmer, stemmer_buffers
from lafal.lexicon.spellings import Spellings

if TYPE_CHECKING:
    from lafal.arrays import Bools


@cache
def roots() -> Sequence[str]:
    """PySastrawi's root list. Stored models depend on its order."""
    from importlib.resources import files

    text = files("Sastrawi").joinpath("Stemmer/data/kata-dasar.txt").read_text("utf-8")
    return tuple(word for word in text.split() if word.replace("-", "").isalpha())


def stemmer(roots: Sequence[str]) -> Stemmer:
    return RootStemmer(stemmer_buffers(roots))


def analyser(known_words: Sequence[str]) -> Analyser:
    return WordAnalyser(readied(known_words)) if known_words else _plain_analyser()


def readied(known_words: Sequence[str]) -> dict[str, bytes]:
    return analyser_buffers(roots(), known_words)


def syllable_points(words: Spellings) -> "Bools":
    return _plain_analyser()(words).words.points


@cache
def _plain_analyser() -> Analyser:
    return WordAnalyser(readied(()))
