"""Segmentation on Spark: executors read and cut recordings, and the driver joins the results."""

import io
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial
from operator import itemgetter
from urllib.parse import urlsplit

from pyspark import Broadcast
from pyspark.sql import Row, SparkSession

from lafal.batch.input_files import Source
from lafal.batch.recordings import Outcome, Outcomes, Recording, Segmenter
from lafal.batch.runner import Runner
from lafal.errors import LafalError
from lafal.spark.jobs.runner import SparkRunner, announce
from lafal.spark.remote.uris import comparable, literal
from lafal.spark.shipping import is_local

_LARGEST_FILE = 2**31 - 2**20  # Spark holds a file in one Java array
_RESULTS_A_PARTITION = 200
_SENT_A_CORE = 4

_Numbered = tuple[int, Outcome]


def outcomes_on_spark(
    runner: Runner, segmenter: Segmenter, recordings: Sequence[Recording], sources: Sequence[Source]
) -> Outcomes:
    """The same as `outcomes_in_process`, in the same order."""
    assert isinstance(runner, SparkRunner)
    spark = runner.spark
    can_see = is_local(spark.sparkContext) or all(source.path is None for source in sources)
    if not can_see:
        announce("the recordings are files on the driver, not URIs")
    results = (_scanned if can_see else _sent)(spark, segmenter, recordings, sources)
    result = next(results, None)
    for number, (recording, source) in enumerate(zip(recordings, sources, strict=True)):
        if result and result[0] == number:
            yield result[1]
            result = next(results, None)
        else:  # Spark passes over empty, hidden and unreadable files in silence.
            yield segmenter(recording, source.open)


def _scanned(
    spark: SparkSession,
    segmenter: Segmenter,
    recordings: Sequence[Recording],
    sources: Sequence[Source],
) -> Iterator[_Numbered]:
    """Through the binaryFile reader. The driver fetches a partition of results at a time."""
    wanted = {
        source.uri: (number, recording)
        for number, (recording, source) in enumerate(zip(recordings, sources, strict=True))
        if source.uri and _is_for_hadoop(source.uri) and source.size <= _LARGEST_FILE
    }
    if not wanted:
        return iter(())
    reader = spark.read.format("binaryFile").options(
        ignoreCorruptFiles=True, ignoreMissingFiles=True, recursiveFileLookup=True
    )
    files = reader.load(list(map(literal, wanted)))
    by_path = {comparable(uri): numbered for uri, numbered in wanted.items()}
    cut = partial(_cut_row, segmenter, spark.sparkContext.broadcast(by_path))
    results = files.select("path", "content").rdd.map(cut)
    partitions = results.partitionBy(len(sources) // _RESULTS_A_PARTITION + 1, _partition_of)
    return partitions.mapPartitions(partial(sorted, key=itemgetter(0))).toLocalIterator()


def _sent(
    spark: SparkSession,
    segmenter: Segmenter,
    recordings: Sequence[Recording],
    sources: Sequence[Source],
) -> Iterator[_Numbered]:
    """For files that only the driver can see, which it sends a few at a time."""
    context = spark.sparkContext
    bundle: list[tuple[int, Recording, bytes]] = []
    for number, source in enumerate(sources):
        with suppress(LafalError), source.open() as stream:  # the caller reports it
            bundle.append((number, recordings[number], stream.read()))
        is_full = len(bundle) >= _SENT_A_CORE * context.defaultParallelism
        if is_full or number == len(sources) - 1:
            yield from context.parallelize(bundle).map(lambda job: _cut(segmenter, *job)).collect()
            bundle = []


def _cut_row(
    segmenter: Segmenter, wanted: Broadcast[dict[str, tuple[int, Recording]]], row: Row
) -> _Numbered:
    return _cut(segmenter, *wanted.value[comparable(row.path)], row.content)


def _cut(segmenter: Segmenter, number: int, recording: Recording, content: bytes) -> _Numbered:
    return number, segmenter(recording, partial(io.BytesIO, content))


def _partition_of(number: int) -> int:
    return number // _RESULTS_A_PARTITION


def _is_for_hadoop(uri: str) -> bool:
    """It takes a colon in a name for a scheme, and cannot spell a name that is not Unicode."""
    return ":" not in urlsplit(uri).path and uri.isprintable()
