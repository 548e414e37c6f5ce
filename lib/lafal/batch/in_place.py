"""The step that gives a manifest or a transcript back as it came, with its phonemes in place."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import BinaryIO

import pyarrow as pa

from lafal.batch.corpus import Block
from lafal.batch.phonemize import TextStep
from lafal.batch.step import Piece
from lafal.batch.writers import Write, text_lines
from lafal.errors import LafalError
from lafal.files.verbatim import HEADING, Frame, filled
from lafal.text.spoken_text import SpokenText
from lafal.text.tokens import Counts

_FORMS = (".csv", ".tsv", ".jsonl", ".ndjson", ".json", ".srt", ".vtt")


@dataclass(frozen=True)
class PhonemizeInPlace(TextStep):
    """Takes the blocks of a `Form` that is `verbatim`."""

    input_suffix: str = ""

    @property
    def suffix(self) -> str:
        return self.input_suffix if self.input_suffix in _FORMS else ".txt"

    def __call__(self, block: Block) -> Piece:
        """A file's heading is passed on as text, since several files must share one."""
        if isinstance(block, pa.RecordBatch) and block["setting"][:1].to_pylist() == [HEADING]:
            return Piece(block["before"][0].as_py(), Counts())
        return super().__call__(block)

    def data(self, block: Block, text: SpokenText) -> bytes:
        if not isinstance(block, pa.RecordBatch):
            return b""
        frames = map(Frame, *(block[name].to_pylist() for name in Frame._fields))
        return text_lines(map(filled, frames, text.phonemes()))

    @contextmanager
    def writer(self, stream: BinaryIO) -> Iterator[Write]:
        headings: set[str] = set()

        def write(data: bytes | str) -> None:
            if isinstance(data, bytes):
                stream.write(data)
            elif not headings:
                headings.add(data)
                stream.write(text_lines([data] if data else []))
            elif data not in headings:
                raise LafalError("the input files differ in their headers; give them one at a time")
            stream.flush()

        yield write
