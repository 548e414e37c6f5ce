"""A word's stems and syllables, from one search through its affixes."""

from collections.abc import Sequence

import numpy as np

from lafal.arrays import Ints
from lafal.languages.description import Analysis
from lafal.languages.id import syllables
from lafal.languages.id.affixes import LISTED_SUFFIX
from lafal.languages.id.stems import RootStemmer
from lafal.lexicon.spellings import Spellings, Stems


class WordAnalyser:
    """Searches the language's roots and a model's known words at once, then parts the finds."""

    def __init__(self, roots: Sequence[str], known_words: Sequence[str]) -> None:
        listed = [*roots, *known_words]
        shapes_syllables = np.zeros(len(listed), np.bool_)
        shapes_syllables[: len(roots)] = [not root.endswith(LISTED_SUFFIX) for root in roots]
        self._stemmer = RootStemmer(listed, shapes_syllables)
        # The stemmer names a root by its first place in `listed`. These map that to each list.
        self._as_root = np.arange(len(listed), dtype=np.int32)
        self._as_root[len(roots) :] = -1
        self._as_known = np.arange(len(listed), dtype=np.int32) - len(roots)
        self._as_known[: len(roots)] = -1
        if known_words:
            places = range(len(known_words) - 1, -1, -1)
            place_of = dict(zip(reversed(known_words), places, strict=True))
            self._as_known[: len(roots)] = [place_of.get(root, -1) for root in roots]

    def __call__(self, words: Spellings) -> Analysis:
        runs = words.letters, words.offsets[:-1], words.offsets[1:]
        stems, likeliest = self._stemmer.search(*runs)
        if not syllables.are_plain(words):  # Syllables pass over accents, and break at hyphens.
            runs = syllables.plain_runs(words)
            _, likeliest = self._stemmer.search(*runs)
        points = syllables.syllable_points(*runs, likeliest)
        own = _within(stems, self._as_root)
        analysed = Spellings(words.words, words.letters, words.offsets, points, own)
        return Analysis(analysed, _within(stems, self._as_known))


def _within(stems: Ints, place: Ints) -> Stems:
    """The splits whose root is in one of the two lists, renumbered by its place there."""
    kept = stems.take((place[stems[1]] >= 0).nonzero()[0], axis=1)
    kept[1] = place[kept[1]]
    return Stems(*kept)
