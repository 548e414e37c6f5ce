"""A job's input as blocks of a useful size, however its files or pipes deliver it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from math import ceil
from typing import TYPE_CHECKING, BinaryIO, TypeAlias, TypeGuard

from lafal.batch.input_files import Source
from lafal.files.content import Content, starts_as_parquet
from lafal.files.lines import line_blocks
from lafal.files.lookalikes import Hints
from lafal.files.table_folders import with_partition
from lafal.files.tables import is_table, table_blocks
from lafal.files.transcripts import TRANSCRIPT_FORMATS
from lafal.files.verbatim import Frame, verbatim_frames
from lafal.lexicon.word_lists import word_blocks

if TYPE_CHECKING:
    import pyarrow as pa

# Lines or words; words with their counts; or rows of a table.
Block: TypeAlias = "list[str] | dict[str, int] | pa.RecordBatch"
# A None among blocks says that the input has paused, so that nothing should be held back.
Blocks: TypeAlias = Iterable["Block | None"]

TEXT_COLUMN = "text"


@dataclass(frozen=True)
class Form:
    """How files are to be read: as running text, or as word lists."""

    column: str | None = None
    encoding: str | None = None
    words: bool = False
    keep_columns: bool = True
    are_phones: bool = False  # a word list's lines, for a reversed model
    input_format: str | None = None  # one of TRANSCRIPT_FORMATS
    verbatim: bool = False  # blocks are then tables of `Frame`s, to be written back as they came

    @property
    def has_tags(self) -> bool:
        """Whether the text must be read as with `--markup`."""
        return bool(self.input_format and TRANSCRIPT_FORMATS[self.input_format].has_tags)

    def _reads_rows(self, stream: BinaryIO, name: str) -> bool:
        """Whether a file's blocks are rows of a table, rather than lines or words."""
        return self.keep_columns and (
            bool(self.column) or is_table(name) or starts_as_parquet(stream)
        )

    def read(self, stream: BinaryIO, name: str) -> Iterator[Block]:
        column = self.column or TEXT_COLUMN
        if self.input_format:
            return self._transcript(stream, name, self.input_format)
        if self.verbatim:
            blocks = verbatim_frames(Content(stream, name), column, self.encoding)
            return (_text_table(frames, Frame._fields) for frames in blocks)
        if self._reads_rows(stream, name):
            return table_blocks(stream, name, column, self.encoding)
        if self.words:
            return word_blocks(stream, name, self.column, self.encoding, are_phones=self.are_phones)
        return line_blocks(stream, name, self.encoding)

    def _transcript(self, stream: BinaryIO, name: str, format: str) -> Iterator[Block]:
        read, labels, _ = TRANSCRIPT_FORMATS[format]
        for lines in read(line_blocks(stream, name, self.encoding), name):
            if self.verbatim:
                yield _text_table([Frame(line.kept, line.text) for line in lines], Frame._fields)
            else:
                rows = [(*line.labels, line.text) for line in lines if line.text is not None]
                yield _text_table(rows, (*labels, TEXT_COLUMN))


@dataclass(frozen=True)
class Corpus:
    """A job's files, all read in one way."""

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
        hints = Hints()
        for source in self.sources:
            with source.open() as stream:
                for number, block in enumerate(self.form.read(stream, source.name)):
                    if number == 0 and isinstance(block, list) and not self.form.words:
                        hints.look_at(source.name, block)
                    yield with_partition(block, source.partition) if is_rows(block) else block
                    if source.has_paused():
                        yield None


def is_rows(block: Block | None) -> TypeGuard[pa.RecordBatch]:
    """Tells a table's rows without importing Arrow, which plain text never needs."""
    return not isinstance(block, list | dict | None)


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
        if is_rows(block) and len(block):
            yield from _cut(block, block.nbytes / characters)
        elif not isinstance(block, list):
            yield block
    yield from _cut(held, 1)


def _text_table(rows: Sequence[Sequence[str | None]], names: Sequence[str]) -> pa.RecordBatch:
    import pyarrow as pa

    columns = [pa.array([row[at] for row in rows], pa.string()) for at in range(len(names))]
    return pa.record_batch(columns, list(names))


def _cut(rows: list[str] | pa.RecordBatch, parts: float) -> Iterator[Block]:
    length = ceil(len(rows) / max(round(parts), 1))
    for start in range(0, len(rows), length or 1):
        yield rows[start : start + length]
