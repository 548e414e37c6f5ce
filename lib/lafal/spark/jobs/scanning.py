"""A corpus as a DataFrame that executors read for themselves, if Spark can read it rightly."""

from collections.abc import Sequence
from math import ceil
from typing import NamedTuple

import pyarrow as pa
import pyarrow.parquet as pq
from py4j.protocol import Py4JJavaError
from pyspark.errors import PySparkException
from pyspark.sql import DataFrame, SparkSession
from pyspark.sql.types import StringType

from lafal.batch.corpus import TEXT_COLUMN, Block, Corpus, Form
from lafal.batch.input_files import Source
from lafal.files.grids import column_named
from lafal.files.lookalikes import Hints
from lafal.files.paths import without_packing
from lafal.files.table_folders import with_partition
from lafal.files.tables import is_table
from lafal.spark.frames.step_columns import at_path
from lafal.spark.jobs.file_heads import Head, NeedsDriverError
from lafal.spark.jobs.row_order import by_reported_uri, in_input_order, placed
from lafal.spark.jobs.text_scans import delimited_rows, json_rows, line_rows
from lafal.spark.remote.uris import comparable, literal
from lafal.spark.shipping import is_local
from lafal.spark.stack_traces import root_cause

_SMALLEST_SPLIT = 1 << 20
_LARGEST_SPLIT = 32 << 20
_MOST_PARTS = 90_000  # Spark numbers parts with five digits, and they must sort by name.
_SETTINGS = {
    "spark.sql.caseSensitive": "false",
    "spark.sql.files.ignoreCorruptFiles": "false",
    "spark.sql.files.ignoreMissingFiles": "false",
    "spark.sql.legacy.codingErrorAction": "true",  # so that the first pass can count bad lines
    # Today's calendar for all years, as in Arrow and by default in Spark 4.
    "spark.sql.parquet.datetimeRebaseModeInRead": "CORRECTED",
    "spark.sql.parquet.datetimeRebaseModeInWrite": "CORRECTED",
    "spark.sql.parquet.int96RebaseModeInRead": "CORRECTED",
    "spark.sql.parquet.outputTimestampType": "TIMESTAMP_MICROS",
    "spark.sql.session.timeZone": "UTC",
    "spark.sql.variant.writeShredding.enabled": "false",  # which gives each part its own layout
}
_KEPT_BY_SPARK = (
    *(pa.types.is_boolean, pa.types.is_signed_integer, pa.types.is_decimal128, pa.types.is_date32),
    *(pa.types.is_float32, pa.types.is_float64, pa.types.is_string, pa.types.is_large_string),
    *(pa.types.is_binary, pa.types.is_large_binary),
)


class Scan(NamedTuple):
    """A corpus's rows in their order: a table's columns, or else lines in the column `text`."""

    rows: DataFrame
    form: Form
    sample: Block  # the first few, as an in-process run would read them
    is_table: bool
    partition_columns: list[str]


def scan_of(spark: SparkSession, corpus: Corpus) -> Scan:
    """Raises NeedsDriverError unless Spark's readers give the rows that Lafal's own would."""
    form, sources = corpus.form, _readable(corpus, is_local(spark.sparkContext))
    head = Head(sources[0], form.encoding)
    sample = head.sample(form)
    size, cores = sum(source.size for source in sources), spark.sparkContext.defaultParallelism
    split = min(max(size // (4 * cores) + 1, _SMALLEST_SPLIT), _LARGEST_SPLIT)
    split = max(split, size // _MOST_PARTS)
    spark = spark.newSession()
    for key, value in {**_SETTINGS, "spark.sql.files.maxPartitionBytes": str(split)}.items():
        spark.conf.set(key, value)
    try:
        rows = _rows(spark, sources, form, head, sample)
    except (Py4JJavaError, PySparkException) as error:
        raise NeedsDriverError(f"Spark cannot read it ({root_cause(str(error)):.200})") from error
    if len(found := by_reported_uri(rows, sources)) < len(sources):
        missed = next(source for source in sources if source not in found.values())
        raise NeedsDriverError(f"Spark passes over files named like {missed.name}")

    partitions = ceil(size / split)
    is_spread = len(sources) == 1 and _most_splits(head) >= min(partitions, cores)
    own_columns = set(rows.columns)
    if isinstance(sample, pa.RecordBatch):
        sample = with_partition(sample, sources[0].partition)
    else:
        sources = [source._replace(partition=()) for source in sources]
    rows = in_input_order(rows, sources, None if is_spread else partitions)
    if isinstance(sample, list) and not form.words:
        Hints().look_at(head.source.name, sample)
    has_columns = head.is_parquet or isinstance(sample, pa.RecordBatch)
    return Scan(rows, form, sample, has_columns, [c for c in rows.columns if c not in own_columns])


def _readable(corpus: Corpus, sees_driver: bool) -> list[Source]:
    """The files that are not empty."""
    form = corpus.form
    if form != Form(form.column, form.encoding, form.words, form.keep_columns, form.are_phones):
        raise NeedsDriverError(
            "Spark has no reader for transcripts, or for rows to be kept verbatim"
        )
    for source in corpus.sources:
        if not source.uri:
            raise NeedsDriverError(f"executors cannot read {source.name}")
        if source.path and not sees_driver:
            raise NeedsDriverError(f"{source.name} is a file on the driver, not a URI")
    sources = [source for source in corpus.sources if source.size]
    if not sources:
        raise NeedsDriverError("the input is empty")
    if len({comparable(str(source.uri)) for source in sources}) < len(sources):
        raise NeedsDriverError("a file is named twice, and Spark would read it once")
    if len({is_table(source.name) for source in sources}) > 1:
        raise NeedsDriverError("some of the files are tables, and some are not")
    return sources


def _rows(
    spark: SparkSession, sources: Sequence[Source], form: Form, head: Head, sample: Block
) -> DataFrame:
    if head.is_parquet:
        _check_types(head.source)
        reader = spark.read.options(mergeSchema=True, recursiveFileLookup=True)
        rows = placed(reader.parquet(*(literal(str(source.uri)) for source in sources)))
    elif not isinstance(sample, pa.RecordBatch):
        if form.column or is_table(head.source.name):
            raise NeedsDriverError(f"{head.source.name} is a word list in a table of text")
        return line_rows(spark, sources, form)
    elif head.is_json:
        rows = json_rows(spark, sources, sample.schema)
    else:
        rows = delimited_rows(spark, sources, head, sample.schema.names)
    if not isinstance(sample, pa.RecordBatch):
        return rows
    column, names = form.column or TEXT_COLUMN, rows.columns
    place = column_named(names, [column])
    if len({name.casefold() for name in names}) < len(names):
        raise NeedsDriverError("Spark cannot tell some of the columns' names apart")
    text = at_path(rows, column)
    if text is None or not isinstance(rows.select(text).schema[0].dataType, StringType):
        raise NeedsDriverError(f"the column {column!r} does not hold strings")
    if place is None:
        if rows.where(text.isNotNull()).isEmpty():
            raise NeedsDriverError(f"no row has text at {column}")
        return rows
    return rows.toDF(*names[:place], column, *names[place + 1 :])


def _check_types(source: Source) -> None:
    if not (metadata := _parquet_metadata(source)).metadata or not any(
        key.startswith(b"org.apache.spark.") for key in metadata.metadata
    ):
        for field in metadata.schema.to_arrow_schema():
            if not _is_kept(field.type):
                raise NeedsDriverError(f"Spark cannot keep column {field.name!r} as {field.type}")


def _is_kept(kind: pa.DataType) -> bool:
    if pa.types.is_dictionary(kind):
        return _is_kept(kind.value_type)
    if pa.types.is_timestamp(kind):
        return bool(kind.unit != "ns")
    if pa.types.is_nested(kind):
        return all(_is_kept(kind.field(place).type) for place in range(kind.num_fields))
    return any(is_kind(kind) for is_kind in _KEPT_BY_SPARK)


def _most_splits(head: Head) -> int:
    if head.is_parquet:
        return int(_parquet_metadata(head.source).num_row_groups)
    return head.source.size if without_packing(head.source.name) == head.source.name else 1


def _parquet_metadata(source: Source) -> pq.FileMetaData:
    with source.open() as stream:
        try:
            return pq.read_metadata(stream)
        except (pa.ArrowException, OSError) as error:
            raise NeedsDriverError(
                f"{source.name} is Parquet, but compressed as a whole"
            ) from error
