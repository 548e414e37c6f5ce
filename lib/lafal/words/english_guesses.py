"""The bundled English engine's guesses, for foreign words that no table lists."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from lafal.lexicon.spellings import Spellings
from lafal.storage.folder import StoredModel
from lafal.words.model_parts import ModelParts


class EnglishGuess(NamedTuple):
    """The likeliest English pronunciation of a word."""

    classes: list[str]  # its phones, letter by letter
    probability: float


def english_guesses(words: Sequence[str]) -> list[EnglishGuess]:
    """Loads English on the first call that brings a word."""
    if not words:
        return []
    model = _english()
    guesses = model.engine.ranked(Spellings.of(words), 1)
    aligned = model.letter_classes(words, guesses.phones)
    return [
        EnglishGuess(classes or [phones, *[""] * (len(word) - 1)], probability)
        for word, phones, classes, probability in zip(
            words, guesses.phones, aligned, guesses.probability.tolist(), strict=True
        )
    ]


@cache
def _english() -> ModelParts:
    from lafal.engines.ensemble.engine import Ensemble

    model = ModelParts(StoredModel.bundled("en"))
    assert isinstance(model.engine, Ensemble)
    # PNNR changes few answers, and its index takes twice as long to load as all the rest.
    model.engine.settled_lead = 0
    return model
