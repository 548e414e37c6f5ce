"""Compressed files, told by their first bytes. Damage is an error, never an early end."""

import bz2
import gzip
import io
import lzma
import re
import zlib
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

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
