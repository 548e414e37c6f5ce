"""The sheets of an xlsx workbook, as rows of text."""

import datetime
import logging
import re
import warnings
from collections.abc import Iterator
from contextlib import closing, contextmanager
from itertools import chain, islice
from typing import Any, BinaryIO

from lafal.errors import LafalError
from lafal.files.grids import HEAD_ROWS, Grid, HeaderTest, Row, header_index, report_title

logger = logging.getLogger(__name__)

_BLOCK_ROWS = 5000
_ESCAPE = re.compile("_x(00[01][0-9A-F])_")  # how Excel stores a control character


@contextmanager
def workbook_grid(file: BinaryIO, name: str, is_header: HeaderTest) -> Iterator[Grid]:
    from openpyxl import load_workbook

    with _reading(name):
        workbook = load_workbook(file, read_only=True, data_only=True)
    with closing(workbook):
        sheets = {
            sheet.title: _blocks(sheet, name)
            for sheet in workbook.worksheets
            if sheet.sheet_state == "visible"
        }
        yield _best_sheet(sheets, name, is_header)


def _best_sheet(sheets: dict[str, Iterator[list[Row]]], name: str, is_header: HeaderTest) -> Grid:
    """The first sheet with a header, or else the first with anything on it."""
    heads = {title: rows for title, blocks in sheets.items() if (rows := next(blocks, None))}
    if not heads:
        return Grid(None, iter([]))
    headers = {title: header_index(rows[:HEAD_ROWS], is_header) for title, rows in heads.items()}
    title = min(heads, key=lambda title: headers[title] is None)
    if len(heads) > 1:
        logger.warning("%s has %d sheets; only %r is read", name, len(heads), title)
    rows, index = heads[title], headers[title]
    if index is None:
        return Grid(None, chain([rows], sheets[title]))
    report_title(name, rows[index][0], rows[0][0])
    return Grid(rows[index][1], chain([rows[index + 1 :]], sheets[title]))


def _blocks(sheet: Any, name: str) -> Iterator[list[Row]]:
    sheet.reset_dimensions()  # some programs state too small a size, which would hide rows
    rows = enumerate(([_text_of(cell) for cell in row] for row in sheet.iter_rows()), 1)
    filled = (row for row in rows if any(row[1]))
    while True:
        with _reading(name):
            block = list(islice(filled, _BLOCK_ROWS))
        if not block:
            return
        yield block


def _text_of(cell: Any) -> str:
    match value := cell.value:
        case None:
            return ""
        case bool():
            return str(value).lower()
        case int() | float() if value == int(value):
            shown = cell.number_format  # `000` shows 7 as 007
            return str(int(value)).zfill(len(shown) if set(shown) == {"0"} else 0)
        case datetime.datetime() if value.time() == datetime.time():
            return value.date().isoformat()
        case _:
            return _ESCAPE.sub(lambda code: chr(int(code[1], 16)), str(value)).strip()


@contextmanager
def _reading(name: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles that we do not use
            yield
    except Exception as error:  # openpyxl passes on whatever its zip and XML readers raise
        raise LafalError(
            f"{name} is not an xlsx workbook, or is damaged; unpack it or save it again"
        ) from error
