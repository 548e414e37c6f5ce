"""A job's input as blocks of a useful size, however its files or pipes deliver it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from math import ceil
from typing import BinaryIO, TypeAlias

import pyarrow as pa

from lafal.batch.input_files import Source
from lafal.files.lines import line_blocks
from lafal.files.tables import is_table, table_blocks
from lafal.lexicon.word_lists import word_blocks

# Lines or words; words with their counts; or rows of a table.
Block: TypeAlias = list[str] | dict[str, int] | pa.RecordBatch
# A None among blocks says that the input has paused, so that nothing should be held back.
Blocks: TypeAlias = Iterable[Block | None]

TEXT_COLUMN = "text"


@dataclass(frozen=True)
class Form:
    """How files are to be read: as running text, or as word lists."""

    column: str | None = None
    encoding: str | None = None
    words: bool = False
    keep_columns: bool = True

    def reads_rows(self, name: str) -> bool:
        """Whether a file's blocks are rows of a table, rather than lines or words."""
        return self.keep_columns and (bool(self.column) or is_table(name))

    def read(self, stream: BinaryIO, name: str) -> Iterator[Block]:
        if self.reads_rows(name):
            return table_blocks(stream, name, self.column or TEXT_COLUMN, self.encoding)
        if self.words:
            return word_blocks(stream, name, self.column, self.encoding)
        return line_blocks(stream, name, self.encoding)


@dataclass(frozen=True)
class Corpus:
    sources: Sequence[Source]
    form: Form

    def blocks(self, characters: int) -> Blocks:
        """At least one block, so that even an empty input gives a valid output."""
        is_empty = True
        for block in resized(self._as_read(), characters):
            is_empty = is_empty and block is None
            yield block
        if is_empty:
            yield []

    def _as_read(self) -> Blocks:
        for source in self.sources:
            with source.open() as stream:
                for block in self.form.read(stream, source.name):
                    yield block
                    if source.has_paused():
                        yield None


def resized(blocks: Blocks, characters: int) -> Blocks:
    """Rows gathered or cut into blocks of about `characters`."""
    held: list[str] = []
    size = 0
    for block in blocks:
        if isinstance(block, list):
            held += block
            size += len(block) + sum(map(len, block))
            if size < characters * 0.75:
                continue
        yield from _cut(held, size / characters)
        held, size = [], 0
        if isinstance(block, pa.RecordBatch) and len(block):
            yield from _cut(block, block.nbytes / characters)
        elif not isinstance(block, list):
            yield block
    yield from _cut(held, 1)


def _cut(rows: list[str] | pa.RecordBatch, parts: float) -> Iterator[Block]:
    length = ceil(len(rows) / max(round(parts), 1))
    for start in range(0, len(rows), length or 1):
        yield rows[start : start + length]
