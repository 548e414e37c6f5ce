"""The methods, by name."""

from typing import Any

from lafal.errors import unknown_choice
from lafal.speech.cuts import Method
from lafal.speech.published import variant
from lafal.speech.sonority import SONORITY

DEFAULT_METHOD = "sonority"

METHODS: dict[str, Method[Any]] = {
    DEFAULT_METHOD: SONORITY,
    "agn": variant(local=False),
    "aln": variant(local=True),
    "alns": variant(local=True, split=True),
    "alna": variant(local=True, assimilate=True),
    "alnsa": variant(local=True, split=True, assimilate=True),
}


def method_named(name: str) -> Method[Any]:
    if name not in METHODS:
        raise unknown_choice("method", name, METHODS)
    return METHODS[name]
