"""Spark's writers: a folder of parts at a URI, or parts that the driver joins into one file."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import pyarrow as pa
from pyspark.sql.pandas.types import from_arrow_type

from lafal.batch.input_files import hadoop_uri
from lafal.batch.runner import Pieces
from lafal.batch.step import Piece, Step
from lafal.files.content import CHUNK_BYTES, Content
from lafal.files.parquet import parquet_batches
from lafal.spark.job_frames import table_frame, text_frame
from lafal.spark.output_folders import OutputFolder
from lafal.spark.row_order import sorted_for_folders
from lafal.spark.scanning import Scan
from lafal.spark.tally import Tally
from lafal.text.tokens import Counts


def write_parts(step: Step, scan: Scan, sample: Piece, folder: OutputFolder) -> Counts:
    """Spark's committer writes the folder itself, unless the result may yet be unwanted.

    That is so where an earlier output is to be replaced, or where the input's first rows leave
    it open whether the model can read any of it.
    """
    schema = sample.data.schema if step.writes_parquet else None
    codec = "gzip" if folder.remote.uri.lower().endswith(".gz") else "none"
    save = partial(_save, step, scan, schema, codec, scan.partition_columns)
    if folder.names() or not sample.counts.native:
        with folder.draft() as draft:
            step.check(counts := save(draft.uri, "error"))
        return counts
    with folder.tidied():
        return save(folder.remote.uri, "append" if folder.remote.exists() else "error")


def joined_parts(step: Step, scan: Scan, sample: Piece) -> Pieces:
    """What executors on this machine wrote to a scratch folder, as pieces for one file."""
    schema = sample.data.schema if isinstance(sample.data, pa.RecordBatch) else None
    with TemporaryDirectory(prefix="lafal-", ignore_cleanup_errors=True) as scratch:
        folder = Path(scratch) / "parts"
        counts = _save(step, scan, schema, "none", [], hadoop_uri(folder), "error")
        step.check(counts)
        for part in sorted(folder.glob("part-*")):
            for data in _contents(part, schema):
                yield Piece(data, counts)
                counts = Counts()
            part.unlink()
        yield Piece(b"" if schema is None else sample.data[:0], counts)


def _save(
    step: Step,
    scan: Scan,
    schema: pa.Schema | None,
    codec: str,
    partition_columns: list[str],
    uri: str,
    mode: str,
) -> Counts:
    """As Parquet if there is a `schema`, or else as text."""
    context = scan.rows.sparkSession.sparkContext
    tally = Tally(context)
    if schema is None:
        writer = text_frame(step, scan, tally).write.format("text").option("compression", codec)
    else:
        rows = table_frame(step, scan, schema, tally)
        keys = [rows.columns[scan.rows.columns.index(name)] for name in partition_columns]
        writer = (sorted_for_folders(rows, keys) if keys else rows).write.format("parquet")
        writer = writer.partitionBy(keys) if keys else writer
    tally.watch(context, partial(writer.mode(mode).save, uri), step.unit)
    return tally.counts


def _contents(part: Path, schema: pa.Schema | None) -> Iterator[bytes | pa.RecordBatch]:
    with part.open("rb") as stream:
        if schema is None:
            yield from iter(partial(stream.read, CHUNK_BYTES), b"")
        else:
            for rows in parquet_batches(Content(stream, part.name)):
                yield _typed_like(rows, schema)


def _typed_like(rows: pa.RecordBatch, schema: pa.Schema) -> pa.RecordBatch:
    """Spark has one kind of string, list and instant, where the input may have had another."""
    fields = []
    for field in rows.schema:
        own = schema.field(field.name) if field.name in schema.names else field
        is_same = _in_sql(own.type) == _in_sql(field.type)
        fields.append(field.with_type(own.type) if is_same else field)
    return rows.cast(pa.schema(fields))


def _in_sql(kind: pa.DataType) -> str:
    return from_arrow_type(kind, prefer_timestamp_ntz=True).simpleString()
