"""The sheets of an xlsx workbook, as rows of text."""

import datetime
import re
import warnings
from collections.abc import Iterator
from contextlib import closing, contextmanager
from itertools import islice
from typing import Any, BinaryIO

from lafal.errors import LafalError
from lafal.files.delimited import Row

_BLOCK_ROWS = 5000
_ESCAPE = re.compile("_x(00[01][0-9A-F])_")  # how Excel stores a control character


@contextmanager
def sheets_in(file: BinaryIO, name: str) -> Iterator[dict[str, Iterator[list[Row]]]]:
    """Each visible sheet's title, and its rows in blocks."""
    from openpyxl import load_workbook

    with _reading(name):
        workbook = load_workbook(file, read_only=True, data_only=True)
    with closing(workbook):
        yield {
            sheet.title: _blocks(sheet, name)
            for sheet in workbook.worksheets
            if sheet.sheet_state == "visible"
        }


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
