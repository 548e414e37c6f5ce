"""Compressed files, told by their first bytes. Damage is an error, never an early end."""

import bz2
import gzip
import io
import lzma
import re
import zlib
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, nullcontext
from functools import partial
from pathlib import Path
from typing import Any, BinaryIO, cast

from lafal.errors import LafalError
from lafal.files.hadoop_codecs import HADOOP_CODECS

_PIECE_BYTES = 1 << 20
_SIGNATURES = {
    "gzip": re.compile(rb"\x1f\x8b"),
    "bzip2": re.compile(rb"BZh[1-9](1AY&SY|\x17rE8P\x90)"),
    "xz": re.compile(rb"\xfd7zXZ"),
    "lz4 frame": re.compile(rb"\x04\x22\x4d\x18"),
    "zstd": re.compile(rb"\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18"),
}


def compression_of(head: bytes, name: str) -> str | None:
    """Hadoop's own codecs leave no mark, so the name must show them."""
    suffix = name.rpartition(".")[2]
    by_name = suffix if suffix in HADOOP_CODECS and head and not head.startswith(b"PAR1") else None
    return next((kind for kind, mark in _SIGNATURES.items() if mark.match(head)), by_name)


def unpacked(kind: str, chunks: Iterator[bytes], name: str) -> Iterator[bytes]:
    """The content of compressed `chunks`, in pieces that are never empty."""
    try:
        if kind == "gzip":
            yield from _pieces(gzip.GzipFile(fileobj=_as_file(chunks), mode="rb"))
        elif kind in HADOOP_CODECS:
            yield from filter(None, HADOOP_CODECS[kind](_as_file(chunks)))
        elif kind in ("zstd", "lz4 frame"):
            import pyarrow as pa

            yield from _pieces(pa.CompressedInputStream(_as_file(chunks), kind.split()[0]))
        else:
            yield from _streams(
                lzma.LZMADecompressor if kind == "xz" else bz2.BZ2Decompressor, chunks
            )
    except (EOFError, OSError, lzma.LZMAError, zlib.error) as error:
        if "too much memory" in str(error):
            raise LafalError(f"{name} was packed with zstd --long; unpack it first") from error
        raise LafalError(
            f"{name}: the {kind} data is damaged or cut short; copy the file again"
        ) from error


def packed_as_named(stream: BinaryIO, path: str | Path) -> AbstractContextManager[BinaryIO]:
    """What is written to it goes to `stream`, compressed if `path` ends in such a suffix."""
    packer: object
    match Path(path).suffix.lower():
        case ".gz":  # No name or time in the header, so that equal content gives equal bytes.
            packer = gzip.GzipFile("", "wb", compresslevel=6, fileobj=stream, mtime=0)
        case ".bz2":
            packer = bz2.BZ2File(stream, "wb")
        case ".xz":
            packer = lzma.LZMAFile(stream, "wb")  # noqa: SIM115 (the caller enters it)
        case ".zst":
            packer = io.BufferedWriter(_ZstdWriter(stream), _PIECE_BYTES)
        case _:
            return nullcontext(stream)
    return cast(BinaryIO, packer)


def _pieces(file: Any) -> Iterator[bytes]:
    return iter(partial(file.read, _PIECE_BYTES), b"")


def _streams(new_decompressor: Callable[[], Any], chunks: Iterator[bytes]) -> Iterator[bytes]:
    """Streams in a row. `bz2.open` and `lzma.open` would take a damaged one for the end."""
    decompressor = None
    for data in chunks:
        while decompressor or (data := data.lstrip(b"\0")):  # zeros may pad a stream
            decompressor = decompressor or new_decompressor()
            if piece := decompressor.decompress(data, _PIECE_BYTES):
                yield piece
            data = b""
            if decompressor.eof:
                data, decompressor = decompressor.unused_data, None
            elif decompressor.needs_input:
                break
    if decompressor:
        raise EOFError


def _as_file(chunks: Iterator[bytes]) -> io.BufferedReader:
    return io.BufferedReader(_ChunkReader(chunks))


class _ZstdWriter(io.RawIOBase):
    """Writes a frame at a time. Arrow's own stream would close the file too early."""

    def __init__(self, stream: BinaryIO) -> None:
        self._stream = stream
        self.write(b"")  # so that even an empty file is valid

    def writable(self) -> bool:
        return True

    def write(self, data: Any) -> int:
        import pyarrow as pa

        self._stream.write(pa.compress(data, "zstd", asbytes=True))
        return len(data)


class _ChunkReader(io.RawIOBase):
    """Chunks of bytes as a stream, for libraries that want to call `read`."""

    def __init__(self, chunks: Iterator[bytes]) -> None:
        self._chunks = chunks
        self._left = memoryview(b"")

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        self._left = self._left or memoryview(next(self._chunks, b""))
        size = min(len(buffer), len(self._left))
        buffer[:size], self._left = self._left[:size], self._left[size:]
        return size
