"""A word's stems and syllables, from one search through its affixes."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from lafal.arrays import Bools, Ints
from lafal.compiled import composite
from lafal.languages.description import Analysis
from lafal.languages.id import syllables
from lafal.languages.id.affixes import LISTED_SUFFIX
from lafal.languages.id.stems import RootStemmer, search
from lafal.languages.id.syllables import syllable_points
from lafal.lexicon.spellings import Spellings, Stems


class WordAnalyser:
    """Searches the language's roots and a model's known words at once, then parts the finds."""

    def __init__(self, roots: Sequence[str], known_words: Sequence[str]) -> None:
        listed = [*roots, *known_words]
        shapes_syllables = np.zeros(len(listed), np.bool_)
        shapes_syllables[: len(roots)] = [not root.endswith(LISTED_SUFFIX) for root in roots]
        stemmer = RootStemmer(listed, shapes_syllables)
        # The stemmer names a root by its first place in `listed`. These map that to each list.
        as_root = np.arange(len(listed), dtype=np.int32)
        as_root[len(roots) :] = -1
        as_known = np.arange(len(listed), dtype=np.int32) - len(roots)
        as_known[: len(roots)] = -1
        if known_words:
            places = range(len(known_words) - 1, -1, -1)
            place_of = dict(zip(reversed(known_words), places, strict=True))
            as_known[: len(roots)] = [place_of.get(root, -1) for root in roots]
        self._tables = stemmer.tables, syllables.TABLES, as_root, as_known

    def __call__(self, words: Spellings) -> Analysis:
        # Syllables pass over accents, and break at hyphens.
        runs = None if syllables.are_plain(words) else syllables.plain_runs(words)
        own, known, points = _analyse(*self._tables, words.letters, words.offsets, runs is None)
        if runs:
            _, likeliest = search(self._tables[0], *runs)
            points = syllable_points(syllables.TABLES, *runs, likeliest)
        analysed = Spellings(words.words, words.letters, words.offsets, points, Stems.of_rows(own))
        return Analysis(analysed, Stems.of_rows(known))


@composite
def _analyse(
    stem_tables: tuple[Any, ...],
    syllable_tables: tuple[Ints, ...],
    as_root: Ints,
    as_known: Ints,
    letters: Ints,
    offsets: Ints,
    are_plain: bool,
) -> tuple[Ints, Ints, Bools]:
    """The splits around roots, those around known words, and the points of plain words."""
    splits, likeliest = search(stem_tables, letters, offsets[:-1], offsets[1:])
    runs = (len(offsets) - 1) * are_plain
    points = syllable_points(syllable_tables, letters, offsets[:runs], offsets[1:], likeliest)
    return _within(splits, as_root), _within(splits, as_known), points


@composite
def _within(splits: Ints, place: Ints) -> Ints:
    """The splits whose root is in one of the two lists, renumbered by its place there."""
    count = 0
    for root in splits[1]:
        count += place[root] >= 0
    kept, count = np.empty((len(splits), count), np.int32), 0
    for split in range(splits.shape[1]):
        if place[splits[1, split]] >= 0:
            for field in range(len(splits)):
                kept[field, count] = splits[field, split]
            kept[1, count] = place[splits[1, split]]
            count += 1
    return kept
