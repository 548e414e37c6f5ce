"""What CSV, TSV and xlsx have in common: perhaps a title, perhaps a header, then rows of cells."""

import logging
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from lafal.errors import LafalError, unknown_choice

logger = logging.getLogger(__name__)

Row = tuple[int, list[str]]  # the line it starts on, and its cells
HeaderTest = Callable[[list[str]], bool]

HEAD_ROWS = 30  # a header must be among the first so many rows that are not empty


class Grid(NamedTuple):
    """A table of text cells, whatever kind of file it came from."""

    header: list[str] | None
    blocks: Iterator[list[Row]]  # the rows below the header, apart from empty ones
    separator: str | None = None  # None for a workbook


def header_index(rows: list[Row], is_header: HeaderTest) -> int | None:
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


def report_title(name: str, header_line: int, first_line: int) -> None:
    if header_line > first_line:
        logger.info("%s: the header is on line %d; what is above it is skipped", name, header_line)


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


def is_position(column: str) -> bool:
    return column.isascii() and column.isdigit()


def names_column(column: str, cells: list[str]) -> bool:
    """The header test for a table that is read by `--column`. A number means that it has none."""
    return not is_position(column) and column_named(cells, [column]) is not None


def missing_column(name: str, column: str, found: list[str], cure: str = "--column") -> LafalError:
    shown = [" ".join(cell[:40].split()) for cell in found[:20] if cell]
    return LafalError(f"{name}: {unknown_choice('column', column, shown)} ({cure})")


def columns_of(grid: Grid, name: str, column: str) -> tuple[list[str], Iterator[list[Row]]]:
    """Distinct names for a grid's columns, `column` among them, and rows of just that width."""
    first = next(filter(None, grid.blocks), [])
    header = grid.header
    if header is None:
        if not first:
            return [column], iter([])
        header = [str(place + 1) for place in range(len(first[0][1]))]
    index = column_named(header, [column])
    if index is None:
        found = header if is_position(column) else first[0][1]
        raise missing_column(name, column, found, "--column; a number if there is no header")
    names: list[str] = []
    for place, cell in enumerate(header):
        label = cell or str(place + 1)
        while label in names or label == column:
            label += "_"
        names.append(column if place == index else label)
    blocks = chain([first], grid.blocks)
    return names, (_evened(rows, len(names), index, name, grid.separator) for rows in blocks)


def _evened(rows: list[Row], width: int, index: int, name: str, separator: str | None) -> list[Row]:
    """Fill up short rows, unless the shortness is a sign of a wrong split."""
    for number, cells in rows:
        if len(cells) == width:
            continue
        broken = len(cells) <= index or (separator == "\t" and "".join(cells).count('"') % 2)
        if any(cells[width:]) or (separator and len(cells) < width and broken):
            raise LafalError(
                f"{name}, line {number}: expected {width} cells, found {len(cells)}; a cell "
                "that holds a separator or a line end must be quoted, in a CSV file"
            )
        cells[:] = cells[:width] + [""] * (width - len(cells))
    return rows
