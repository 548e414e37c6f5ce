"""Engines pronounce unseen words. A new engine is one folder and one line in `_CLASSES`."""

from importlib import import_module
from typing import TYPE_CHECKING

from lafal.errors import unknown_choice

if TYPE_CHECKING:
    from lafal.engines.common.interface import Engine

_CLASSES = {
    "ensemble": "lafal.engines.ensemble:Ensemble",
    "neural": "lafal.engines.neural:Neural",
    "pnnr": "lafal.engines.pnnr:Pnnr",
    "ila": "lafal.engines.ila:Ila",
    "crf": "lafal.engines.crf:Crf",
    "rewrite": "lafal.engines.rewrite:Rewrite",
    "rules": "lafal.engines.rules:Rules",
}
ENGINE_NAMES = tuple(_CLASSES)
DEFAULT_ENGINE = "ensemble"


def engine_named(name: str) -> "type[Engine]":
    if name not in _CLASSES:
        raise unknown_choice("engine", name, _CLASSES)
    module, _, attribute = _CLASSES[name].partition(":")
    engine: type[Engine] = getattr(import_module(module), attribute)
    return engine
