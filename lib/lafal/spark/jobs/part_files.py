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
from lafal.errors import LafalError
from lafal.files.content import CHUNK_BYTES, Content
from lafal.files.parquet import parquet_batches
from lafal.spark.jobs.job_frames import table_frame, text_frame
from lafal.spark.jobs.row_order import sorted_for_folders
from lafal.spark.jobs.scanning import Scan
from lafal.spark.jobs.tally import Tally
from lafal.spark.remote.output_folders import OutputFolder
from lafal.spark.remote.parts import signed
from lafal.spark.remote.uris import literal
from lafal.text.tokens import Counts


def write_parts(step: Step, scan: Scan, sample: Piece, folder: OutputFolder) -> Counts:
    """Spark's committer writes into the job's draft."""
    schema = sample.data.schema if step.writes_parquet else None
    codec = "gzip" if folder.remote.uri.lower().endswith(".gz") else "none"
    with folder.draft() as draft:
        tally = _save(step, scan, schema, codec, scan.partition_columns, draft.files.uri)
        sizes = draft.files.sizes()
        draft.names = signed(sizes, draft.job, step.suffix)
        draft.sizes = {name: sizes[name] for name in draft.names}
        if others := [name for name in sizes.keys() - draft.names if "part-" in name]:
            raise LafalError(f"Spark's committer names a part {min(others)}; configure another")
        _check_rows(scan, schema, draft.files.uri if draft.names else None, tally)
    return tally.counts


def joined_parts(step: Step, scan: Scan, sample: Piece) -> Pieces:
    """What executors on this machine wrote to a scratch folder, as pieces for one file."""
    schema = sample.data.schema if isinstance(sample.data, pa.RecordBatch) else None
    with TemporaryDirectory(prefix="lafal-", ignore_cleanup_errors=True) as scratch:
        folder = Path(scratch) / "parts"
        tally = _save(step, scan, schema, "none", [], hadoop_uri(folder))
        _check_rows(scan, schema, hadoop_uri(folder), tally)
        counts = tally.counts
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
) -> Tally:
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
    tally.watch(context, partial(writer.save, uri), step.unit)
    step.check(tally.counts)
    return tally


def _check_rows(scan: Scan, schema: pa.Schema | None, uri: str | None, tally: Tally) -> None:
    """Spark's committer says nothing if a finished task's file has gone. No `uri`, no parts."""
    rows, reader = 0, scan.rows.sparkSession.read.option("recursiveFileLookup", True)
    if uri and schema is None:
        rows = reader.text(literal(uri), lineSep="\n").count()
    elif uri:
        rows = reader.schema("unread int").parquet(literal(uri)).count()
    if rows != tally.rows:
        raise LafalError(
            f"the parts hold {rows:,} rows, but {tally.rows:,} were written, so nothing was "
            "published; see that nothing else deletes files there, and run the job again"
        )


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
