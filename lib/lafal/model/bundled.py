"""The models that come with Lafal."""

from collections.abc import Callable
from pathlib import Path

from lafal.model.stored import StoredModel

INDONESIAN_FOLDER = Path(__file__).parent.parent / "data" / "id"

_BUNDLED: dict[str, Callable[[], StoredModel]] = {
    "id": lambda: StoredModel.read(INDONESIAN_FOLDER),
}


def stored_model(name: str | Path) -> StoredModel:
    """A bundled model or a folder. A folder with a bundled model's name is `./id`."""
    if isinstance(name, str) and name in _BUNDLED:
        return _BUNDLED[name]()
    return StoredModel.read(name)
