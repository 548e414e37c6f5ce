"""What a model says about itself."""

import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from hashlib import sha256
from pathlib import Path
from typing import Any, Self

from lafal.errors import LafalError
from lafal.files.ownership import FolderKind, Opener, json_in

FORMAT_VERSION = 3  # the newest that can be read
MANIFEST = "manifest.json"
JOINED_SHARDS = "engine/patterns/shards.parquet"  # what version 3 added

_FILES_OF_VERSION_1 = ("lexicon.", "classes.", "engine/", "points/")


@dataclass(frozen=True)
class Manifest:
    """A model's `manifest.json`."""

    engine: str
    language: str
    settings: dict[str, Any]
    letters: list[str]  # what the model reads: in a reversed model, phones
    phones: list[str]  # what it writes
    entries: int = 0
    unaligned: int = 0  # entries that only answer look-ups
    reverse: bool = False
    points: str = "none"  # the syllable points that the engine was trained on
    syllabifier: str | None = None  # "language" or "learned": what places points in new words
    sources: list[dict[str, str]] = field(default_factory=list)
    files: dict[str, str] = field(default_factory=dict)  # name to SHA-256
    stress: bool = False  # whether its phones carry stress marks, which are written only on request

    @property
    def format_version(self) -> int:
        """The oldest that holds all of this model, so that no reader passes over a part of it."""
        if JOINED_SHARDS in self.files:
            return 3
        is_plain = all(name.startswith(_FILES_OF_VERSION_1) for name in self.files)
        return 1 if is_plain and not self.stress else 2

    def content(self) -> dict[str, Any]:
        content = asdict(self)
        if self.format_version == 1:
            del content["stress"]
        return content

    @property
    def checksum(self) -> str:
        """Changes with anything in the model."""
        return _checksum(self.content())

    def to_json(self) -> bytes:
        content = {"format_version": self.format_version, **self.content()}
        content["checksum"] = self.checksum
        return (json.dumps(content, ensure_ascii=False, indent=1) + "\n").encode()

    @classmethod
    def from_json(cls, data: bytes, path: Path) -> Self:
        try:
            content = json.loads(data)
            version = content.pop("format_version")
            if version > FORMAT_VERSION:
                raise LafalError(
                    f"{path} has format version {version}, and this Lafal reads up to "
                    f"{FORMAT_VERSION}; upgrade Lafal"
                )
            if content.pop("checksum") != _checksum(content):
                raise damaged(path, "was changed after training")
            return cls(**content)
        except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
            raise damaged(path, "is not a model's manifest") from None


def _model_files(files: Mapping[str, Opener]) -> list[str]:
    """Other programs have a `manifest.json` too. A damaged model's still names its files."""
    content = json_in(files[MANIFEST])
    is_ours = all(key in content for key in ("format_version", "engine", "letters", "phones"))
    return [MANIFEST, *content["files"]] if is_ours else []


MODEL_FOLDER = FolderKind(MANIFEST, _model_files)


def damaged(path: Path, fault: str) -> LafalError:
    return LafalError(f"{path} {fault}, so the model is damaged; copy or train it again")


def _checksum(content: dict[str, Any]) -> str:
    return sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()
