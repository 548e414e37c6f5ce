"""The bytes of a file or pipe, un-gzipped, with a look at their start."""

import gzip
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from tempfile import TemporaryFile
from typing import BinaryIO

from lafal.errors import LafalError

CHUNK_BYTES = 1 << 20
PARQUET = "a Parquet file"
WORKBOOK = "an xlsx workbook or another zip file"

_SIGNATURES = {
    b"PAR1\x15": PARQUET,
    b"PK\x03\x04": WORKBOOK,
    b"\xd0\xcf\x11\xe0": "an old or encrypted Office file",
    b"%PDF-": "a PDF file",
    b"{\\rtf": "an RTF document",
    b"BZh91AY": "compressed with bzip2",
    b"\xfd7zXZ": "compressed with xz",
    b"\x28\xb5\x2f\xfd": "compressed with zstd",
}


class Content:
    """Reads a stream once, from where it stands, and leaves it open."""

    def __init__(self, stream: BinaryIO, name: str) -> None:
        self.name = name
        # `read1` hands over what a pipe holds now; `read` would wait for a whole chunk.
        self._next = partial(getattr(stream, "read1", stream.read), CHUNK_BYTES)
        self._file = stream if stream.seekable() and stream.tell() == 0 else None
        self.head = self._read_head()
        if self.head.startswith(b"\x1f\x8b"):
            unpacked = gzip.GzipFile(fileobj=_Replay(self.head, self._next), mode="rb")
            self._next = partial(unpacked.read, CHUNK_BYTES)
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
        yield from iter(self._read, b"")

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
        while len(head) < 4096 and b"\n" not in head and (more := self._read()):
            head += more
        return head

    def _read(self) -> bytes:
        try:
            chunk: bytes = self._next()
        except (EOFError, gzip.BadGzipFile, zlib.error) as error:
            raise LafalError(
                f"{self.name}: the gzip data is damaged or cut short; copy the file again"
            ) from error
        except OSError as error:
            raise LafalError(f"cannot read {self.name}: {error.strerror or error}") from error
        if not chunk:
            self._next = partial(bytes)  # a terminal would wait for a second Ctrl-D
        return chunk


class _Replay:
    """A stream whose first bytes were already taken."""

    def __init__(self, head: bytes, rest: Callable[[], bytes]) -> None:
        self._chunk = memoryview(head)
        self._rest = rest

    def read(self, size: int) -> bytes:
        taken = b""
        while len(taken) < size:
            self._chunk = self._chunk or memoryview(self._rest())
            if not self._chunk:
                break
            wanted = size - len(taken)
            taken, self._chunk = taken + self._chunk[:wanted], self._chunk[wanted:]
        return taken

    def seek(self, offset: int) -> int:
        raise OSError("a pipe cannot be rewound")
