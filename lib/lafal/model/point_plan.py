"""Which syllable points training uses, and what will place them in new words."""

import logging
from collections.abc import Sequence
from operator import eq
from typing import NamedTuple

import numpy as np

from lafal.engines import engine_named
from lafal.engines.common.interface import Tables, TrainingSet
from lafal.engines.common.patterns import distinct_patterns
from lafal.errors import LafalError, unknown_choice
from lafal.languages import language_named
from lafal.languages.description import Language
from lafal.lexicon.aligned import AlignedWords
from lafal.lexicon.spellings import POINT, Spellings
from lafal.storage.folder import LEARNED_POINTS_PREFIX
from lafal.words.points import LEARNER, learned_syllabifier, with_points

POINT_CHOICES = ("none", "given", "predicted")

# Below this share of words alike, a lexicon's points follow another convention than the language's.
_SAME_CONVENTION = 0.85


class PointPlan(NamedTuple):
    """The training words, and what the model must record about their points."""

    words: Spellings  # with the points that the engine is to train on
    points: str
    syllabifier: str | None
    tables: Tables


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


def _learn(pointed: Spellings) -> Tables:
    pnnr = engine_named("pnnr")
    labelled = AlignedWords(
        Spellings.of(pointed.words), pointed.points.astype(np.int32), ["", POINT]
    )
    settings = pnnr.settings_class.of(LEARNER)
    return pnnr.train(TrainingSet(labelled, distinct_patterns), language_named("generic"), settings)
