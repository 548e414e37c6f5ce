"""What a job writes, as a DataFrame: columns beside a table's own, or the lines of a text file."""

import io
import logging
from collections.abc import Iterator
from functools import partial
from typing import Any

import pyarrow as pa
from pyspark.sql import DataFrame
from pyspark.sql import functions as sql
from pyspark.sql.pandas.types import from_arrow_schema

from lafal.batch.corpus import TEXT_COLUMN, Block, Form, resized
from lafal.batch.phonemize import Phonemize
from lafal.batch.pronounce import Pronounce
from lafal.batch.step import Piece, Step
from lafal.batch.writers import beside
from lafal.files.grids import column_named
from lafal.lexicon.columns import SYLLABLES, WORD
from lafal.lexicon.word_lists import table_words
from lafal.spark.scanning import Scan
from lafal.spark.step_columns import WORD_FIELDS, named, with_phonemes, with_variants
from lafal.spark.tally import Tally
from lafal.spark.udfs import Parcel

_COUNTED_WORDS = pa.schema({"word": pa.string(), "count": pa.int64()})


def table_frame(step: Step, scan: Scan, schema: pa.Schema, tally: Tally) -> DataFrame:
    """For a step that gives rows of `schema`."""
    if isinstance(step, Phonemize):
        tokens = step.request.details
        rows = _beside(scan.rows, ["phonemes", "tokens"] if tokens else ["phonemes"])
        text = named(rows.columns[scan.rows.columns.index(_text_column(scan))])
        return with_phonemes(rows, text, step, tokens=tokens, tally=tally)
    if isinstance(step, Pronounce) and isinstance(scan.sample, pa.RecordBatch):
        rows, names = _beside(scan.rows, list(WORD_FIELDS)), scan.rows.columns
        places = names.index(step.column), column_named(names, SYLLABLES)
        columns = [named(rows.columns[place]) for place in places if place is not None]
        return with_variants(rows, columns, step, tally)
    task = partial(_rows, Parcel(step), scan.form, scan.is_table, tally)
    return _needed(scan).mapInArrow(task, from_arrow_schema(schema))


def text_frame(step: Step, scan: Scan, tally: Tally) -> DataFrame:
    """One column, whose values are the lines of the output, or runs of them."""
    if isinstance(step, Phonemize) and step.format == "text":
        text = scan.rows.select(named(_text_column(scan)).alias(TEXT_COLUMN))
        spoken = with_phonemes(text, named(TEXT_COLUMN), step, tally=tally)
        line = sql.col("phonemes")
        return spoken.select(
            sql.regexp_replace(line, "\r\n|[\r\n]", " ") if scan.is_table else line
        )
    task = partial(_lines, Parcel(step), scan.form, scan.is_table, tally)
    return _needed(scan).mapInArrow(task, "value string")


def vocabulary_frame(step: Step, scan: Scan, tally: Tally) -> DataFrame:
    """Each word that is spoken, and how often."""
    text = scan.rows.select(named(_text_column(scan)))
    task = partial(_rows, Parcel(step), scan.form, scan.is_table, tally)
    return text.mapInArrow(task, from_arrow_schema(_COUNTED_WORDS)).groupBy("word").sum()


def _text_column(scan: Scan) -> str:
    return (scan.form.column or TEXT_COLUMN) if scan.is_table else TEXT_COLUMN


def _beside(rows: DataFrame, added: list[str]) -> DataFrame:
    """With the names that an in-process run gives the input's columns."""
    empty = pa.record_batch([pa.nulls(0)] * len(rows.columns), rows.columns)
    return rows.toDF(*beside(empty, added))


def _needed(scan: Scan) -> DataFrame:
    """Of a word list in a table, only the columns that bear on the words."""
    names = scan.rows.columns
    if not scan.is_table or scan.form.keep_columns:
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
    for data, _ in _pieces(parcel.opened(), form, is_table, tally, batches):
        if isinstance(data, dict):
            data = pa.record_batch([list(data), list(data.values())], schema=_COUNTED_WORDS)
        yield data


def _lines(
    parcel: Parcel[Step], form: Form, is_table: bool, tally: Tally, batches: Iterator[Any]
) -> Iterator[pa.RecordBatch]:
    """A piece's lines are one value, which Spark's writer ends. Each part gets a CSV's header."""
    step, buffer = parcel.opened(), io.BytesIO()
    with step.writer(buffer) as write:
        for data, _ in _pieces(step, form, is_table, tally, batches):
            write(data)
            if text := buffer.getvalue():
                yield pa.record_batch({"value": pa.array([text[:-1]], pa.string())})
            buffer.seek(0)
            buffer.truncate()


def _pieces(
    step: Step, form: Form, is_table: bool, tally: Tally, batches: Iterator[pa.RecordBatch]
) -> Iterator[Piece]:
    blocks = (_block(batch, form, is_table) for batch in batches)
    return tally.counted(map(step, filter(None, resized(blocks, step.block_characters))))


def _block(batch: pa.RecordBatch, form: Form, is_table: bool) -> Block:
    if not is_table:
        lines: list[str] = batch.column(0).to_pylist()
        return list(filter(None, map(str.strip, lines))) if form.words else lines
    return batch if form.keep_columns else table_words(batch, form.column)
