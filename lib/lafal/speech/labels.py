"""Users' tables about recordings: labelled syllable starts, and transcripts."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain
from pathlib import Path, PurePosixPath
from typing import TypeVar
from unicodedata import normalize

from lafal.errors import LafalError
from lafal.files.content import WORKBOOK, Content
from lafal.files.grids import column_named, columns_of
from lafal.files.lines import opened
from lafal.files.paths import name_of
from lafal.files.tables import opened_grid

Value = TypeVar("Value")


def read_starts(path: str | Path, encoding: str | None = None) -> dict[str, list[float]]:
    """Each file's syllable starts, in seconds."""
    starts: dict[str, set[float]] = {}
    for place, file, cell in _rows(path, "start", encoding):
        try:
            seconds = float(cell.replace(",", "."))
        except ValueError:
            seconds = math.nan
        if not 0 <= seconds < math.inf:
            raise LafalError(f"{place}: the start {cell!r} is no time; give seconds, such as 1.25")
        starts.setdefault(file, set()).add(seconds)
    return {file: sorted(times) for file, times in starts.items()}


def read_transcripts(path: str | Path, encoding: str | None = None) -> dict[str, str]:
    transcripts: dict[str, str] = {}
    for place, file, text in _rows(path, "text", encoding):
        if transcripts.setdefault(file, text) != text:
            raise LafalError(f"{place}: a second transcript for {file}; keep one row a recording")
    return transcripts


def paired(table: Mapping[str, Value], paths: Sequence[str]) -> list[Value | None]:
    """What a table says about each recording, which it may name by its path's last parts, with
    or without the extension. The fullest name wins."""
    values: list[Value | None] = []
    owners: dict[str, str] = {}
    for path in paths:
        key = next((name for name in _names_for(path) if name in table), None)
        if key is not None and owners.setdefault(key, path) != path:
            raise LafalError(f"{key} could be {owners[key]} or {path}; name it with its folder")
        values.append(None if key is None else table[key])
    return values


def _names_for(path: str) -> Iterator[str]:
    parts = _plain(path).parts
    for first in range(len(parts)):
        name = PurePosixPath(*parts[first:])
        yield str(name)
        yield str(name.with_suffix(""))


def _plain(path: str) -> PurePosixPath:
    parts = normalize("NFC", path).replace("\\", "/").split("/")
    return PurePosixPath(*(part for part in parts if part != ".."))


def _rows(path: str | Path, column: str, encoding: str | None) -> Iterator[tuple[str, str, str]]:
    """Each row's place for messages, its file, and its cell in `column`."""
    name = name_of(path)

    def is_header(cells: list[str]) -> bool:
        return all(column_named(cells, [wanted]) is not None for wanted in ("file", column))

    with opened(path) as stream:
        content = Content(stream, name)
        wrong_form = LafalError(
            f"{name}: expected a TSV, CSV or xlsx table with a header that has file and {column}"
        )
        if content.binary_kind not in (None, WORKBOOK):
            raise wrong_form
        with opened_grid(content, encoding, is_header) as grid:
            if grid.header is None:
                raise wrong_form
            names, blocks = columns_of(grid, name, column)
            file_at, cell_at = column_named(names, ["file"]) or 0, names.index(column)
            for number, cells in chain.from_iterable(blocks):
                place, file = f"{name}, line {number}", cells[file_at].strip()
                if not file:
                    raise LafalError(f"{place}: no file; name the recording in every row")
                yield place, str(_plain(file)), cells[cell_at].strip()
