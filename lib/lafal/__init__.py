"""Spelling to phonemes.

>>> import lafal
>>> lafal.load().phonemize("Mereka bermain.")
'məreka bərmain.'
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from lafal.errors import LafalError
from lafal.forks import delays_forks

if TYPE_CHECKING:
    from lafal.evaluation.metrics import Scores
    from lafal.evaluation.scoring import evaluate
    from lafal.model.api import Model, load, train
    from lafal.text.tokens import Token
    from lafal.words.answers import Pronunciation
    from lafal.words.syllabifying import syllabify

__all__ = [
    "LafalError",
    "Model",
    "Pronunciation",
    "Scores",
    "Token",
    "evaluate",
    "load",
    "syllabify",
    "train",
]

# Imported on first use, so that a command loads only what it needs.
_HOMES = {
    "Model": "model.api",
    "Pronunciation": "words.answers",
    "Scores": "evaluation.metrics",
    "Token": "text.tokens",
    "evaluate": "evaluation.scoring",
    "load": "model.api",
    "syllabify": "words.syllabifying",
    "train": "model.api",
}


@delays_forks
def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'lafal' has no attribute {name!r}")
    return getattr(import_module(f"lafal.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
