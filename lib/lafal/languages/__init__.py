"""Facts about languages. A new language is one folder and one line in `_MODULES`."""

from importlib import import_module
from typing import TYPE_CHECKING

from lafal.errors import unknown_choice

if TYPE_CHECKING:
    from lafal.languages.description import Language

_MODULES = {
    "generic": "lafal.languages.generic",
    "en": "lafal.languages.en",
    "id": "lafal.languages.id",
    "ta": "lafal.languages.ta",
}
LANGUAGE_NAMES = tuple(_MODULES)


def language_named(name: str) -> "Language":
    if name not in _MODULES:
        raise unknown_choice("language", name, _MODULES)
    language: Language = import_module(_MODULES[name]).LANGUAGE
    return language
