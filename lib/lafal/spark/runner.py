"""Runs batch steps on Spark, with the same results as in-process.

Where they can, executors read and write the files themselves. Otherwise the driver feeds them.
"""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import cached_property
from pathlib import Path
from typing import Any, BinaryIO

import pyarrow as pa
from pyspark import Broadcast
from pyspark.sql import SparkSession

from lafal.batch.corpus import Blocks, Corpus
from lafal.batch.input_files import Source, is_uri
from lafal.batch.phonemize import TextStep
from lafal.batch.runner import Output, Pieces, Runner
from lafal.batch.step import Step
from lafal.errors import LafalError
from lafal.spark.feeding import fed_pieces
from lafal.spark.part_files import joined_parts, part_name, write_parts
from lafal.spark.scanning import Scan, scan_of
from lafal.spark.session import session
from lafal.spark.shipping import is_local
from lafal.spark.splits import IrregularSplitError, Splits
from lafal.spark.storage import Remote
from lafal.text.tokens import Counts


@contextmanager
def spark_runner(job: str) -> Iterator[Runner]:
    with ExitStack() as stack:
        yield _SparkRunner(job, stack)


class _SparkRunner(Runner):
    def __init__(self, job: str, stack: ExitStack) -> None:
        super().__init__(jobs=1)
        self._job = job
        self._stack = stack

    @cached_property
    def _spark(self) -> SparkSession:
        """Started late, so that a mistake in the arguments is reported without a wait."""
        return self._stack.enter_context(session(self._job))

    def sources(self, path: str | Path) -> list[Source]:
        return self._remote(path).sources() if is_uri(path) else super().sources(path)

    def check(self, output: Output) -> None:
        if is_uri(output.path):
            sources = []
            for path in output.inputs:
                with suppress(LafalError):  # a bundled model, or left for its reader to report
                    sources += self.sources(path)
            self._remote(output.path).check_output(output.overwrite, sources)
        else:
            super().check(output._replace(inputs=list(map(_as_local, output.inputs))))

    @contextmanager
    def created(self, output: Output, part_suffix: str = "") -> Iterator[BinaryIO]:
        if not is_uri(output.path):
            with super().created(output) as stream:
                yield stream
            return
        with (
            self._remote(output.path).new_folder(output.overwrite) as draft,
            (draft / part_name(0, part_suffix)).created() as stream,
        ):
            yield stream

    def pieces(self, step: Step, blocks: Blocks) -> Pieces:
        yield from fed_pieces(self._spark.sparkContext, self._broadcast(step), blocks)

    def run(self, step: Step, corpus: Corpus, output: Output) -> Counts:
        is_remote = is_uri(output.path)
        if (is_remote or is_local(self._spark.sparkContext)) and (scan := self._scan(corpus)):
            sample = _sample(step, scan)
            is_table = isinstance(sample, pa.RecordBatch)
            # Parts of other formats are no use until the driver has joined them.
            if isinstance(sample, bytes) or (is_table and (step.writes_parquet or not is_remote)):
                splits = Splits(scan, corpus.form, self._broadcast(step), sample)
                with suppress(IrregularSplitError):
                    if is_remote:
                        return write_parts(
                            step, splits, self._remote(output.path), output.overwrite
                        )
                    return self.write(step, joined_parts(step, splits, sample), output)
        return super().run(step, corpus, output)

    def vocabulary(self, step: TextStep, corpus: Corpus) -> tuple[Counter[str], Counts]:
        if scan := self._scan(corpus):
            splits = Splits(scan, corpus.form, self._broadcast(step), _sample(step, scan))
            with suppress(IrregularSplitError):
                totals = splits.run(lambda rows: rows.groupBy("word").sum().toArrow(), step.unit)
                return Counter(dict(zip(*totals.to_pydict().values(), strict=True))), splits.counts
        return super().vocabulary(step, corpus)

    def _remote(self, uri: object) -> Remote:
        return Remote(self._spark, str(uri))

    def _scan(self, corpus: Corpus) -> Scan | None:
        is_shared = all(source.path is None for source in corpus.sources)
        can_see = is_shared or is_local(self._spark.sparkContext)
        return scan_of(self._spark, corpus) if can_see else None

    def _broadcast(self, step: Step) -> Broadcast[Step]:
        """A Python worker keeps a broadcast between tasks, and with it the readied model."""
        if is_local(self._spark.sparkContext):
            step.rehearse()
        return self._spark.sparkContext.broadcast(step)


def _sample(step: Step, scan: Scan) -> Any:
    return step([] if scan.schema is None else pa.RecordBatch.from_pylist([], scan.schema)).data


def _as_local(path: str | Path) -> str | Path:
    return re.sub("^file:/+", "/", path) if isinstance(path, str) else path
