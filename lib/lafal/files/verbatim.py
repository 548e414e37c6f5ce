"""Rows of a manifest as they are written, each with a gap where its phonemes will go."""

import json
import re
from collections import deque
from collections.abc import Iterable, Iterator
from functools import partial
from typing import NamedTuple

from lafal.errors import LafalError
from lafal.files.content import WORKBOOK, Content
from lafal.files.delimited import ONE_COLUMN, DelimitedText, Dialect
from lafal.files.grids import column_named, columns_of, names_column
from lafal.files.json_records import is_json, is_json_array
from lafal.files.lines import lines_in
from lafal.files.nested import text_in
from lafal.files.tables import is_parquet

ADDED = "phonemes"

# What a gap lies in, if not in plain text. In a row with no quoting, it is the row's separator.
HEADING = "heading"  # no gap: the header, or "" for a file that has none
QUOTED_CELL = "csv"
JSON_VALUE = "json"

_NEEDS_QUOTES = re.compile('[,;|"\t]')


class Frame(NamedTuple):
    """One line of output, but for the phonemes of `text`, which go between the other two."""

    before: str
    text: str | None = None  # None: there is nothing to speak
    after: str = ""
    setting: str = ""


def filled(frame: Frame, phonemes: str) -> str:
    before, text, after, setting = frame
    if setting == JSON_VALUE:
        return before + json.dumps(None if text is None else phonemes, ensure_ascii=False) + after
    phonemes = " ".join(re.split("\r\n|[\r\n]", phonemes))
    if setting == QUOTED_CELL:
        phonemes = _quoted(phonemes) if _NEEDS_QUOTES.search(phonemes) else phonemes
    elif setting and setting in phonemes:
        raise LafalError(
            f"the phonemes {phonemes[:60]!r} hold {setting!r}, which separates this manifest's "
            "cells; choose other separators, or drop --verbatim"
        )
    return before + phonemes + after


def verbatim_frames(content: Content, column: str, encoding: str | None) -> Iterator[list[Frame]]:
    """The first block is the file's heading alone."""
    if content.binary_kind == WORKBOOK or is_parquet(content) or is_json_array(content, encoding):
        raise LafalError(f"{content.name} has no lines to give back as they are; drop --verbatim")
    read = _json_frames if is_json(content, encoding) else _delimited_frames
    return read(content, column, encoding)


def _json_frames(content: Content, column: str, encoding: str | None) -> Iterator[list[Frame]]:
    from lafal.files.json_tables import text_records

    yield [Frame("", setting=HEADING)]
    for records in text_records(content, column, encoding):
        frames = []
        for line, record in records:
            _check_free(record, content.name)
            start = f'{line.rstrip()[:-1]}{", " if record else ""}"{ADDED}": '
            frames.append(Frame(start, text_in(record, column), "}", JSON_VALUE))
        yield frames


def _delimited_frames(content: Content, column: str, encoding: str | None) -> Iterator[list[Frame]]:
    written = _WrittenLines(lines_in(content, encoding))
    table = DelimitedText(written, content.name, partial(names_column, column))
    last_lines = table.note_long_rows()
    names, blocks = columns_of(table.grid(), content.name, column)
    index, dialect = names.index(column), table.dialect
    separator = "," if dialect.separator == ONE_COLUMN else dialect.separator
    setting = QUOTED_CELL if dialect.quoted else separator
    heading = ""
    if table.header:
        _check_free(table.header, content.name)
        heading = written.take(table.header_line, table.header_line) + separator + ADDED
    yield [Frame(heading, setting=HEADING)]
    for rows in blocks:
        frames = []
        for number, cells in rows:
            row = written.take(number, last_lines.pop(number, number))
            row = _whole(row, len(names), dialect) if table.header else row
            if dialect.separator == ONE_COLUMN and "," in row and not row.lstrip().startswith('"'):
                row = _quoted(row)
            frames.append(Frame(row + separator, cells[index], "", setting))
        yield frames


class _WrittenLines:
    """Passes blocks of lines on, and keeps the lines until their row is asked for."""

    def __init__(self, blocks: Iterator[list[str]]) -> None:
        self._blocks = blocks
        self._kept: deque[str] = deque()
        self._first = 1  # the number of the first line that is kept

    def __iter__(self) -> Iterator[list[str]]:
        for lines in self._blocks:
            self._kept.extend(lines)
            yield lines

    def take(self, first: int, last: int) -> str:
        lines = [self._kept.popleft() for _ in range(self._first, last + 1)]
        self._first = last + 1
        return "\n".join(lines[first - last - 1 :])


def _whole(row: str, width: int, dialect: Dialect) -> str:
    """A short row gets its missing cells, so that the phonemes stand under their name."""
    return row + dialect.separator * (width - dialect.width_of(row))


def _quoted(text: str) -> str:
    return '"{}"'.format(text.replace('"', '""'))


def _check_free(names: Iterable[str], name: str) -> None:
    if column_named(names, [ADDED]) is not None:
        raise LafalError(f"{name} already has a column {ADDED}; rename it, or drop --verbatim")
