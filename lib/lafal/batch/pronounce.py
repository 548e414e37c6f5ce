"""The step from words to dictionary rows."""

from collections.abc import Collection, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from typing import Any, BinaryIO

import pyarrow as pa

from lafal.batch.corpus import Block
from lafal.batch.step import ModelStep, Piece
from lafal.batch.writers import Write, beside, json_lines, parquet_writer, text_lines
from lafal.errors import LafalError
from lafal.files.grids import column_named
from lafal.files.nested import rows_with_text, texts_in
from lafal.files.records import RowError, text_of
from lafal.lexicon.columns import SYLLABLES, pointed
from lafal.lexicon.pls import PlsLabels
from lafal.lexicon.spellings import POINT
from lafal.lexicon.writing import STRICT_FORMATS, Rows, arrow_batch, dictionary_writer, render
from lafal.model.api import Model, pronouncer_of
from lafal.text.tokens import Counts
from lafal.words.answers import ENGINE, UNKNOWN_LETTERS, Answers
from lafal.words.points import has_points

STRUCTURED_FORMATS = ("jsonl", "parquet")


@dataclass(frozen=True)
class Pronounce(ModelStep):
    """Gives each word its rows, in one of the dictionary formats."""

    format: str = "wikipron"
    column: str = "word"  # for blocks that are rows of a table
    pls: PlsLabels | None = None
    supplied: Collection[str] = ()  # words that are no loss if they are left out

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.pronouncer.manifest.reverse and self.format in STRICT_FORMATS:
            raise LafalError(f"{self.format} cannot hold a reversed model's rows; omit --format")

    @property
    def suffix(self) -> str:
        return f".{self.format}" if self.format in (*STRUCTURED_FORMATS, "pls") else ".txt"

    def writer(self, stream: BinaryIO) -> AbstractContextManager[Write]:
        if self.format in STRICT_FORMATS:
            return self._strict_writer(stream)
        return parquet_writer(stream) if self.writes_parquet else super().writer(stream)

    @contextmanager
    def _strict_writer(self, stream: BinaryIO) -> Iterator[Write]:
        with dictionary_writer(
            self.format, stream, pls=self.pls, supplied=self.supplied
        ) as dictionary:
            yield dictionary.write

    def __call__(self, block: Block) -> Piece:
        is_table = isinstance(block, pa.RecordBatch)
        words = _words_in(block, self.column) if is_table else list(block)
        answers = self.pronouncer.answer(words, self.request)
        rows = self._rows(words, answers, list(block.values()) if isinstance(block, dict) else None)
        data = self._beside_input(block, rows, answers) if is_table else self._rendered(rows)
        return Piece(data, _counts(words, answers))

    def _rows(self, words: list[str], answers: Answers, counts: list[int] | None) -> Rows:
        position, phones, source, flag, probability, syllables = answers
        if len(position) > len(words):
            words = [words[at] for at in position]
            counts = counts and [counts[at] for at in position]
        if POINT in "".join(words) and not self.pronouncer.manifest.reverse:
            words = list(map(self._headword, words, flag))
        return Rows(words, phones, probability, syllables, source, flag, counts)

    def _headword(self, word: str, flag: str | None) -> str:
        """Syllable points are no part of the spelling."""
        if flag == UNKNOWN_LETTERS or not has_points(word) or self.pronouncer.knows(word):
            return word
        return word.replace(POINT, "")

    def _rendered(self, rows: Rows) -> Any:
        if self.format in STRICT_FORMATS:  # Their writer must see every word, to list it once.
            return rows
        if self.writes_parquet:
            return arrow_batch(rows)
        return text_lines(render(self.format, rows, self.request.weighs).texts)

    def _beside_input(self, table: pa.RecordBatch, rows: Rows, answers: Answers) -> Any:
        added = arrow_batch(rows).drop_columns(["word"])
        table = table.take(pa.array(answers.position, pa.int64()))
        if (unless_null := rows_with_text(table, self.column)) is not None:
            added = added.take(unless_null)
        joined = beside(table, {name: added[name] for name in added.schema.names})
        return joined if self.writes_parquet else json_lines(joined.to_pydict())


def pls_labels(model: Model, language: str | None = None, alphabet: str | None = None) -> PlsLabels:
    """By default, the model's language and the alphabet that its phones and the user's are in."""
    pronouncer = pronouncer_of(model)
    phones = {*pronouncer.manifest.phones}.union(
        *(entry.phones for entry in pronouncer.user_entries)
    )
    return PlsLabels.of(phones, language or pronouncer.language.tag, alphabet)


def _words_in(table: pa.RecordBatch, column: str) -> list[str]:
    """A table's words, with the points of its `syllables` column if they fit."""
    words = list(map(text_of, texts_in(table, column)))
    place = column_named(table.schema.names, SYLLABLES)
    if place is None:
        return words
    return list(map(_with_points, words, table.column(place).to_pylist()))


def _with_points(word: str, syllables: object) -> str:
    try:
        return pointed(word, text_of(syllables, POINT)) or word
    except RowError:  # The column is about something else, and is only kept.
        return word


def _counts(words: list[str], answers: Answers) -> Counts:
    source, flag = answers.source, answers.flag
    if len(source) > len(words) or "" in words:
        rows = {at: row for row, at in enumerate(answers.position) if words[at]}.values()
        source, flag = [source[row] for row in rows], [flag[row] for row in rows]
    spoken = len(source) - source.count(None)
    flagged = len(flag) - flag.count(None)
    return Counts(
        lines=len(words),
        tokens=len(source),
        words=spoken,
        engine_words=source.count(ENGINE),
        flagged=flagged,
        native=spoken,
        foreign=flagged and flag.count(UNKNOWN_LETTERS),
    )
