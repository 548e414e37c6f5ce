"""TSV, CSV and xlsx as one thing: perhaps a title, perhaps a header, then rows of cells."""

import logging
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import chain, islice
from typing import NamedTuple

from lafal.errors import LafalError, unknown_choice
from lafal.files import delimited
from lafal.files.content import WORKBOOK, Content
from lafal.files.delimited import ONE_COLUMN, SEPARATORS, TAB, Row
from lafal.files.lines import lines_in
from lafal.files.paths import suffix_of
from lafal.files.workbooks import sheets_in

logger = logging.getLogger(__name__)

HeaderTest = Callable[[list[str]], bool]

HEAD_ROWS = 30  # a header must be among the first so many rows that are not empty


class Grid(NamedTuple):
    header: list[str] | None
    blocks: Iterator[list[Row]]  # the rows below the header, apart from empty ones
    separator: str | None = None  # None for a workbook


@contextmanager
def opened_grid(content: Content, encoding: str | None, is_header: HeaderTest) -> Iterator[Grid]:
    if content.binary_kind != WORKBOOK:
        yield text_grid(lines_in(content, encoding), content.name, is_header)
        return
    with content.seekable() as file, sheets_in(file, content.name) as sheets:
        yield _best_sheet(sheets, content.name, is_header)


def text_grid(blocks: Iterator[list[str]], name: str, is_header: HeaderTest) -> Grid:
    lines: list[str] = []
    head: dict[int, str] = {}
    found = None
    for block in blocks:
        filled = (item for item in enumerate(block, len(lines) + 1) if item[1].strip("\t ,;"))
        head.update(islice(filled, HEAD_ROWS - len(head)))
        lines += block
        if (found := text_header(head, is_header)) or len(head) == HEAD_ROWS:
            break
    start, separator = found or (0, _separator_of(list(head.values()), name))
    header = delimited.cells_of(head[start], separator) if found else None
    if header and len(header) == 1:
        separator = _single_column(name)
    _report_title(name, start, min(head, default=0))
    below = chain([lines[start:]], blocks)
    first = head[start or min(head)] if head else ""
    if separator == TAB and not delimited.is_all_quoted(first):
        return Grid(header, delimited.tsv_rows(below, name, start + 1), separator)
    return Grid(header, delimited.csv_rows(below, separator, name, start + 1), separator)


def text_header(head: dict[int, str], is_header: HeaderTest) -> tuple[int, str] | None:
    """The header's line and separator, given a file's first lines by their numbers."""
    found = []
    for separator in SEPARATORS:
        rows = [(number, delimited.cells_of(line, separator)) for number, line in head.items()]
        if (index := _header_index(rows, is_header)) is not None:
            found.append((*rows[index], separator))
    if not found:
        return None
    number, _, separator = min(found, key=lambda header: (header[0], -len(header[1])))
    return number, separator


def column_named(header: Iterable[str], names: Iterable[str]) -> int | None:
    """The place of the first of `names` that a header has, in that case or else in any."""
    cells = list(header)
    folded = [cell.strip().casefold() for cell in cells]
    for name in names:
        if name in cells:
            return cells.index(name)
        if name.casefold() in folded:
            return folded.index(name.casefold())
    return None


def missing_column(name: str, column: str, found: list[str]) -> LafalError:
    shown = [" ".join(cell[:40].split()) for cell in found[:20] if cell]
    return LafalError(f"{name}: {unknown_choice('column', column, shown)} (--column)")


def _separator_of(lines: list[str], name: str) -> str:
    if suffix_of(name) == ".tsv":
        return TAB
    return delimited.likeliest_separator(lines) or _single_column(name)


def _single_column(name: str) -> str:
    return ONE_COLUMN if suffix_of(name) == ".csv" else TAB


def _header_index(rows: list[Row], is_header: HeaderTest) -> int | None:
    """A header has nothing above it that could be a row of the same table."""
    for index, (number, cells) in enumerate(rows):
        if not is_header(cells):
            continue
        above = [list(filter(None, cells)) for _, cells in rows[:index]]
        width = sum(map(bool, cells))
        set_apart = 0 < index <= width and rows[index - 1][0] < number - 1
        if set_apart or all(len(title) < width or " " in title[0] for title in above):
            return index
    return None


def _best_sheet(sheets: dict[str, Iterator[list[Row]]], name: str, is_header: HeaderTest) -> Grid:
    """The first sheet with a header, or else the first with anything on it."""
    heads = {title: rows for title, blocks in sheets.items() if (rows := next(blocks, None))}
    if not heads:
        return Grid(None, iter([]))
    headers = {title: _header_index(rows[:HEAD_ROWS], is_header) for title, rows in heads.items()}
    title = min(heads, key=lambda title: headers[title] is None)
    if len(heads) > 1:
        logger.warning("%s has %d sheets; only %r is read", name, len(heads), title)
    rows, index = heads[title], headers[title]
    if index is None:
        return Grid(None, chain([rows], sheets[title]))
    _report_title(name, rows[index][0], rows[0][0])
    return Grid(rows[index][1], chain([rows[index + 1 :]], sheets[title]))


def _report_title(name: str, header_line: int, first_line: int) -> None:
    if header_line > first_line:
        logger.info("%s: the header is on line %d; what is above it is skipped", name, header_line)
