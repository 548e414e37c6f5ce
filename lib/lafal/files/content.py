"""The bytes of a file or pipe, unpacked, with a look at their start."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from itertools import chain
from tempfile import TemporaryFile
from typing import BinaryIO

from lafal.errors import LafalError
from lafal.files.compression import compression_of, unpacked

CHUNK_BYTES = 1 << 20
PARQUET = "a Parquet file"
WORKBOOK = "an xlsx workbook or another zip file"

_PARQUET_START = b"PAR1\x15"
_SIGNATURES = {
    _PARQUET_START: PARQUET,
    b"PK\x03\x04": WORKBOOK,
    b"\xd0\xcf\x11\xe0": "an old or encrypted Office file",
    b"%PDF-": "a PDF file",
    b"{\\rtf": "an RTF document",
}


class Content:
    """Reads a stream once, from where it stands, and leaves it open."""

    def __init__(self, stream: BinaryIO, name: str) -> None:
        self.name = name
        self._rest = _chunks_of(stream, name)
        self._file = stream if stream.seekable() and stream.tell() == 0 else None
        self.head = self._read_head()
        self.compression = compression_of(self.head, name)
        if self.compression:
            self._rest = unpacked(self.compression, chain([self.head], self._rest), name)
            self._file = None
            self.head = self._read_head()

    @property
    def binary_kind(self) -> str | None:
        """What the first bytes show the file to be, if it is of a known kind other than text."""
        return next(
            (kind for mark, kind in _SIGNATURES.items() if self.head.startswith(mark)), None
        )

    def chunks(self) -> Iterator[bytes]:
        yield self.head
        yield from self._rest

    @contextmanager
    def seekable(self) -> Iterator[BinaryIO]:
        """The content as a file, for forms that cannot be read in a single pass."""
        if self._file is not None:
            self._file.seek(0)
            yield self._file
            return
        with TemporaryFile() as copy:
            copy.writelines(self.chunks())
            copy.seek(0)
            yield copy

    def _read_head(self) -> bytes:
        """A chunk, or from a slow pipe the first line: its writer may be awaiting the answer."""
        head = b""
        while len(head) < 4096 and b"\n" not in head and (more := next(self._rest, b"")):
            head += more
        return head


def starts_as_parquet(stream: BinaryIO) -> bool:
    """Hive gives its files no suffix. Nothing is taken from the stream."""
    return hasattr(stream, "peek") and bool(stream.peek(1).startswith(_PARQUET_START))


def _chunks_of(stream: BinaryIO, name: str) -> Iterator[bytes]:
    # `read1` hands over what a pipe holds now; `read` would wait for a whole chunk.
    read = partial(getattr(stream, "read1", stream.read), CHUNK_BYTES)
    try:
        while chunk := read():
            yield chunk
    except OSError as error:
        raise LafalError(f"cannot read {name}: {error.strerror or error}") from error
