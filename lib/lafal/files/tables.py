"""A corpus in any table form, as Arrow batches with one column of text and the others kept."""

from collections.abc import Iterator
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO

from lafal.errors import LafalError
from lafal.files.content import PARQUET, Content
from lafal.files.delimited import TAB, Row
from lafal.files.grids import Grid, column_named, missing_column, opened_grid
from lafal.files.paths import suffix_of
from lafal.files.records import JSON_SUFFIXES, is_json_lines, parquet_batches

if TYPE_CHECKING:
    import pyarrow as pa

_SUFFIXES = (".tsv", ".csv", ".xlsx", ".xlsm", ".parquet", *JSON_SUFFIXES)


def is_table(name: str | Path) -> bool:
    return suffix_of(name) in _SUFFIXES


def is_parquet(content: Content) -> bool:
    return content.binary_kind == PARQUET or suffix_of(content.name) == ".parquet"


def table_blocks(
    stream: BinaryIO, name: str, column: str, encoding: str | None = None
) -> "Iterator[pa.RecordBatch]":
    """At least one batch, all of one schema, in which `column` has that name and holds strings.

    A number as `column` picks a column of a table with no header, whose columns are then called
    "1", "2" and so on.
    """
    import pyarrow as pa

    content = Content(stream, name)
    batches: Iterator[pa.RecordBatch]
    if is_parquet(content):
        batches = (_with_text(batch, name, column) for batch in parquet_batches(content))
    elif is_json_lines(content, encoding):
        from lafal.files.json_tables import json_batches

        batches = json_batches(content, column, encoding)
    else:
        batches = _grid_batches(content, column, encoding)
    first = next(batches, None)
    yield pa.record_batch({column: pa.array([], pa.string())}) if first is None else first
    yield from batches


def is_position(column: str) -> bool:
    return column.isascii() and column.isdigit()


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
        raise missing_column(name, column, header if is_position(column) else first[0][1])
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
        broken = len(cells) <= index or (separator == TAB and "".join(cells).count('"') % 2)
        if any(cells[width:]) or (separator and len(cells) < width and broken):
            raise LafalError(
                f"{name}, line {number}: expected {width} cells, found {len(cells)}; a cell "
                "that holds a separator or a line end must be quoted, in a CSV file"
            )
        cells[:] = cells[:width] + [""] * (width - len(cells))
    return rows


def _grid_batches(
    content: Content, column: str, encoding: str | None
) -> "Iterator[pa.RecordBatch]":
    import pyarrow as pa

    def is_header(cells: list[str]) -> bool:
        return not is_position(column) and column_named(cells, [column]) is not None

    with opened_grid(content, encoding, is_header) as grid:
        names, blocks = columns_of(grid, content.name, column)
        for rows in blocks:
            columns = [[cells[place] for _, cells in rows] for place in range(len(names))]
            yield pa.record_batch([pa.array(cells, pa.string()) for cells in columns], names)


def _with_text(batch: "pa.RecordBatch", name: str, column: str) -> "pa.RecordBatch":
    import pyarrow as pa

    index = column_named(batch.schema.names, [column])
    if index is None:
        raise missing_column(name, column, batch.schema.names)
    try:
        return batch.set_column(index, column, batch.column(index).cast(pa.string()))
    except pa.ArrowException as error:
        raise LafalError(
            f"{name}: column {column!r} does not hold text; choose another with --column"
        ) from error
