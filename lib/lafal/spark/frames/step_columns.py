"""Steps as Spark columns. The DataFrame functions and the jobs are both made of these."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import cast

import numpy as np
import pyarrow as pa
from pyspark.sql import Column, DataFrame
from pyspark.sql import functions as sql
from pyspark.sql.types import ArrayType, DataType, StructType

from lafal.batch.corpus import TEXT_COLUMN, resized
from lafal.batch.phonemize import Phonemize
from lafal.batch.pronounce import Pronounce
from lafal.batch.step import Piece, Step
from lafal.errors import LafalError
from lafal.files.grids import column_named, is_position
from lafal.files.nested import top_of
from lafal.files.parquet import first_invalid
from lafal.spark.frames.udfs import Parcel, Udf
from lafal.words.syllabifying import syllabify

# Passes a task's pieces on, so that a job can count them.
Watcher = Callable[[Iterator[Piece]], Iterator[Piece]]

WORD_FIELDS = {
    "phones": pa.list_(pa.string()),
    "syllables": pa.list_(pa.string()),
    "source": pa.string(),
    "confidence": pa.float64(),
    "flag": pa.string(),
}

_ROW = "_lafal_row"


def with_phonemes(
    df: DataFrame,
    text: Column,
    step: Phonemize,
    names: Sequence[str] = ("phonemes",),
    watch: Watcher | None = None,
) -> DataFrame:
    """`lafal.spark.phonemize`, once its arguments are checked. A second name is for the tokens."""
    fields = ("phonemes", "tokens")[: len(names)]
    found = text_udf(step, *fields, watch=watch)(_as_bytes(text))
    # As a generator: Spark would copy a plain UDF into each filter on its result.
    row = found if fields[1:] else sql.struct(found)
    return df.select("*", sql.inline_outer(sql.array(row)).alias(*names))


def with_variants(
    df: DataFrame,
    columns: Sequence[Column],
    step: Pronounce,
    prefix: str = "",
    watch: Watcher | None = None,
) -> DataFrame:
    """`lafal.spark.pronounce`, once its arguments are checked."""
    variants = variants_udf(step, watch)(_as_bytes(columns[0]), *columns[1:])
    return df.select("*", sql.inline_outer(variants).alias(*(prefix + own for own in WORD_FIELDS)))


def with_syllables(df: DataFrame, words: Column, name: str) -> DataFrame:
    row = sql.struct(syllables_udf()(_as_bytes(words)))
    return df.select("*", sql.inline_outer(sql.array(row)).alias(name))


def text_udf(step: Phonemize, *fields: str, watch: Watcher | None = None) -> Udf:
    """From text to its "phonemes" or its "tokens", or to a struct of both."""
    request = replace(step.request, details="tokens" in fields)
    step = replace(step, request=request, format="parquet", column=TEXT_COLUMN)
    result = pa.struct(step([]).data.select(fields).schema)
    pieces = partial(_pieces, parcel := Parcel[Step](step), watch)

    def function(batches: Iterator[list[pa.Array]]) -> Iterator[pa.Array]:
        for rows, _ in pieces(pa.record_batch([_text(own)], [TEXT_COLUMN]) for (own,) in batches):
            yield rows.select(fields).to_struct_array() if fields[1:] else rows[fields[0]]

    return Udf(
        "phonemize",
        function,
        result if fields[1:] else result[0].type,
        None if watch else parcel.checksum,
    )


def variants_udf(step: Pronounce, watch: Watcher | None = None) -> Udf:
    """From words, and perhaps their syllables, to an array of WORD_FIELDS for each."""
    parcel = Parcel[Step](replace(step, format="parquet", column="word"))
    pieces = partial(_pieces, parcel, watch)

    def table(words: pa.Array, *syllables: pa.Array) -> pa.RecordBatch:
        columns = [pa.array(np.arange(len(words))), _text(words), *syllables]
        return pa.record_batch(columns, [_ROW, "word", "syllables"][: len(columns)])

    def function(batches: Iterator[list[pa.Array]]) -> Iterator[pa.Array]:
        for rows, _ in pieces(table(*columns) for columns in batches):
            _, starts = np.unique(rows[_ROW].to_numpy(), return_index=True)
            offsets = pa.array(np.append(starts, len(rows)), pa.int32())
            variants = rows.select(list(WORD_FIELDS)).to_struct_array()
            is_null = variants.field("phones").is_null().take(starts)
            yield pa.ListArray.from_arrays(offsets, variants, mask=is_null)

    return Udf(
        "pronounce", function, pa.list_(pa.struct(WORD_FIELDS)), None if watch else parcel.checksum
    )


def syllables_udf() -> Udf:
    return Udf("syllabify", _syllables, pa.string())


def named(name: str) -> Column:
    """The column of just this name, whatever dots or backticks are in it."""
    return sql.col("`{}`".format(name.replace("`", "``")))


def at_path(df: DataFrame, path: str) -> Column | None:
    """The column of this name, or the nested value that it names. None if there is neither."""
    steps = [path] if top_of(df.columns, path) is None else path.split(".")
    kind: DataType = df.schema
    column = None
    for step in steps:
        if isinstance(kind, StructType) and (at := column_named(kind.names, [step])) is not None:
            column = named(kind.names[at]) if column is None else column.getField(kind.names[at])
            kind = kind[at].dataType
        elif isinstance(kind, ArrayType) and is_position(step):
            column, kind = sql.get(cast(Column, column), int(step)), kind.elementType
        else:
            return None
    return column


def _pieces(
    parcel: Parcel[Step], watch: Watcher | None, tables: Iterator[pa.RecordBatch]
) -> Iterator[Piece]:
    step = parcel.opened()
    pieces = map(step, filter(None, resized(tables, step.block_characters)))
    return watch(pieces) if watch else pieces


def _syllables(batches: Iterator[list[pa.Array]]) -> Iterator[pa.Array]:
    for (column,) in batches:
        words = _text(column).dictionary_encode()
        yield pa.array(syllabify(words.dictionary.to_pylist()), pa.string()).take(words.indices)


def _as_bytes(text: Column) -> Column:
    """So that a cell that is not UTF-8 reaches `_text`, and does not fail on its way."""
    return text.cast("string").cast("binary")


def _text(column: pa.Array) -> pa.Array:
    text = column.cast(pa.binary()).view(pa.string())
    if (row := first_invalid(text)) is None:
        return text
    cell = column[row].cast(pa.binary()).as_py()
    start = len(cell.decode(errors="replace").partition("\ufffd")[0].encode())
    shown, sought = cell[max(start - 60, 0) : start + 60], cell[max(start - 20, 0) : start + 4]
    raise LafalError(
        f"a cell is not UTF-8 text: {shown!r}; find its row by "
        f"contains(hex(COLUMN), '{sought.hex().upper()}'), and mend it"
    )
