"""A corpus in any table form, as Arrow batches with one column of text and the others kept."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO

from lafal.errors import LafalError
from lafal.files import nested
from lafal.files.content import PARQUET, WORKBOOK, Content
from lafal.files.delimited import DelimitedText
from lafal.files.grids import (
    Grid,
    HeaderTest,
    column_named,
    columns_of,
    missing_column,
    names_column,
)
from lafal.files.json_records import JSON_SUFFIXES, is_json
from lafal.files.lines import lines_in
from lafal.files.parquet import parquet_batches
from lafal.files.paths import suffix_of
from lafal.files.workbooks import workbook_grid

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
    "1", "2" and so on. A path such as `a.0.b` changes no column; `nested.texts_in` reads it.
    """
    import pyarrow as pa

    content = Content(stream, name)
    batches: Iterator[pa.RecordBatch]
    if is_parquet(content):
        batches = (_with_text(batch, name, column) for batch in parquet_batches(content))
    elif is_json(content, encoding):
        from lafal.files.json_tables import json_batches

        batches = json_batches(content, column, encoding)
    else:
        batches = _grid_batches(content, column, encoding)
    batches = nested.checked(batches, name, column)
    first = next(batches, None)
    yield pa.record_batch({column: pa.array([], pa.string())}) if first is None else first
    yield from batches


@contextmanager
def opened_grid(content: Content, encoding: str | None, is_header: HeaderTest) -> Iterator[Grid]:
    """A workbook or delimited text."""
    if content.binary_kind == WORKBOOK:
        with content.seekable() as file, workbook_grid(file, content.name, is_header) as grid:
            yield grid
    else:
        yield DelimitedText(lines_in(content, encoding), content.name, is_header).grid()


def _grid_batches(
    content: Content, column: str, encoding: str | None
) -> "Iterator[pa.RecordBatch]":
    import pyarrow as pa

    with opened_grid(content, encoding, partial(names_column, column)) as grid:
        names, blocks = columns_of(grid, content.name, column)
        for rows in blocks:
            columns = [[cells[place] for _, cells in rows] for place in range(len(names))]
            yield pa.record_batch([pa.array(cells, pa.string()) for cells in columns], names)


def _with_text(batch: "pa.RecordBatch", name: str, column: str) -> "pa.RecordBatch":
    import pyarrow as pa

    index = column_named(batch.schema.names, [column])
    if nested.top_of(batch.schema.names, column) is not None:
        return batch
    if index is None:
        raise missing_column(name, column, batch.schema.names)
    try:
        return batch.set_column(index, column, batch.column(index).cast(pa.string()))
    except pa.ArrowException as error:
        raise LafalError(
            f"{name}: column {column!r} does not hold text; choose another with --column"
        ) from error
