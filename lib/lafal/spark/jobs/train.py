"""The parts of training that executors can do: patterns, and members that learn by themselves."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any

import pyarrow as pa
from pyspark import Broadcast
from pyspark.sql import SparkSession
from pyspark.sql import functions as sql
from pyspark.sql.pandas.types import from_arrow_schema

from lafal.batch.ordering import in_order
from lafal.engines.common.patterns import PATTERN_KEY, PATTERN_SCHEMA, exploded_patterns
from lafal.lexicon.aligned import AlignedWords
from lafal.lexicon.spellings import Spellings
from lafal.spark.jobs.collecting import collected
from lafal.spark.jobs.job_threads import MOST_JOBS, job_threads

_WORDS_A_SLICE = 5000


class SparkTraining:
    """What a `TrainingSet` takes in place of its in-process ways, with the same results."""

    def __init__(self, spark: SparkSession) -> None:
        self._spark = spark
        self.was_used = False

    def patterns(self, aligned: AlignedWords, window: int) -> pa.Table:
        """The same rows as `distinct_patterns`."""
        self.was_used = True
        table = _word_table(aligned)
        words = self._spark.sparkContext.broadcast(table)
        starts = self._spark.range(0, len(table), _WORDS_A_SLICE)
        schema = from_arrow_schema(PATTERN_SCHEMA)
        patterns = starts.mapInArrow(partial(_exploded, words, window), schema)
        distinct = patterns.groupBy(PATTERN_KEY).agg(
            sql.sum("count").alias("count"), sql.min("word").alias("word")
        )
        return collected(distinct).cast(PATTERN_SCHEMA)

    def map(self, function: Callable[[Any], Any], items: Iterable[Any]) -> Iterator[Any]:
        """A task for each item. It goes by broadcast, since a task's own size has a limit."""
        self.was_used = True
        context = self._spark.sparkContext

        def run(call: Callable[[], Any]) -> Any:
            shared = context.broadcast(call)
            (result,) = context.parallelize([0], 1).map(lambda _: shared.value()).collect()
            shared.unpersist()
            return result

        with job_threads(context) as threads:
            calls = (partial(function, item) for item in items)
            yield from in_order(
                lambda call: threads.submit(run, call), calls, lambda: MOST_JOBS // 2
            )


def _word_table(aligned: AlignedWords) -> pa.Table:
    words = aligned.spellings
    offsets = pa.array(words.offsets, pa.int32())
    classes = pa.array(aligned.classes, pa.string()).take(aligned.labels)
    return pa.table(
        {
            "word": pa.array(words.words, pa.string()),
            "classes": pa.ListArray.from_arrays(offsets, classes),
            "points": pa.ListArray.from_arrays(offsets, pa.array(words.points)),
        }
    )


def _exploded(
    table: Broadcast[pa.Table], window: int, starts: Iterator[pa.RecordBatch]
) -> Iterator[pa.RecordBatch]:
    for start in (start for batch in starts for start in batch["id"].to_pylist()):
        for batch in table.value.slice(start, _WORDS_A_SLICE).to_batches():
            points = batch["points"].flatten().to_numpy(zero_copy_only=False)
            words = Spellings.of(batch["word"].to_pylist()).with_points(points)
            aligned = AlignedWords.of(words, batch["classes"].to_pylist())
            yield from exploded_patterns(aligned, window).to_batches()
