"""What a version says about itself."""

import json
from collections.abc import Mapping
from hashlib import file_digest
from pathlib import Path
from typing import NamedTuple, Self

from lafal.errors import LafalError
from lafal.files.ownership import FolderKind, Opener, json_in
from lafal.storage.folder import StoredModel
from lafal.storage.manifest import MODEL_FOLDER

FORMAT_VERSION = 1
RECORD = "version.json"


class Record(NamedTuple):
    """When and from what a version was built, and how it scored."""

    built: str  # in UTC
    previous: str | None  # the version that `changes` are counted from
    inputs: dict[str, str]  # their fingerprint
    scores: dict[str, float]
    changes: dict[str, int]
    files: dict[str, str]  # name to SHA-256; the model's manifest vouches for the model's files

    def write(self, folder: Path) -> None:
        content = {"format_version": FORMAT_VERSION, **self._asdict()}
        (folder / RECORD).write_text(json.dumps(content, indent=1) + "\n", "utf-8")

    @classmethod
    def of_whole(cls, folder: Path) -> Self | None:
        """A version's record, unless any of its files is missing or damaged."""
        try:
            content = json.loads((folder / RECORD).read_bytes())
            if (version := content.pop("format_version")) <= FORMAT_VERSION:
                record = cls(**content)
                return record if record._describes(folder) else None
        except (LafalError, OSError, ValueError, LookupError, TypeError, AttributeError):
            return None
        raise LafalError(
            f"{folder / RECORD} has format version {version}, and this Lafal reads up to "
            f"{FORMAT_VERSION}; upgrade Lafal"
        )

    def _describes(self, folder: Path) -> bool:
        StoredModel.read(folder)
        is_typed = isinstance(self.inputs, dict) and isinstance(self.previous, str | None)
        return is_typed and bool(self.files) and checksums(folder, list(self.files)) == self.files


def _version_files(files: Mapping[str, Opener]) -> list[str]:
    return [RECORD, *json_in(files[RECORD])["files"], *MODEL_FOLDER.written(files)]


VERSION_FOLDER = FolderKind(RECORD, _version_files)


def checksums(folder: Path, names: list[str]) -> dict[str, str]:
    found = {}
    for name in names:
        with (folder / name).open("rb") as stream:
            found[name] = file_digest(stream, "sha256").hexdigest()
    return found
