"""Files named by URI, such as hdfs:// and s3a://, through the cluster's own file systems."""

import io
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from fnmatch import filter as matching
from functools import partial
from typing import Any, BinaryIO, cast

from py4j.protocol import Py4JJavaError
from pyspark.sql import SparkSession

from lafal.batch.input_files import Source
from lafal.errors import LafalError
from lafal.files.content import CHUNK_BYTES
from lafal.files.paths import NOT_DATA
from lafal.files.table_folders import partitions_of, refuse_table_formats

_Listings = dict[str, list[str]]  # the names in each folder


class Remote:
    """A file, folder or glob on a Hadoop file system."""

    def __init__(self, java: Any, system: Any, uri: str) -> None:
        self._java, self._system = java, system
        self._path = system.makeQualified(java.org.apache.hadoop.fs.Path(uri))
        self.uri: str = self._path.toString()

    @classmethod
    def at(cls, spark: SparkSession, uri: str) -> "Remote":
        java: Any = spark._jvm
        settings = spark._jsparkSession.sessionState().newHadoopConf()
        return cls(java, java.org.apache.hadoop.fs.Path(uri).getFileSystem(settings), uri)

    def __truediv__(self, name: str) -> "Remote":
        return Remote(self._java, self._system, f"{self.uri.removesuffix('/')}/{name}")

    def exists(self) -> bool:
        return bool(self._system.exists(self._path))

    def is_file(self) -> bool:
        return bool(self._system.isFile(self._path))

    def names(self) -> list[str]:
        return [status.getPath().getName() for status in self._system.listStatus(self._path)]

    def sources(self) -> list[Source]:
        """The files that the URI stands for, in the order that local ones would have."""
        listings: _Listings = {}
        if self.exists():
            files = list(self._walk(self._system.getFileStatus(self._path), listings))
        else:
            matches = _by_path(self._system.globStatus(self._path) or [])
            asked = self.uri.split("/")
            wanted = (own for path, own in matches.items() if _is_wanted(path, asked))
            files = [file for status in wanted for file in self._walk(status, listings)]
        if not files:
            raise LafalError(f"{self.uri}: no such file, or a folder with none; check the path")
        names = [file.name for file in files]
        refuse_table_formats(self.uri, names, partial(self._holds, listings))
        pairs = zip(files, partitions_of(self.uri, names), strict=True)
        return [file._replace(partition=partition) for file, partition in pairs]

    def _walk(self, status: Any, listings: _Listings) -> Iterator[Source]:
        path = status.getPath()
        uri = path.toString()
        if status.isDirectory():
            children = _by_path(self._system.listStatus(path))
            listings[uri] = [steps[-1] for steps in children]
            for steps, child in children.items():
                if not steps[-1].startswith(NOT_DATA):
                    yield from self._walk(child, listings)
        else:
            size = status.getLen()
            yield Source(uri, partial(self._opened, path, size), size, uri)

    def _holds(self, listings: _Listings, folder: str, pattern: str) -> bool:
        if folder not in listings:
            listings[folder] = []
            with suppress(Py4JJavaError):  # A folder above the input may be closed to us.
                listings[folder] = Remote(self._java, self._system, f"{folder}/").names()
        first, _, rest = pattern.partition("/")
        found = matching(listings[folder], first)
        return any(not rest or self._holds(listings, f"{folder}/{name}", rest) for name in found)

    def _opened(self, path: Any, size: int) -> BinaryIO:
        return io.BufferedReader(_Download(self._system.open(path), size))

    @contextmanager
    def created(self) -> Iterator[BinaryIO]:
        with io.BufferedWriter(_Upload(self._system.create(self._path)), CHUNK_BYTES) as stream:
            yield stream

    def rename(self, target: "Remote") -> None:
        if not self._system.rename(self._path, target._path):
            raise LafalError(f"cannot rename {self.uri} to {target.uri}; check the permissions")

    def remove(self) -> None:
        if not self._system.delete(self._path, True) and self.exists():
            raise LafalError(f"cannot remove {self.uri}; check the permissions")


def _by_path(statuses: Any) -> dict[tuple[str, ...], Any]:
    found = {tuple(status.getPath().toString().split("/")): status for status in statuses}
    return {steps: found[steps] for steps in sorted(found)}


def _is_wanted(steps: tuple[str, ...], asked: list[str]) -> bool:
    """A wildcard does not match a marker, nor the `_temporary` folder of a job that was killed."""
    pairs = zip(reversed(steps), reversed(asked), strict=False)
    return all(own.startswith(NOT_DATA) or not step.startswith(NOT_DATA) for step, own in pairs)


class _Download(io.RawIOBase):
    """A Java input stream as a Python one."""

    def __init__(self, stream: Any, size: int) -> None:
        self._stream = stream
        self._size = size

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        chunk = self._stream.readNBytes(min(len(buffer), CHUNK_BYTES))
        buffer[: len(chunk)] = chunk
        return len(chunk)

    def seek(self, offset: int, whence: int = os.SEEK_SET) -> int:
        position = offset + (0, cast(int, self._stream.getPos()), self._size)[whence]
        self._stream.seek(position)
        return position

    def close(self) -> None:
        if not self.closed:
            super().close()
            self._stream.close()


class _Upload(io.RawIOBase):
    """A Java output stream as a Python one."""

    def __init__(self, stream: Any) -> None:
        self._stream = stream

    def writable(self) -> bool:
        return True

    def write(self, data: Any) -> int:
        chunk = bytes(data[:CHUNK_BYTES])
        self._stream.write(chunk)
        return len(chunk)

    def close(self) -> None:
        if not self.closed:
            super().close()
            self._stream.close()
