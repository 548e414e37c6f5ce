"""Training on Spark: executors explode words into patterns, and Spark makes them distinct."""

from collections.abc import Iterator
from functools import partial

import pyarrow as pa
from pyspark.sql import SparkSession
from pyspark.sql import functions as sql
from pyspark.sql.pandas.types import from_arrow_schema

from lafal.engines.common.interface import PatternMaker
from lafal.engines.common.patterns import PATTERN_KEY, PATTERN_SCHEMA, exploded_patterns
from lafal.lexicon.aligned import AlignedWords
from lafal.lexicon.spellings import Spellings


def spark_patterns(spark: SparkSession) -> PatternMaker:
    """Gives the same rows as `distinct_patterns`."""
    return partial(_distinct_patterns, spark)


def _distinct_patterns(spark: SparkSession, aligned: AlignedWords, window: int) -> pa.Table:
    words = spark.createDataFrame(_word_table(aligned))
    patterns = words.mapInArrow(partial(_exploded, window), from_arrow_schema(PATTERN_SCHEMA))
    distinct = patterns.groupBy(PATTERN_KEY).agg(
        sql.sum("count").alias("count"), sql.min("word").alias("word")
    )
    return distinct.toArrow().cast(PATTERN_SCHEMA)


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


def _exploded(window: int, batches: Iterator[pa.RecordBatch]) -> Iterator[pa.RecordBatch]:
    for batch in batches:
        points = batch["points"].flatten().to_numpy(zero_copy_only=False)
        words = Spellings.of(batch["word"].to_pylist()).with_points(points)
        aligned = AlignedWords.of(words, batch["classes"].to_pylist())
        yield from exploded_patterns(aligned, window).to_batches()
