"""Corpora that executors read for themselves, through Spark's readers: UTF-8 text and Parquet."""

from collections.abc import Sequence
from typing import NamedTuple
from urllib.parse import unquote

import pyarrow as pa
import pyarrow.parquet as pq
from pyspark.errors import PySparkException
from pyspark.sql import DataFrame, SparkSession
from pyspark.sql import functions as sql
from pyspark.sql.pandas.types import from_arrow_schema

from lafal.batch.corpus import TEXT_COLUMN, Corpus
from lafal.batch.input_files import Source
from lafal.files.tables import is_table
from lafal.spark.uris import comparable, literal

_SMALLEST_SPLIT = 1 << 20
_LARGEST_SPLIT = 32 << 20
_ROW_IN_PARTITION = (1 << 33) - 1  # the low bits of `monotonically_increasing_id`

# Spark would unpack these. One task would then do a whole file, which only suits a cluster's parts.
_PACKED = (".gz", ".gzip", ".bz2", ".deflate", ".lz4", ".snappy", ".zst", ".zstd")
# What comes back from Spark as it went in.
_PLAIN_TYPES = frozenset(
    [
        *map(pa.type_for_alias, ["string", "large_string", "binary", "bool", "float", "double"]),
        *map(pa.type_for_alias, ["int8", "int16", "int32", "int64", "date32", "timestamp[us]"]),
        pa.timestamp("us", "UTC"),
    ]
)


class Scan(NamedTuple):
    """One split of one file in each partition, in no set order.

    The last column tells the split's place, on its first row. The others are the table's,
    or for text the bytes of each line.
    """

    frame: DataFrame
    schema: pa.Schema | None  # of the table
    files: dict[str, int]

    def order_of(self, path: str, start: int) -> tuple[int, int]:
        return self.files[comparable(unquote(path))], start


def scan_of(spark: SparkSession, corpus: Corpus) -> Scan | None:
    """None if Spark's readers would not give just what Lafal's own do."""
    sources = [source for source in corpus.sources if source.size or not source.uri]
    if not sources or not all(source.uri for source in sources) or _are_crumbs(sources):
        return None
    files = {comparable(str(source.uri)): number for number, source in enumerate(sources)}
    paths = [literal(str(source.uri)) for source in sources]
    reader = _splitting(spark, sum(source.size for source in sources)).read
    form = corpus.form
    schema = None
    try:
        if all(form.reads_rows(source.name) for source in sources):
            if not (schema := _common_schema(sources, form.column or TEXT_COLUMN)):
                return None
            frame = reader.schema(from_arrow_schema(schema, True)).parquet(*paths)
            columns = [sql.col("*")]
        elif not form.column and not form.encoding and all(map(_is_plain_text, sources)):
            frame = reader.text(paths)
            columns = [sql.col("value").cast("binary")]
        else:
            return None
        # Spark passes over some names in silence, and reads a file that is named twice only once.
        found = {comparable(unquote(path)) for path in frame.inputFiles()}
    except PySparkException:  # such as a name that Hadoop cannot take
        return None
    if len(files) < len(sources) or found != set(files):
        return None
    is_first = sql.monotonically_increasing_id().bitwiseAND(_ROW_IN_PARTITION) == 0
    place = sql.when(is_first, sql.struct("_metadata.file_path", "_metadata.file_block_start"))
    return Scan(frame.select(*columns, place.alias("_place")), schema, files)


def _splitting(spark: SparkSession, size: int) -> SparkSession:
    """A session that never packs two splits into a partition, which it would do by size."""
    even_share = size // (4 * spark.sparkContext.defaultParallelism) + 1
    split = min(max(even_share, _SMALLEST_SPLIT), _LARGEST_SPLIT)
    own = spark.newSession()
    own.conf.set("spark.sql.files.maxPartitionBytes", split)
    own.conf.set("spark.sql.files.openCostInBytes", split)
    own.conf.set("spark.sql.files.maxPartitionNum", 2**31 - 1)
    own.conf.set("spark.sql.files.ignoreCorruptFiles", False)
    own.conf.set("spark.sql.files.ignoreMissingFiles", False)
    own.conf.set("spark.sql.session.timeZone", "UTC")
    own.conf.set("spark.sql.parquet.outputTimestampType", "TIMESTAMP_MICROS")
    return own


def _are_crumbs(sources: Sequence[Source]) -> bool:
    """Whether the files are too many and too small to be worth a task each."""
    return len(sources) > 16 + sum(source.size for source in sources) / 50_000


def _is_plain_text(source: Source) -> bool:
    is_packed = source.name.lower().endswith(_PACKED)
    is_remote_gzip = source.path is None and source.name.endswith(".gz")
    return not is_table(source.name) and (is_remote_gzip or not is_packed)


def _common_schema(sources: Sequence[Source], column: str) -> pa.Schema | None:
    schemas = set()
    for source in sources:
        with source.open() as stream:
            try:
                schemas.add(pq.read_schema(stream).remove_metadata())
            except (pa.ArrowException, OSError):  # another kind of table, or damaged
                return None
    schema, *others = schemas
    names = {name.casefold() for name in schema.names} - {"_metadata", "_place"}
    if others or len(names) < len(schema) or column not in schema.names:
        return None
    kinds = {kind.value_type if pa.types.is_list(kind) else kind for kind in schema.types}
    is_text = schema.field(column).type in (pa.string(), pa.large_string())
    if not is_text or not kinds <= _PLAIN_TYPES or any("." in name for name in names):
        return None
    return schema.set(schema.names.index(column), pa.field(column, pa.string()))
