"""Runs batch steps on Spark, with the same results as in-process.

Executors read and write the files, through Spark's readers and writers. What they cannot is fed
to them by the driver, which decides so before the job starts, and says why.
"""

import logging
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from functools import cached_property, partial
from pathlib import Path
from typing import BinaryIO

import pyarrow as pa
from pyspark.sql import SparkSession

from lafal.batch.corpus import Blocks, Corpus
from lafal.batch.input_files import Source
from lafal.batch.phonemize import Phonemize, TextStep
from lafal.batch.piper import PiperRows
from lafal.batch.pronounce import Pronounce
from lafal.batch.runner import Given, Output, Pieces, Runner, Trainer
from lafal.batch.step import Step
from lafal.batch.syllabify import Syllabify
from lafal.errors import LafalError
from lafal.files.compression import packed_as_named
from lafal.files.content import Content
from lafal.files.guards import real_path
from lafal.files.lines import opened
from lafal.files.paths import is_uri
from lafal.spark.jobs.collecting import collected
from lafal.spark.jobs.feeding import fed_pieces
from lafal.spark.jobs.file_heads import NeedsDriverError
from lafal.spark.jobs.job_frames import vocabulary_frame
from lafal.spark.jobs.part_files import joined_parts, write_parts
from lafal.spark.jobs.scanning import scan_of
from lafal.spark.jobs.tally import Tally
from lafal.spark.jobs.train import SparkTraining
from lafal.spark.jobs.words import answer_on_spark
from lafal.spark.remote.output_folders import OutputFolder
from lafal.spark.remote.own_inputs import inside
from lafal.spark.remote.parts import is_signed
from lafal.spark.remote.staging import Stage, files_in, new_stage
from lafal.spark.remote.storage import Remote, local_path
from lafal.spark.session import session
from lafal.spark.shipping import is_local
from lafal.text.tokens import Counts
from lafal.words.answers import Answers, Request
from lafal.words.pronouncer import Pronouncer

logger = logging.getLogger(__name__)

# Steps whose result for a row depends on nothing but that row, wherever the input is cut.
_ROW_BY_ROW = (Phonemize, PiperRows, Pronounce, Syllabify)


@contextmanager
def spark_runner(job: str) -> Iterator["SparkRunner"]:
    with ExitStack() as stack:
        yield SparkRunner(job, stack)


class SparkRunner(Runner):
    """A runner whose work goes to executors, and whose paths may be URIs."""

    def __init__(self, job: str, stack: ExitStack) -> None:
        super().__init__(jobs=1)
        self._job = job
        self._stack = stack
        self._earlier_output: set[str] = set()  # URIs of parts that lie inside an input folder

    @cached_property
    def spark(self) -> SparkSession:
        """Started late, so that a mistake in the arguments is reported without a wait."""
        return self._stack.enter_context(session(self._job))

    @cached_property
    def stage(self) -> Stage:
        return self._stack.enter_context(new_stage())

    def sources(self, path: str | Path) -> list[Source]:
        found = self._remote(path).sources() if is_uri(path) else super().sources(path)
        return [source for source in found if source.uri not in self._earlier_output]

    def fetch(self, path: Given) -> Given | str:
        # A path that a fetched file gave relative to itself stands for a URI too.
        uri = self.stage.with_uris(str(path)) if isinstance(path, Path) else path
        return str(self.stage.fetched(self._remote(uri))) if is_uri(uri) else path

    def check(self, output: Output) -> None:
        if is_uri(output.path):
            self._check_inputs_outside(output)
            self.folder(output).check()
        else:
            super().check(output._replace(inputs=list(self._local_inputs(output))))

    def folder(self, output: Output) -> OutputFolder:
        return OutputFolder(self._remote(output.path), output.overwrite, output.kind)

    @contextmanager
    def created(self, output: Output, part_suffix: str) -> Iterator[BinaryIO]:
        if not is_uri(output.path):
            with super().created(output, part_suffix) as stream:
                yield stream
            return
        is_packed = str(output.path).lower().endswith(".gz") and part_suffix != ".parquet"
        suffix = part_suffix + ".gz" * is_packed
        with (
            self.folder(output).single_part(suffix) as stream,
            packed_as_named(stream, f"part{suffix}") as packed,
        ):
            yield packed

    @contextmanager
    def staged(self, output: Output) -> Iterator[str | Path | None]:
        if not is_uri(output.path):
            with super().staged(output) as path:
                yield path
            return
        self.check(output)
        place = self.stage.place_for(str(output.path))
        yield place
        if output.kind:
            with self.folder(output).draft() as draft:
                for name, file in files_in(place).items():
                    draft.upload(file, name)
        elif place.exists():
            with opened(place) as original, self.created(output, ".txt") as stream:
                stream.writelines(Content(original, place.name).chunks())

    def pieces(self, step: Step, blocks: Blocks) -> Pieces:
        context = self.spark.sparkContext
        yield from fed_pieces(context, context.broadcast(step), blocks)

    def answer(self, pronouncer: Pronouncer, words: Sequence[str], request: Request) -> Answers:
        return answer_on_spark(self.spark, pronouncer, words, request)

    @contextmanager
    def training(self, engine: str) -> Iterator[Trainer]:
        ways = SparkTraining(self.spark)
        yield Trainer(ways.patterns, ways.map)
        if not ways.was_used:
            logger.info("%s has nothing to spread over executors, so the driver trained it", engine)

    def run(self, step: Step, corpus: Corpus, output: Output) -> Counts:
        try:
            self._check_writable(step, output)
            scan = scan_of(self.spark, corpus)
        except NeedsDriverError as reason:
            announce(reason)
            return super().run(step, corpus, output)
        sample = step(scan.sample)  # shows the form of all the rest
        if is_uri(output.path):
            return write_parts(step, scan, sample, self.folder(output))
        return self.write(step, joined_parts(step, scan, sample), output)

    def vocabulary(self, step: TextStep, corpus: Corpus) -> tuple[Counter[str], Counts]:
        try:
            scan = scan_of(self.spark, corpus)
        except NeedsDriverError as reason:
            announce(reason)
            return super().vocabulary(step, corpus)
        tally = Tally(context := self.spark.sparkContext)
        action = partial(collected, vocabulary_frame(step, scan, tally))
        totals = tally.watch(context, action, step.unit).to_pydict().values()
        return Counter(dict(zip(*totals, strict=True))), tally.counts

    def _check_writable(self, step: Step, output: Output) -> None:
        if type(step) not in _ROW_BY_ROW or not isinstance(step([]).data, bytes | pa.RecordBatch):
            raise NeedsDriverError("this format is written as one file")
        if not is_uri(output.path) and not is_local(self.spark.sparkContext):
            raise NeedsDriverError("the output is on the driver, not at a URI")

    def _remote(self, uri: object) -> Remote:
        return self._storage.to(str(uri))

    @cached_property
    def _storage(self) -> Remote:
        return Remote.at(self.spark, "file:/")

    def _sources_if_any(self, path: str | Path) -> list[Source]:
        with suppress(LafalError):  # a bundled model, or left for its reader to report
            return self.sources(path)
        return []

    def _check_inputs_outside(self, output: Output) -> None:
        """An input folder may hold the output, so that a rerun must pass over the earlier parts."""
        folder = self._remote(output.path)
        for path in output.inputs if folder.names() else ():
            sources = self._sources_if_any(path)
            if not (found := inside(folder, sources)):
                continue
            if len(found) == len(sources) or not all(map(is_signed, found.values())):
                raise LafalError(f"{folder.uri} holds this job's input; choose another output")
            logger.info("%s lies in %s, and is not read as input", folder.uri, path)
            self._earlier_output.update(found)

    def _local_inputs(self, output: Output) -> Iterator[str | Path]:
        """The inputs, and for a URI the files on this machine that it may stand for."""
        for path in output.inputs:
            if not is_uri(path):
                yield path
            elif output.path and real_path(output.path).exists():
                uris = (self._remote(own.uri).resolved() for own in self._sources_if_any(path))
                yield from filter(None, map(local_path, uris))


def announce(reason: object) -> None:
    logger.info("the driver reads and writes for the executors, at its own rate: %s", reason)
