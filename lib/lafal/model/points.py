"""Syllable points: one convention from training through to prediction."""

import logging
from collections.abc import Callable, Sequence
from operator import eq
from typing import NamedTuple

import numpy as np

from lafal.arrays import Bools
from lafal.engines import engine_named
from lafal.engines.common.interface import Tables, TrainingSet
from lafal.errors import LafalError, unknown_choice
from lafal.languages import language_named
from lafal.languages.description import Language
from lafal.lexicon.aligned import AlignedWords
from lafal.lexicon.spellings import POINT, Spellings
from lafal.model.stored import LEARNED_POINTS_PREFIX

POINT_CHOICES = ("none", "given", "predicted")

Syllabifier = Callable[[Spellings], Bools]

# Below this share of words alike, a lexicon's points follow another convention than the language's.
_SAME_CONVENTION = 0.85
_LEARNER = {"preset": "2016", "filter": False}


class PointPlan(NamedTuple):
    words: Spellings  # with the points that the engine is to train on
    points: str
    syllabifier: str | None
    tables: Tables


def has_points(word: str) -> bool:
    """Dots between letters are points; `dll.` and `a.m.` are spelled with theirs."""
    return POINT in word and all(word.split(POINT))


def with_points(
    words: Sequence[str], given: Sequence[str | None], syllabifier: Syllabifier | None
) -> Spellings:
    """Words with the points `given` as `ber.a.ngin`, and elsewhere with the syllabifier's."""
    spellings = Spellings.of(words)
    all_given = bool(given) and all(given)
    points = syllabifier(spellings) if syllabifier and not all_given else spellings.points
    if any(given):
        is_given = np.repeat(list(map(bool, given)), np.diff(spellings.offsets))
        points[is_given] = Spellings.of_pointed(list(filter(None, given))).points
    return spellings.with_points(points)


def plan_points(
    words: Sequence[str],
    given: Sequence[str | None],
    language: Language,
    choice: str | None,
    wanted: bool,
) -> PointPlan:
    """Settle which points training uses, and what will place them in new words."""
    own = language.syllable_points
    if choice is None:
        choice = "given" if wanted and any(given) else "predicted" if wanted and own else "none"
    if choice not in POINT_CHOICES:
        raise unknown_choice("kind of points", choice, POINT_CHOICES)
    if choice == "predicted" and not own:
        raise LafalError(f"the language {language.name} has no syllabifier to predict points with")
    if choice != "given":
        spellings = with_points(words, (), own if choice == "predicted" else None)
        return PointPlan(spellings, choice, "language" if own else None, {})
    if not any(given):
        raise LafalError("the lexicon gives no points; add a `syllables` column to it")

    examples = list(filter(None, given))
    pointed = Spellings.of_pointed(examples)
    if own:
        alike = sum(map(eq, pointed.with_points(own(pointed)).pointed(), examples)) / len(examples)
        if alike >= _SAME_CONVENTION:
            return PointPlan(with_points(words, given, own), choice, "language", {})
        logging.getLogger(__name__).warning(
            "the syllabifier splits only %.0f%% of words as the lexicon does, "
            "so the model learns the lexicon's way for new words",
            100 * alike,
        )
    tables = _learn(pointed)
    spellings = with_points(words, given, learned_syllabifier(tables))
    stored = {LEARNED_POINTS_PREFIX + name: table for name, table in tables.items()}
    return PointPlan(spellings, choice, "learned", stored)


def learned_syllabifier(tables: Tables) -> Syllabifier:
    """PNNR, labelling each letter with whether a point follows it."""
    from lafal.engines.pnnr import Pnnr

    engine = Pnnr(tables, language_named("generic"), Pnnr.settings_class.of(_LEARNER))
    is_point = np.array([name == POINT for name in engine.classes])
    known = frozenset(engine.letters)

    def syllable_points(words: Spellings) -> Bools:
        readable = np.array([known.issuperset(word) for word in words.words], np.bool_)
        kept = Spellings.of([word for word, ok in zip(words.words, readable, strict=True) if ok])
        points = np.zeros(len(words.letters), np.bool_)
        if len(kept):
            points[np.repeat(readable, np.diff(words.offsets))] = is_point[engine.labels(kept)]
        points[words.offsets[1:] - 1] = False
        return points

    return syllable_points


def _learn(pointed: Spellings) -> Tables:
    pnnr = engine_named("pnnr")
    labelled = AlignedWords(
        Spellings.of(pointed.words), pointed.points.astype(np.int32), ["", POINT]
    )
    settings = pnnr.settings_class.of(_LEARNER)
    return pnnr.train(TrainingSet(labelled), language_named("generic"), settings)
