"""Placing syllable points in words: as they were given, or by a syllabifier."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from lafal.engines.common.interface import Tables
from lafal.languages import language_named
from lafal.lexicon.spellings import POINT, Spellings

if TYPE_CHECKING:
    from lafal.arrays import Bools

Syllabifier = Callable[[Spellings], "Bools"]

LEARNER = {"preset": "2016", "filter": False}  # PNNR's settings, as a syllabifier


def has_points(word: str) -> bool:
    """Dots between letters are points; `dll.` and `a.m.` are spelled with theirs."""
    return POINT in word and all(word.split(POINT))


def with_points(
    words: Sequence[str], given: Sequence[str | None], syllabifier: Syllabifier | None
) -> Spellings:
    """Words with the points `given` as `ber.a.ngin`, and elsewhere with the syllabifier's."""
    spellings = Spellings.of(words)
    if syllabifier and not (given and all(given)):
        spellings = spellings.with_points(syllabifier(spellings))
    return with_given_points(spellings, given)


def with_given_points(words: Spellings, given: Sequence[str | None]) -> Spellings:
    if not any(given):
        return words
    import numpy as np

    points = words.points.copy()
    is_given = np.repeat(list(map(bool, given)), np.diff(words.offsets))
    points[is_given] = Spellings.of_pointed(list(filter(None, given))).points
    return words.with_points(points)


def learned_syllabifier(tables: Tables) -> Syllabifier:
    """PNNR, labelling each letter with whether a point follows it."""
    import numpy as np

    from lafal.engines.pnnr import Pnnr

    engine = Pnnr(tables, language_named("generic"), Pnnr.settings_class.of(LEARNER))
    is_point = np.array([name == POINT for name in engine.classes])
    known = frozenset(engine.letters)

    def syllable_points(words: Spellings) -> "Bools":
        readable = np.array([known.issuperset(word) for word in words.words], np.bool_)
        kept = Spellings.of([word for word, ok in zip(words.words, readable, strict=True) if ok])
        points = np.zeros(len(words.letters), np.bool_)
        if len(kept):
            points[np.repeat(readable, np.diff(words.offsets))] = is_point[
                list(engine.labels(kept))
            ]
        points[words.offsets[1:] - 1] = False
        return points

    return syllable_points
