"""The models that come with Lafal."""

from collections.abc import Callable
from dataclasses import asdict
from functools import partial
from pathlib import Path

from lafal.forks import delays_forks
from lafal.languages import language_named
from lafal.storage.folder import BUNDLED_FOLDER, StoredModel
from lafal.storage.manifest import Manifest

INDONESIAN_FOLDER, ENGLISH_FOLDER = BUNDLED_FOLDER / "id", BUNDLED_FOLDER / "en"


def _rule_model(name: str, **options: str) -> StoredModel:
    """A language's table of rules, which needs no files."""
    from lafal.engines.rules import Rules

    language, settings = language_named(name), Rules.settings_class.of(options)
    letters, phones = Rules.fixed_letters(language), Rules({}, language, settings).phones()
    manifest = Manifest("rules", name, asdict(settings), letters, phones, syllabifier="language")
    return StoredModel.of(manifest, {})


_BUNDLED: dict[str, Callable[[], StoredModel]] = {
    "id": partial(StoredModel.bundled, "id"),
    "en": partial(StoredModel.bundled, "en"),
    "ta": partial(_rule_model, "ta"),
    "ta-roman": partial(_rule_model, "ta", notation="roman"),
    "ta-printed": partial(_rule_model, "ta", rule_set="printed"),
    "ta-printed-roman": partial(_rule_model, "ta", rule_set="printed", notation="roman"),
}


@delays_forks
def stored_model(name: str | Path) -> StoredModel:
    """A bundled model or a folder. A folder with a bundled model's name is `./id`."""
    if isinstance(name, str) and name in _BUNDLED:
        return _BUNDLED[name]()
    return StoredModel.read(name)
