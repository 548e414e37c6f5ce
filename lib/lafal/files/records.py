"""JSON Lines and Parquet: tables whose rows carry their own names and types."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from lafal.errors import LafalError
from lafal.files.content import Content

if TYPE_CHECKING:
    import pyarrow as pa

Record = dict[str, Any]

_BLOCK_ROWS = 10_000
_TYPED = json.JSONDecoder()
_AS_WRITTEN = json.JSONDecoder(parse_int=str, parse_float=str, parse_constant=str)


class RowError(Exception):
    """What is wrong with one row, and the cure. Whoever knows the row's place reports it."""

    def at(self, name: str, number: int, unit: str = "line") -> LafalError:
        return LafalError(f"{name}, {unit} {number}: {self}")


def record_of(line: str, *, typed: bool = False) -> Record:
    """One line of JSON Lines. Unless `typed`, numbers stay the text that they were written as."""
    try:
        record = (_TYPED if typed else _AS_WRITTEN).decode(line)
        if "\\ud" in line or "\\uD" in line:
            json.dumps(record, ensure_ascii=False).encode()  # fails on half a surrogate pair
    except (ValueError, RecursionError):
        record = None
    if not isinstance(record, dict):
        raise RowError('not a valid JSON object; JSON Lines has one {"name": value} a line')
    return record


def text_of(value: object, joiner: str | None = None) -> str:
    """A value as trimmed text. With `joiner`, it may also be a list."""
    if isinstance(value, str):
        return value.strip()
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, list) and joiner is not None:
        return joiner.join(map(text_of, value))
    if isinstance(value, list | dict | bytes):
        raise RowError(f"found a value of type {type(value).__name__} where text belongs")
    return str(value)


def parquet_batches(content: Content) -> "Iterator[pa.RecordBatch]":
    """At least one batch, so that an empty table still shows its columns."""
    import pyarrow as pa
    import pyarrow.parquet as pq

    with content.seekable() as file, _reading_parquet(content.name):
        table = pq.ParquetFile(file, buffer_size=1 << 20, pre_buffer=False)
        if not table.metadata.num_rows:
            yield pa.RecordBatch.from_pylist([], table.schema_arrow)
        for batch in table.iter_batches(_BLOCK_ROWS, use_threads=False):
            batch.validate(full=True)
            yield batch


@contextmanager
def _reading_parquet(name: str) -> Iterator[None]:
    import pyarrow as pa

    try:
        yield
    except LafalError:
        raise
    except (pa.ArrowException, OSError, ValueError) as error:
        raise LafalError(f"{name} is not Parquet, or is damaged; write or copy it again") from error
