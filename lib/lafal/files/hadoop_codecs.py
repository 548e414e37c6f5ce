"""Text that Spark compressed with deflate, lz4 or snappy, in Hadoop's own framing."""

import zlib
from collections.abc import Callable, Iterator
from functools import partial
from typing import BinaryIO

_CHUNK_BYTES = 1 << 20
_LARGEST_BLOCK = 1 << 28


def _inflated(stream: BinaryIO) -> Iterator[bytes]:
    inflater = zlib.decompressobj()
    packed = stream.read(_CHUNK_BYTES)
    while packed:
        if inflater.eof:  # files that were joined
            inflater = zlib.decompressobj()
        yield inflater.decompress(packed, _CHUNK_BYTES)
        packed = inflater.unused_data or inflater.unconsumed_tail or stream.read(_CHUNK_BYTES)
    yield inflater.flush()
    if not inflater.eof:
        raise EOFError


def _blocks(stream: BinaryIO, unpack: Callable[[bytes], bytes]) -> Iterator[bytes]:
    """A block is its unpacked size, then packed pieces, each after its own size."""
    while first := stream.read(1):
        left = int.from_bytes(first + _exactly(stream, 3))
        while left > 0:
            piece = unpack(_exactly(stream, int.from_bytes(_exactly(stream, 4))))
            left -= len(piece)
            yield piece


def _exactly(stream: BinaryIO, size: int) -> bytes:
    if size > _LARGEST_BLOCK or len(data := stream.read(size)) < size:
        raise EOFError
    return data


def _snappy_piece(packed: bytes) -> bytes:
    size = 0
    for place, byte in enumerate(packed[:4]):  # It begins with its size, seven bits to a byte.
        size |= (byte & 0x7F) << 7 * place
        if byte < 0x80:
            break
    return _decompressed(packed, size, "snappy")


def _lz4_piece(packed: bytes) -> bytes:
    """Arrow must be told the size, which is the sum of the piece's literals and matches."""
    place = size = 0

    def length(start: int) -> int:
        nonlocal place
        more = start == 15
        while more and place < len(packed):
            start, more, place = start + packed[place], packed[place] == 255, place + 1
        return start

    while place < len(packed):
        token, place = packed[place], place + 1
        literals = length(token >> 4)
        place, size = place + literals + 2, size + literals  # A match's offset takes two bytes.
        if place <= len(packed):
            size += length(token & 15) + 4
    return _decompressed(packed, size, "lz4_raw")


def _decompressed(packed: bytes, size: int, codec: str) -> bytes:
    import pyarrow as pa

    data: bytes = pa.decompress(packed, size, codec, asbytes=True)
    return data


# From a file to its content. Damage raises EOFError, OSError or zlib.error.
HADOOP_CODECS: dict[str, Callable[[BinaryIO], Iterator[bytes]]] = {
    "deflate": _inflated,
    "lz4": partial(_blocks, unpack=_lz4_piece),
    "snappy": partial(_blocks, unpack=_snappy_piece),
}
