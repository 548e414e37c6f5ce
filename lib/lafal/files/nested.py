"""Text inside a table's nested values, named by its path, as in `supervisions.0.text`."""

import json
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from lafal.errors import LafalError
from lafal.files.grids import column_named, is_position
from lafal.files.records import Record, RowError, text_of

if TYPE_CHECKING:
    import pyarrow as pa


_NOWHERE = object()


def top_of(names: Iterable[str], column: str) -> int | None:
    """The place of the column that a path leads into. None if a column has the whole name."""
    names = list(names)
    is_path = "." in column and column_named(names, [column]) is None
    return column_named(names, [column.partition(".")[0]]) if is_path else None


def text_in(record: Record, column: str) -> str | None:
    """A record's text, by its own name or by a path. None where the path leads nowhere."""
    return _as_text(_value_in(record, column))


def has_place(record: Record, column: str) -> bool:
    """Whether the record holds text there, or a null."""
    value = _value_in(record, column)
    return value is None or _as_text(value) is not None


def _as_text(value: Any) -> str | None:
    if value is _NOWHERE:
        return None
    return value if isinstance(value, str | None) else text_of(value)


def _value_in(record: Record, column: str) -> Any:
    value: Any = record
    for step in [column] if top_of(record, column) is None else column.split("."):
        if isinstance(value, str):  # Values that share no type are kept as JSON.
            with suppress(ValueError):
                value = json.loads(value)
        if isinstance(value, list) and is_position(step):
            value = value[int(step)] if int(step) < len(value) else _NOWHERE
            continue
        with suppress(TypeError, ValueError):
            value = dict(value)  # Arrow gives a map as pairs
        place = column_named(map(str, value), [step]) if isinstance(value, dict) else None
        value = _NOWHERE if place is None else list(value.values())[place]
    return value


def texts_in(rows: "pa.RecordBatch", column: str) -> Iterator[str | None]:
    """`column` is one of the table's names, or a path."""
    top = top_of(rows.schema.names, column)
    if top is None:
        return iter(rows[column].to_pylist())
    return (text_in(record, column) for record in rows.select([top]).to_pylist())


def rows_with_text(rows: "pa.RecordBatch", column: str) -> "pa.Array | None":
    """The rows' numbers, with a null for each that has no text. None if all have."""
    import pyarrow as pa

    if column in rows.schema.names and not rows[column].null_count:
        return None
    texts = enumerate(texts_in(rows, column))
    return pa.array([None if text is None else row for row, text in texts], pa.int64())


def checked(
    batches: Iterable["pa.RecordBatch"], name: str, column: str
) -> Iterator["pa.RecordBatch"]:
    """Refuses a path that leads to something other than text, or in every row to nothing."""
    number, is_found = 0, False
    for rows in batches:
        if (top := top_of(rows.schema.names, column)) is not None:
            for record in rows.select([top]).to_pylist():
                number += 1
                try:
                    is_found |= has_place(record, column)
                except RowError as error:
                    raise error.at(name, number, "row") from None
        yield rows
    if number and not is_found:
        raise nothing_at(name, column)


def nothing_at(name: str, column: str) -> LafalError:
    return LafalError(f"{name}: no row has text at {column}; check each step of it (--column)")
