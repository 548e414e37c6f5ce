"""The order of the input, which Spark's readers do not keep: they take the largest files first."""

import json
from collections.abc import Sequence
from urllib.parse import unquote

from pyspark.sql import DataFrame
from pyspark.sql import functions as sql
from pyspark.sql.pandas.types import from_arrow_type

from lafal.batch.input_files import Source
from lafal.spark.frames.step_columns import named
from lafal.spark.remote.uris import comparable

# Where a row was read: its file's URI, the first byte of its split, and a number that grows.
PLACE = FILE, _START, _ROW = "_lafal_file", "_lafal_start", "_lafal_row"

_RANK = "_lafal_rank"


def placed(files: DataFrame) -> DataFrame:
    """What a reader gave, with the columns of PLACE."""
    return files.select(
        "*",
        sql.col("_metadata.file_path").alias(FILE),
        sql.col("_metadata.file_block_start").alias(_START),
        sql.monotonically_increasing_id().alias(_ROW),
    )


def by_reported_uri(rows: DataFrame, sources: Sequence[Source]) -> dict[str, Source]:
    """The sources that Spark reads, in their order, by its own spelling of their URIs."""
    reported = {comparable(unquote(uri)): uri for uri in rows.inputFiles()}
    uris = (reported.get(comparable(str(source.uri))) for source in sources)
    return {uri: source for uri, source in zip(uris, sources, strict=True) if uri}


def in_input_order(rows: DataFrame, sources: Sequence[Source], partitions: int | None) -> DataFrame:
    """Rows in order from the first partition to the last, with their folders' columns.

    `partitions` is None for the splits of a single file, which need no shuffle.
    """
    taken = {name.casefold() for name in rows.columns}
    given = [item for source in sources for item in source.partition]
    kinds = {name: value.type for name, value in given if name.casefold() not in taken}
    if partitions is None and not kinds:
        return rows.drop(*PLACE)
    listing = [
        [comparable(uri), *(_text(dict(source.partition).get(name)) for name in kinds)]
        for uri, source in by_reported_uri(rows, sources).items()
    ]
    files = rows.sparkSession.range(1).select(
        sql.posexplode(sql.from_json(sql.lit(json.dumps(listing)), "array<array<string>>"))
    )
    files = files.select(
        files["col"][0].alias(FILE),
        files["pos"].alias(_RANK),
        *(
            files["col"][place].cast(from_arrow_type(kind)).alias(name)
            for place, (name, kind) in enumerate(kinds.items(), 1)
        ),
    )
    rows = rows.withColumn(FILE, sql.regexp_replace(FILE, "^([^:]+):/+", "$1:/"))
    rows = rows.join(sql.broadcast(files), FILE, "left")
    unknown = sql.raise_error(sql.concat(sql.lit("a file that was not listed: "), named(FILE)))
    rows = rows.withColumn(_RANK, sql.coalesce(named(_RANK), unknown)).drop(FILE)
    if partitions:
        keys = _RANK, _START, _ROW
        rows = rows.repartitionByRange(partitions, *keys).sortWithinPartitions(*keys)
    return rows.drop(_RANK, *PLACE)


def sorted_for_folders(rows: DataFrame, keys: Sequence[str]) -> DataFrame:
    """Spark's writer would sort by a table's partition columns alone, and mix up equal rows."""
    numbered = rows.withColumn(_ROW, sql.monotonically_increasing_id())
    return numbered.sortWithinPartitions(*map(named, keys), _ROW).drop(_ROW)


def _text(value: object) -> str | None:
    return str(value) if getattr(value, "is_valid", False) else None
