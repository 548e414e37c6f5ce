"""A model's readied arrays in one file, which is mapped rather than read.

The package's build makes such a file for each bundled model, so only the code that wrote one reads
it. It holds the size and checksum of an index, that index in JSON, and the arrays.
"""

import json
import mmap
import os
import struct
from collections.abc import Iterator, Mapping
from pathlib import Path

from lafal.engines.common.interface import Buffers
from lafal.errors import LafalError
from lafal.storage.checksum import checksum

_HEAD = struct.Struct("<QQ")
_ALIGNMENT = 64


def write_mapped(path: Path, parts: Mapping[str, Buffers]) -> None:
    """Replaces the file whole, since a running process may have it mapped."""
    index: dict[str, dict[str, tuple[int, int, int]]] = {part: {} for part in parts}
    arrays = bytearray()
    for part, buffers in parts.items():
        for name, buffer in buffers.items():
            data = memoryview(buffer).tobytes()
            index[part][name] = len(arrays), len(data), checksum(data)
            arrays += data + bytes(-len(data) % _ALIGNMENT)
    listed = json.dumps(index).encode()
    listed += b" " * (-(_HEAD.size + len(listed)) % _ALIGNMENT)
    draft = path.with_suffix(f".{os.getpid()}")
    draft.write_bytes(_HEAD.pack(len(listed), checksum(listed)) + listed + arrays)
    draft.replace(path)


def read_mapped(path: Path) -> dict[str, Buffers]:
    """Each part's arrays, as bytes."""
    with path.open("rb") as file:
        if os.fstat(file.fileno()).st_size <= _HEAD.size:
            raise _damaged(path)
        data = memoryview(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ))
    size, expected = _HEAD.unpack_from(data)
    listed, arrays = data[_HEAD.size :][:size], data[_HEAD.size + size :]
    if not size or checksum(listed) != expected:
        raise _damaged(path)
    return {part: _Arrays(path, arrays, own) for part, own in json.loads(bytes(listed)).items()}


class _Arrays(Mapping[str, memoryview]):
    """Each is held against its checksum when it is first asked for."""

    def __init__(self, path: Path, data: memoryview, places: dict[str, list[int]]) -> None:
        self._path, self._data, self._places = path, data, places
        self._checked: dict[str, memoryview] = {}

    def __getitem__(self, name: str) -> memoryview:
        if name not in self._checked:
            start, size, expected = self._places[name]
            if checksum(array := self._data[start : start + size]) != expected:
                raise _damaged(self._path)
            self._checked[name] = array
        return self._checked[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._places)

    def __len__(self) -> int:
        return len(self._places)


def _damaged(path: Path) -> LafalError:
    return LafalError(f"{path} does not match its checksum, so it is damaged; install Lafal again")
