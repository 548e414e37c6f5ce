"""Parquet files as Arrow batches, with the values that Spark would read from them."""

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

    with content.seekable() as file, _reporting(content.name):
        table = _opened(file, "us")
        schema = _schema_of(table, file)
        if not table.metadata.num_rows:
            yield pa.RecordBatch.from_pylist([], schema)
        for batch in table.iter_batches(_BLOCK_ROWS, use_threads=False):
            batch.validate(full=True)
            yield batch if batch.schema == schema else batch.cast(schema)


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
