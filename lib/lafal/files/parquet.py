"""Parquet files as Arrow batches, with the values that Spark would read from them."""

from bisect import bisect_left
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, BinaryIO

from lafal.errors import LafalError
from lafal.files.content import Content

if TYPE_CHECKING:
    import pyarrow as pa
    import pyarrow.parquet as pq

_BLOCK_ROWS = 10_000


def parquet_batches(content: Content) -> "Iterator[pa.RecordBatch]":
    """At least one batch, so that an empty table still shows its columns."""
    import pyarrow as pa

    from lafal.files.spark_types import with_spark_types

    with content.seekable() as file, _reporting(content.name):
        table = _opened(file, "us")
        schema, done = with_spark_types(_schema_of(table, file)), 0
        if not table.metadata.num_rows:
            yield pa.RecordBatch.from_pylist([], schema)
        for batch in table.iter_batches(_BLOCK_ROWS, use_threads=False):
            for name, column in zip(schema.names, batch.columns, strict=True):
                if (row := first_invalid(column)) is not None:
                    raise LafalError(
                        f"{content.name}, row {done + row + 1}: column {name!r} holds bytes that "
                        "are not UTF-8 text; mend the cell"
                    )
            done += len(batch)
            yield pa.RecordBatch.from_arrays(batch.columns, schema=schema)


def first_invalid(column: "pa.Array") -> int | None:
    """The first row with a string that is not UTF-8. Spark lets one hold any bytes."""
    import pyarrow as pa

    def is_invalid(rows: "pa.Array") -> bool:
        try:
            rows.validate(full=True)
        except pa.ArrowInvalid:
            return True
        return False

    if not is_invalid(column):
        return None
    # Unlike a slice, a copy leaves the later rows' nested values behind.
    return bisect_left(
        range(len(column)), True, key=lambda row: is_invalid(pa.concat_arrays([column[: row + 1]]))
    )


def _opened(file: BinaryIO, int96_unit: str) -> "pq.ParquetFile":
    import pyarrow.parquet as pq

    return pq.ParquetFile(
        file, buffer_size=1 << 20, pre_buffer=False, coerce_int96_timestamp_unit=int96_unit
    )


def _schema_of(table: "pq.ParquetFile", file: BinaryIO) -> "pa.Schema":
    """Spark stores a timestamp as INT96: an instant, of any year, to the microsecond.

    Arrow gives it no time zone. Such a column is the kind whose type follows the unit asked for.
    """
    import pyarrow as pa

    schema = table.schema_arrow
    if all(column.physical_type != "INT96" for column in table.schema):
        return schema
    return pa.schema(map(_zoned, schema, _opened(file, "ms").schema_arrow), schema.metadata)


def _zoned(field: "pa.Field", other: "pa.Field") -> "pa.Field":
    """`field`, with UTC timestamps at each place, however deep, where `other` differs."""
    import pyarrow as pa

    kind, rival = field.type, other.type
    if kind == rival:
        return field
    if pa.types.is_timestamp(kind):
        return field.with_type(pa.timestamp("us", "UTC"))
    if pa.types.is_struct(kind):
        return field.with_type(pa.struct(map(_zoned, kind, rival)))
    if pa.types.is_map(kind):
        keys = _zoned(kind.key_field, rival.key_field)
        return field.with_type(pa.map_(keys, _zoned(kind.item_field, rival.item_field)))
    return field.with_type(pa.list_(_zoned(kind.value_field, rival.value_field)))


@contextmanager
def _reporting(name: str) -> Iterator[None]:
    import pyarrow as pa

    try:
        yield
    except LafalError:
        raise
    except (pa.ArrowException, OSError, ValueError) as error:
        raise LafalError(f"{name} is not Parquet, or is damaged; write or copy it again") from error
