"""What a job writes, as a DataFrame: columns beside a table's own, or the lines of a text file."""

import io
import logging
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import pyarrow as pa
from pyspark.sql import Column, DataFrame
from pyspark.sql import functions as sql
from pyspark.sql.pandas.types import from_arrow_schema
from pyspark.sql.types import StructType

from lafal.batch.corpus import TEXT_COLUMN, Block, Form, resized
from lafal.batch.phonemize import Phonemize
from lafal.batch.pronounce import Pronounce
from lafal.batch.step import Piece, Step
from lafal.batch.writers import names_beside
from lafal.files.grids import column_named
from lafal.files.nested import top_of
from lafal.lexicon.columns import SYLLABLES, WORD
from lafal.lexicon.word_lists import table_words
from lafal.spark.frames.step_columns import (
    WORD_FIELDS,
    at_path,
    named,
    with_phonemes,
    with_variants,
)
from lafal.spark.frames.udfs import Parcel
from lafal.spark.jobs.scanning import Scan
from lafal.spark.jobs.tally import Tally

_Task = Callable[[Iterator[pa.RecordBatch]], Iterator[pa.RecordBatch]]
_COUNTED_WORDS = pa.schema({"word": pa.string(), "count": pa.int64()})


def table_frame(step: Step, scan: Scan, schema: pa.Schema, tally: Tally) -> DataFrame:
    """For a step that gives rows of `schema`."""
    names = scan.rows.columns
    if isinstance(step, Phonemize):
        added = ["phonemes", "tokens"] if step.request.details else ["phonemes"]
        rows = with_phonemes(scan.rows, _text_column(scan), step, added, tally.as_rows)
        return rows.toDF(*names_beside(names, added), *added)
    if isinstance(step, Pronounce) and isinstance(scan.sample, pa.RecordBatch):
        points = column_named(names, SYLLABLES)
        columns = [_text_column(scan), *([] if points is None else [named(names[points])])]
        rows = with_variants(scan.rows, columns, step, watch=tally.as_rows)
        return rows.toDF(*names_beside(names, WORD_FIELDS), *WORD_FIELDS)
    task = partial(_rows, Parcel(step), scan.form, scan.is_table, tally)
    return _mapped(_needed(scan), task, from_arrow_schema(schema))


def text_frame(step: Step, scan: Scan, tally: Tally) -> DataFrame:
    """One column, whose values are the lines of the output, or runs of them."""
    if isinstance(step, Phonemize) and step.format == "text":
        text = scan.rows.select(_text_column(scan).alias(TEXT_COLUMN))
        spoken = with_phonemes(text, named(TEXT_COLUMN), step, watch=tally.as_rows)
        line = sql.col("phonemes")
        return spoken.select(
            sql.regexp_replace(line, "\r\n|[\r\n]", " ") if scan.is_table else line
        )
    task = partial(_lines, Parcel(step), scan.form, scan.is_table, tally)
    return _mapped(_needed(scan), task, "value string")


def vocabulary_frame(step: Step, scan: Scan, tally: Tally) -> DataFrame:
    """Each word that is spoken, and how often."""
    text = scan.rows.select(_text_column(scan).alias(scan.form.column or TEXT_COLUMN))
    task = partial(_rows, Parcel(step), scan.form, scan.is_table, tally)
    return _mapped(text, task, from_arrow_schema(_COUNTED_WORDS)).groupBy("word").sum()


def _mapped(rows: DataFrame, task: _Task, schema: StructType | str) -> DataFrame:
    """`mapInArrow`, which would take a dot in a column's name for a path."""
    names = rows.columns
    numbered = rows.toDF(*(f"c{place}" for place in range(len(names))))
    return numbered.mapInArrow(
        lambda batches: task(own.rename_columns(names) for own in batches), schema
    )


def _text_column(scan: Scan) -> Column:
    text = at_path(scan.rows, (scan.form.column or TEXT_COLUMN) if scan.is_table else TEXT_COLUMN)
    assert text is not None
    return text


def _needed(scan: Scan) -> DataFrame:
    """Of a word list in a table, only the columns that bear on the words."""
    names = scan.rows.columns
    if not scan.is_table or scan.form.keep_columns:
        return scan.rows
    if scan.form.column and top_of(names, scan.form.column) is not None:
        return scan.rows
    word = column_named(names, [scan.form.column] if scan.form.column else WORD) or 0
    blank = ~sql.coalesce(named(names[word]).cast("string"), sql.lit("")).rlike(r"(?U)\S")
    if skipped := scan.rows.where(blank).count():
        logging.getLogger(__name__).warning("rows skipped for having no word: %d", skipped)
    places = {word, *(column_named(names, own) for own in (WORD, SYLLABLES, ["flag"]))}
    return scan.rows.select(*(named(name) for at, name in enumerate(names) if at in places))


def _rows(
    parcel: Parcel[Step], form: Form, is_table: bool, tally: Tally, batches: Iterator[Any]
) -> Iterator[pa.RecordBatch]:
    for data, _ in tally.as_rows(_pieces(parcel.opened(), form, is_table, batches)):
        if isinstance(data, dict):
            data = pa.record_batch([list(data), list(data.values())], schema=_COUNTED_WORDS)
        yield data


def _lines(
    parcel: Parcel[Step], form: Form, is_table: bool, tally: Tally, batches: Iterator[Any]
) -> Iterator[pa.RecordBatch]:
    """A piece's lines are one value, which Spark's writer ends. Each part gets a CSV's header."""
    step = parcel.opened()
    texts = _texts(step, tally.counted(_pieces(step, form, is_table, batches)))
    for text in tally.written(texts, lambda text: text.count(b"\n")):
        yield pa.record_batch({"value": pa.array([text[:-1]], pa.string())})


def _texts(step: Step, pieces: Iterator[Piece]) -> Iterator[bytes]:
    with step.writer(buffer := io.BytesIO()) as write:
        for data, _ in pieces:
            write(data)
            if text := buffer.getvalue():
                yield text
            buffer.seek(0)
            buffer.truncate()


def _pieces(
    step: Step, form: Form, is_table: bool, batches: Iterator[pa.RecordBatch]
) -> Iterator[Piece]:
    blocks = (_block(batch, form, is_table) for batch in batches)
    return map(step, filter(None, resized(blocks, step.block_characters)))


def _block(batch: pa.RecordBatch, form: Form, is_table: bool) -> Block:
    if not is_table:
        lines: list[str] = batch.column(0).to_pylist()
        return list(filter(None, map(str.strip, lines))) if form.words else lines
    return batch if form.keep_columns else table_words(batch, form.column)
