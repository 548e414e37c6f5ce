"""Array types, and crossings between NumPy and Arrow that do not import pandas."""

from __future__ import annotations

from codecs import utf_32_le_decode, utf_32_le_encode
from collections.abc import Sequence, Sized
from itertools import accumulate
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    import pyarrow as pa

Bools = NDArray[np.bool_]
Ints = NDArray[np.integer[Any]]
Floats = NDArray[np.floating[Any]]


def code_points(text: str) -> Ints:
    return np.frombuffer(bytearray(utf_32_le_encode(text, "surrogatepass")[0]), np.int32)


def text_of(codes: Ints) -> str:
    return utf_32_le_decode(np.ascontiguousarray(codes, np.int32).data, "surrogatepass")[0]


def offsets_of(lengths: Ints | Sequence[int]) -> Ints:
    """Where each of some consecutive runs starts, then where the last one ends."""
    offsets = np.zeros(len(lengths) + 1, np.int64)
    offsets[1:] = lengths
    offsets.cumsum(out=offsets)
    return offsets


def offsets_in(items: Sequence[Sized]) -> Ints:
    """Where each of some strings starts when they are joined, then where the last one ends."""
    return np.fromiter(accumulate(map(len, items), initial=0), np.int64, len(items) + 1)


def spans(starts: Ints, sizes: Ints) -> Ints:
    """The ranges of so many numbers from each start, end to end."""
    offsets = offsets_of(sizes)
    return (starts - offsets[:-1]).repeat(sizes) + np.arange(offsets[-1])


def least_in_runs(values: Floats, offsets: Ints, tie: float = 1) -> Ints:
    """Where each run's least value stands. Of those within a factor `tie` of it, the first."""
    least = np.repeat(np.minimum.reduceat(values, offsets[:-1]), np.diff(offsets))
    tied = np.flatnonzero(values <= least * tie)
    return tied[np.searchsorted(tied, offsets[:-1])]


def numbers_in(column: pa.ChunkedArray) -> NDArray[Any]:
    """A numeric column as a writable array. Arrow's `to_numpy` would import pandas."""
    return np.from_dlpack(column.combine_chunks()).copy()


def string_array(strings: Sequence[str]) -> pa.StringArray:
    """`pa.array` would import pandas."""
    import pyarrow as pa

    encoded = list(map(str.encode, strings))
    offsets = pa.py_buffer(offsets_in(encoded))
    data = pa.py_buffer(b"".join(encoded))
    return pa.LargeStringArray.from_buffers(len(encoded), offsets, data).cast(pa.string())
