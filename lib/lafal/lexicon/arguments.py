"""Lexicons as callers give them: files, or words and phones in memory."""

from collections.abc import Iterable, Mapping, Sequence
from hashlib import file_digest
from os import PathLike
from pathlib import Path
from typing import NamedTuple

from lafal.errors import LafalError
from lafal.files.paths import expand
from lafal.lexicon.entry import Entry
from lafal.lexicon.reading import read_lexicon

Phones = str | Sequence[str]
Lexicon = str | Path | Mapping[str, Phones] | Iterable[str | Path] | Iterable[tuple[str, Phones]]


class Sources(NamedTuple):
    entries: list[Entry]
    records: list[dict[str, str]]  # the name and checksum of each file


def read_sources(lexicon: Lexicon) -> Sources:
    if isinstance(lexicon, str | PathLike):
        return read_files([lexicon])
    items = list(lexicon.items() if isinstance(lexicon, Mapping) else lexicon)
    paths = [item for item in items if isinstance(item, str | Path)]
    if paths and len(paths) == len(items):
        return read_files(paths)
    return Sources([_entry(item, number) for number, item in enumerate(items, 1)], [])


def read_files(
    paths: Sequence[str | Path],
    format: str | None = None,
    encoding: str | None = None,
    rejects: Path | None = None,
    overwrite: bool = False,
) -> Sources:
    entries = read_lexicon(
        paths, format=format, encoding=encoding, rejects=rejects, overwrite=overwrite
    )
    return Sources(entries, [source_record(path) for path in expand(paths) if path.is_file()])


def source_record(path: Path) -> dict[str, str]:
    with path.open("rb") as stream:
        return {"name": path.name, "sha256": file_digest(stream, "sha256").hexdigest()}


def _entry(item: object, number: int) -> Entry:
    match item:
        case Entry():
            return item
        case (str(word), str(phones)) if word.strip() and phones.split():
            return Entry(word, tuple(phones.split()))
        case (str(word), [*phones]) if all(isinstance(phone, str) for phone in phones):
            return _entry((word, " ".join(map(str, phones))), number)
    raise LafalError(f"lexicon entry {number} is {item!r:.80}; give a word and its phones")
