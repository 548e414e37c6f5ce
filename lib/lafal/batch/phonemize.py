"""Steps over running text: its phonemes, or its vocabulary."""

from __future__ import annotations

from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, BinaryIO

from lafal.batch.corpus import TEXT_COLUMN, Block, is_rows
from lafal.batch.step import ModelStep, Piece
from lafal.batch.writers import (
    SEPARATORS,
    Write,
    beside,
    delimited_writer,
    json_lines,
    parquet_writer,
    text_lines,
)
from lafal.errors import LafalError
from lafal.files.nested import rows_with_text, texts_in
from lafal.limits import MAX_LINE_CHARACTERS
from lafal.text.reader import Reader
from lafal.text.spoken_text import SpokenText

if TYPE_CHECKING:
    import pyarrow as pa

TOKEN_FORMATS = ("jsonl", "parquet")


@dataclass(frozen=True)
class TextStep(ModelStep):
    """Reads text, and gives how often each word is spoken."""

    block_characters = 2_000_000
    unit = "lines"

    normalize: bool = True
    column: str = TEXT_COLUMN
    markup: bool = field(default=False, kw_only=True)

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.pronouncer.manifest.reverse:
            raise LafalError("a reversed model reads phones, not text; give them to `pronounce`")

    @cached_property
    def reader(self) -> Reader:
        return Reader(self.pronouncer, self.request, self.normalize, self.markup)

    def rehearse(self) -> None:
        self.reader.read([f"{self.sample_word} 1"]).phonemes()

    def news(self) -> Any:
        return self.reader.news()

    def hear(self, news: Any) -> None:
        self.reader.learn(news)

    def __call__(self, block: Block) -> Piece:
        lines = checked_cells(list(texts_in(block, self.column))) if is_rows(block) else list(block)
        text = self.reader.read(lines)
        return Piece(self.data(block, text), text.counts())

    def data(self, block: Block, text: SpokenText) -> Any:
        return text.word_counts()


@dataclass(frozen=True)
class Phonemize(TextStep):
    """Writes text's phonemes. If the request asks for details, `TOKEN_FORMATS` add its tokens."""

    format: str = "text"

    @property
    def block_characters(self) -> int:  # type: ignore[override]
        """Small blocks are quicker; but in Parquet each becomes a row group."""
        return TextStep.block_characters // (1 if self.format == "parquet" else 4)

    @property
    def suffix(self) -> str:
        return ".txt" if self.format == "text" else f".{self.format}"

    def writer(self, stream: BinaryIO) -> AbstractContextManager[Write]:
        if self.format in SEPARATORS:
            return delimited_writer(stream, SEPARATORS[self.format])
        return parquet_writer(stream) if self.writes_parquet else super().writer(stream)

    def data(self, block: Block, text: SpokenText) -> Any:
        is_table = is_rows(block)
        if self.format == "text" and is_table:
            return text_lines(map(_on_one_line, text.phonemes()))
        if self.format == "text":
            return text.encoded_phonemes()
        import pyarrow as pa

        from lafal.arrays import string_array

        rows: pa.RecordBatch = (
            block if is_table else pa.record_batch({TEXT_COLUMN: string_array(text.lines)})
        )
        added = {"phonemes": string_array(text.phonemes())}
        if self.request.details:
            added["tokens"] = self._tokens(text)
        if is_table and (unless_null := rows_with_text(rows, self.column)) is not None:
            added = {name: column.take(unless_null) for name, column in added.items()}
        table = beside(rows, added)
        return _json_rows(table, "tokens" in added) if self.format == "jsonl" else table

    def _tokens(self, text: SpokenText) -> pa.Array:
        """For JSON Lines, each line's are already written out."""
        from lafal.batch.json_column import json_column
        from lafal.text.token_column import token_column

        if self.format != "jsonl":
            return token_column(text)
        return json_column(token_column(text, shared_words=True))


def checked_cells(cells: list[str | None]) -> list[str]:
    """Cells as lines to read, with nothing for a null."""
    lines = [cell or "" for cell in cells]
    if len(longest := max(lines, key=len, default="")) > MAX_LINE_CHARACTERS:
        raise LafalError(
            f"the text that begins {longest[:30]!r} is longer than the limit of "
            f"{MAX_LINE_CHARACTERS:,} characters; split it into rows"
        )
    return lines


def _json_rows(table: pa.RecordBatch, has_tokens: bool) -> bytes:
    if not has_tokens:
        return json_lines(table.to_pydict())
    import pyarrow as pa

    rows, tokens = json_lines(table.drop_columns("tokens").to_pydict()), table["tokens"]
    pieces: list[bytes] = []
    for row, own in zip(rows.splitlines(), tokens.view(pa.large_binary()).to_pylist(), strict=True):
        pieces += row[:-1], b', "tokens": ', own or b"null", b"}\n"
    return b"".join(pieces)


def _on_one_line(text: str) -> str:
    return text.replace("\r\n", " ").replace("\r", " ").replace("\n", " ")
