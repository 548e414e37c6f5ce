"""The part files that Spark writes, put in the order of the input."""

import re
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import pyarrow as pa
import pyarrow.parquet as pq
from pyspark.sql import DataFrame

from lafal.batch.runner import Pieces
from lafal.batch.step import Piece, Step
from lafal.errors import LafalError
from lafal.files.content import CHUNK_BYTES
from lafal.spark.splits import Splits
from lafal.spark.storage import Remote
from lafal.text.tokens import Counts

_PART = re.compile(r"part-(\d+)-")
_BATCH_ROWS = 10_000


def part_name(number: int, suffix: str) -> str:
    return f"part-{number:07}{suffix}"


def write_parts(step: Step, splits: Splits, folder: Remote, overwrite: bool) -> Counts:
    """A folder of parts whose names sort in the order of the input."""
    suffix = ".parquet" if step.writes_parquet else ""
    with folder.new_folder(overwrite) as draft:
        unordered = draft / "unordered"
        splits.run(partial(_save, unordered.uri, step.writes_parquet), step.unit)
        step.check(splits.counts)
        for number, name in enumerate(_in_order(unordered.names(), splits)):
            (unordered / name).rename(draft / part_name(number, suffix))
        unordered.remove()
    return splits.counts


def joined_parts(step: Step, splits: Splits, sample: Any) -> Pieces:
    """What executors on this machine wrote to a scratch folder, as pieces for one file."""
    is_table = isinstance(sample, pa.RecordBatch)
    with TemporaryDirectory(prefix="lafal-", ignore_cleanup_errors=True) as scratch:
        folder = Path(scratch) / "parts"
        splits.run(partial(_save, f"file:{folder}", is_table), step.unit)
        step.check(splits.counts)
        yield Piece(sample, splits.counts)
        for name in _in_order([part.name for part in folder.iterdir()], splits):
            for data in _contents(folder / name, sample.schema if is_table else None):
                yield Piece(data, Counts())
            (folder / name).unlink()


def _save(uri: str, is_table: bool, rows: DataFrame) -> None:
    if is_table:
        rows.write.parquet(uri)
    else:
        rows.write.text(uri, compression="none")


def _contents(part: Path, schema: pa.Schema | None) -> Iterator[bytes | pa.RecordBatch]:
    with part.open("rb") as stream:
        if schema is None:
            yield from iter(partial(stream.read, CHUNK_BYTES), b"")
        else:
            for rows in pq.ParquetFile(stream).iter_batches(_BATCH_ROWS):
                yield rows.cast(schema)


def _in_order(names: list[str], splits: Splits) -> list[str]:
    # Spark writes a part for the first partition even if it has no rows.
    ranks = {0: -1} | {number: rank for rank, number in enumerate(splits.partitions())}
    numbers = {name: int(found[1]) for name in names if (found := _PART.match(name))}
    if not ranks.keys() >= set(numbers.values()):
        raise LafalError("Spark lost a task's report, so the order is unknown; run the job again")
    return sorted(numbers, key=lambda name: (ranks[numbers[name]], name))
