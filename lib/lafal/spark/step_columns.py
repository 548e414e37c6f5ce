"""Steps as Spark columns. The DataFrame functions and the jobs are both made of these."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

import numpy as np
import pyarrow as pa
from pyspark.sql import Column, DataFrame
from pyspark.sql import functions as sql

from lafal.batch.corpus import TEXT_COLUMN, resized
from lafal.batch.phonemize import Phonemize
from lafal.batch.pronounce import Pronounce
from lafal.batch.step import Piece, Step
from lafal.errors import LafalError
from lafal.spark.udfs import Parcel, Udf
from lafal.words.syllabifying import syllabify

if TYPE_CHECKING:
    from lafal.spark.tally import Tally

WORD_FIELDS = {
    "phones": pa.list_(pa.string()),
    "syllables": pa.list_(pa.string()),
    "source": pa.string(),
    "confidence": pa.float64(),
    "flag": pa.string(),
}

_ROW, _BOTH = "_lafal_row", "_lafal_both"


def with_phonemes(
    df: DataFrame,
    text: Column,
    step: Phonemize,
    output: str = "phonemes",
    *,
    tokens: bool = False,
    tally: "Tally | None" = None,
) -> DataFrame:
    """`lafal.spark.phonemize`, once its arguments are checked."""
    if not tokens:
        return df.select("*", text_udf(step, "phonemes", tally=tally)(text).alias(output))
    df = df.select("*", text_udf(step, "phonemes", "tokens", tally=tally)(text).alias(_BOTH))
    return df.select("*", df[_BOTH]["phonemes"].alias(output), f"{_BOTH}.tokens").drop(_BOTH)


def with_variants(
    df: DataFrame, columns: Sequence[Column], step: Pronounce, tally: "Tally | None" = None
) -> DataFrame:
    """`lafal.spark.pronounce`, once its arguments are checked."""
    return df.select("*", sql.inline_outer(variants_udf(step, tally)(*columns)))


def text_udf(step: Phonemize, *fields: str, tally: "Tally | None" = None) -> Udf:
    """From text to its "phonemes" or its "tokens", or to a struct of both."""
    request = replace(step.request, details="tokens" in fields)
    step = replace(step, request=request, format="parquet", column=TEXT_COLUMN)
    result = pa.struct(step([]).data.select(fields).schema)
    pieces = partial(_pieces, Parcel(step), tally)

    def function(batches: Iterator[list[pa.Array]]) -> Iterator[pa.Array]:
        for rows, _ in pieces(pa.record_batch([_text(own)], [TEXT_COLUMN]) for (own,) in batches):
            yield rows.select(fields).to_struct_array() if fields[1:] else rows[fields[0]]

    return Udf("phonemize", function, result if fields[1:] else result[0].type)


def variants_udf(step: Pronounce, tally: "Tally | None" = None) -> Udf:
    """From words, and perhaps their syllables, to an array of WORD_FIELDS for each."""
    pieces = partial(_pieces, Parcel(replace(step, format="parquet", column="word")), tally)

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

    return Udf("pronounce", function, pa.list_(pa.struct(WORD_FIELDS)))


def syllables_udf() -> Udf:
    return Udf("syllabify", _syllables, pa.string())


def named(name: str) -> Column:
    """The column of just this name, whatever dots or backticks are in it."""
    return sql.col("`{}`".format(name.replace("`", "``")))


def _pieces(
    parcel: Parcel[Step], tally: "Tally | None", tables: Iterator[pa.RecordBatch]
) -> Iterator[Piece]:
    step = parcel.opened()
    pieces = map(step, filter(None, resized(tables, step.block_characters)))
    return tally.counted(pieces) if tally else pieces


def _syllables(batches: Iterator[list[pa.Array]]) -> Iterator[pa.Array]:
    for (column,) in batches:
        words = _text(column).dictionary_encode()
        yield pa.array(syllabify(words.dictionary.to_pylist()), pa.string()).take(words.indices)


def _text(column: pa.Array) -> pa.Array:
    """Spark lets a string hold any bytes."""
    try:
        column.validate(full=True)
        return column.cast(pa.string())
    except pa.ArrowException:
        raise LafalError("the column holds a value that is not UTF-8 text; decode it") from None
