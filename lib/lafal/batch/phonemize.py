"""Steps over running text: its phonemes, or its vocabulary."""

from contextlib import AbstractContextManager
from dataclasses import dataclass
from functools import cached_property
from typing import Any, BinaryIO

import pyarrow as pa

from lafal.batch.corpus import TEXT_COLUMN, Block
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
from lafal.limits import MAX_LINE_CHARACTERS
from lafal.text.reader import BULK_CHARACTERS, Reader
from lafal.text.tokens import TOKENS_TYPE, Counts


@dataclass(frozen=True)
class TextStep(ModelStep):
    block_characters = 2_000_000
    unit = "lines"

    normalize: bool = True
    column: str = TEXT_COLUMN

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.pronouncer.manifest.reverse:
            raise LafalError("a reversed model reads phones, not text; give them to `pronounce`")

    @cached_property
    def reader(self) -> Reader:
        return Reader(self.pronouncer, self.request, self.normalize)

    def rehearse(self) -> None:
        self.reader.phonemize([self.sample_word.ljust(BULK_CHARACTERS)])

    def __call__(self, block: Block) -> Piece:
        self.reader.counts = Counts()
        return Piece(self.data(block, self._lines(block)), self.reader.counts)

    def data(self, block: Block, lines: list[str]) -> Any:
        """How often each word is spoken."""
        return self.reader.vocabulary(lines)

    def _lines(self, block: Block) -> list[str]:
        if not isinstance(block, pa.RecordBatch):
            return list(block)
        return checked_cells(block[self.column].to_pylist())


@dataclass(frozen=True)
class Phonemize(TextStep):
    format: str = "text"

    @property
    def writes_parquet(self) -> bool:
        return self.format == "parquet"

    def writer(self, stream: BinaryIO) -> AbstractContextManager[Write]:
        if self.format in SEPARATORS:
            return delimited_writer(stream, SEPARATORS[self.format])
        return parquet_writer(stream) if self.writes_parquet else super().writer(stream)

    def data(self, block: Block, lines: list[str]) -> Any:
        is_table = isinstance(block, pa.RecordBatch)
        if self.format == "text":
            spoken = self.reader.phonemize(lines)
            return text_lines(map(_on_one_line, spoken) if is_table else spoken)
        if self.format == "jsonl" and not is_table:
            return json_lines({TEXT_COLUMN: lines, **self._added(lines)})
        rows: pa.RecordBatch = block if is_table else _table(lines)
        added = self._added(lines)
        if rows[self.column].null_count:
            valid = rows[self.column].is_valid().to_pylist()
            for name, values in added.items():
                added[name] = [v if ok else None for v, ok in zip(values, valid, strict=True)]
        kept = beside(rows, added)
        if self.format == "jsonl":
            return json_lines({name: column.to_pylist() for name, column in kept.items()} | added)
        types = {"phonemes": pa.string(), "tokens": TOKENS_TYPE}
        return pa.record_batch(kept | {name: pa.array(added[name], types[name]) for name in added})

    def _added(self, lines: list[str]) -> dict[str, list[Any]]:
        if self.format in SEPARATORS:
            return {"phonemes": self.reader.phonemize(lines)}
        read = self.reader.tokens(lines)
        tokens: list[list[Any]] = [line.tokens for line in read]
        if self.format == "jsonl":
            tokens = [[token.as_json() for token in own] for own in tokens]
        return {"phonemes": [line.phonemes for line in read], "tokens": tokens}


def checked_cells(cells: list[str | None]) -> list[str]:
    """Cells as lines to read, with nothing for a null."""
    lines = [cell or "" for cell in cells]
    if len(longest := max(lines, key=len, default="")) > MAX_LINE_CHARACTERS:
        raise LafalError(
            f"the text that begins {longest[:30]!r} is longer than the limit of "
            f"{MAX_LINE_CHARACTERS:,} characters; split it into rows"
        )
    return lines


def _table(lines: list[str]) -> pa.RecordBatch:
    return pa.record_batch({TEXT_COLUMN: pa.array(lines, pa.string())})


def _on_one_line(text: str) -> str:
    return text.replace("\r\n", " ").replace("\r", " ").replace("\n", " ")
