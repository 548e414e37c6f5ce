"""What a model says about itself."""

import json
from dataclasses import asdict, dataclass, field
from hashlib import sha256
from pathlib import Path
from typing import Any, Self

from lafal.errors import LafalError

FORMAT_VERSION = 1
MANIFEST = "manifest.json"


@dataclass(frozen=True)
class Manifest:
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

    @property
    def checksum(self) -> str:
        """Changes with anything in the model."""
        return _checksum(asdict(self))

    def to_json(self) -> bytes:
        content = {"format_version": FORMAT_VERSION, **asdict(self), "checksum": self.checksum}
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


def damaged(path: Path, fault: str) -> LafalError:
    return LafalError(f"{path} {fault}, so the model is damaged; copy or train it again")


def _checksum(content: dict[str, Any]) -> str:
    return sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()
