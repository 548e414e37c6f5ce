"""A step run over a scan: executors read their own splits, and Spark writes what they give."""

import io
from collections.abc import Callable, Iterator
from concurrent.futures import wait
from functools import partial
from typing import Any, NamedTuple, TypeVar

import pyarrow as pa
from py4j.protocol import Py4JError
from pyspark import Accumulator, AccumulatorParam, Broadcast, TaskContext
from pyspark.errors import PySparkException
from pyspark.sql import DataFrame
from pyspark.sql.pandas.types import from_arrow_schema, to_arrow_schema
from tqdm import tqdm

from lafal.batch.corpus import Block, Form, resized
from lafal.batch.step import Step
from lafal.batch.writers import text_lines
from lafal.errors import LafalError
from lafal.progress import progress
from lafal.spark.job_threads import job_threads
from lafal.spark.scanning import Scan
from lafal.text.tokens import Counts

Result = TypeVar("Result")


class IrregularSplitError(Exception):
    """A split cannot be read alone, as with UTF-16 or a header, or cannot be read at all."""


class _Report(NamedTuple):
    path: str
    start: int
    counts: Counts


_Reports = dict[int, _Report]


class _ByPartition(AccumulatorParam[_Reports]):
    """A task that runs again replaces its report, so that nothing is counted twice."""

    def zero(self, value: _Reports) -> _Reports:
        return {}

    def addInPlace(self, value1: _Reports, value2: _Reports) -> _Reports:  # noqa: N802
        value1.update(value2)
        return value1


class Splits:
    """`sample` is the step's data for an empty block, which shows the form of all the rest."""

    def __init__(self, scan: Scan, form: Form, step: Broadcast[Step], sample: Any) -> None:
        self._scan = scan
        self._context = scan.frame.sparkSession.sparkContext
        self._reports = self._context.accumulator({}, _ByPartition())
        self._frame = scan.frame.mapInArrow(
            partial(_run_split, step, form, scan.schema, self._reports),
            from_arrow_schema(_as_rows(sample).schema, prefer_timestamp_ntz=True),
        )

    def run(self, action: Callable[[DataFrame], Result], unit: str) -> Result:
        bar: tqdm[None] = progress(None, "done", unit)
        with bar, job_threads(self._context) as threads:
            job = threads.submit(action, self._frame)
            while not wait([job], timeout=1).done:
                bar.update(self.counts.lines - bar.n)
        try:
            return job.result()
        except (Py4JError, PySparkException) as error:
            if IrregularSplitError.__name__ in str(error) or "FAILED_READ_FILE" in str(error):
                raise IrregularSplitError from error
            raise

    @property
    def counts(self) -> Counts:
        return sum((report.counts for report in list(self._reports.value.values())), Counts())

    def partitions(self) -> list[int]:
        """Those that had any rows, in the order of the input."""
        reports = self._reports.value
        return sorted(reports, key=lambda number: self._scan.order_of(*reports[number][:2]))


def _run_split(
    step: Broadcast[Step],
    form: Form,
    schema: pa.Schema | None,
    reports: Accumulator[_Reports],
    batches: Iterator[pa.RecordBatch],
) -> Iterator[pa.RecordBatch]:
    places = []

    def blocks() -> Iterator[Block]:
        for batch in batches:
            places.extend(batch["_place"].drop_null().to_pylist())
            rows = batch.drop_columns(["_place"])
            yield _lines(rows.column(0), form) if schema is None else _table(rows, schema)

    counts = Counts()
    for block in filter(None, resized(blocks(), step.value.block_characters)):
        piece = step.value(block)
        counts += piece.counts
        yield _as_rows(piece.data)
    if places and (task := TaskContext.get()):
        path, start = places[0].values()
        reports.add({task.partitionId(): _Report(path, start, counts)})


def _lines(column: pa.Array, form: Form) -> list[str]:
    """Lafal's own reader has the last word: it must find just the lines that Spark found."""
    raw = b"\n".join([*column.to_pylist(), b""])
    try:
        lines = [line for block in form.read(io.BytesIO(raw), "") for line in block]
    except LafalError as error:
        raise IrregularSplitError from error
    if text_lines(lines) != raw:
        raise IrregularSplitError
    return lines


def _table(rows: pa.RecordBatch, schema: pa.Schema) -> pa.RecordBatch:
    try:
        rows.validate(full=True)
    except pa.ArrowInvalid as error:
        raise IrregularSplitError from error
    return rows.cast(schema) if rows.schema.types != schema.types else rows


def _as_rows(data: Any) -> pa.RecordBatch:
    if isinstance(data, bytes):  # All its lines are one row, which Spark's writer ends.
        return pa.record_batch({"value": pa.array([data[:-1]] if data else [], pa.string())})
    if isinstance(data, dict):
        words, counts = pa.array(data, pa.string()), pa.array(data.values(), pa.int64())
        return pa.record_batch({"word": words, "count": counts})
    return data.cast(_for_spark(data.schema))


def _for_spark(schema: pa.Schema) -> pa.Schema:
    """With the one kind of string that Spark takes."""
    return to_arrow_schema(from_arrow_schema(schema, prefer_timestamp_ntz=True), timezone="UTC")
