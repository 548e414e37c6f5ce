"""Files named by URI, such as hdfs:// and s3a://, through the cluster's own file systems."""

import io
import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import Any, BinaryIO, cast

from pyspark.sql import SparkSession

from lafal.batch.input_files import Source
from lafal.errors import LafalError
from lafal.files.content import CHUNK_BYTES
from lafal.files.paths import NOT_DATA

_FINISHED = "_SUCCESS"


class Remote:
    """A file, folder or glob on a Hadoop file system."""

    def __init__(self, spark: SparkSession, uri: str) -> None:
        java: Any = spark._jvm
        path = java.org.apache.hadoop.fs.Path(uri)
        self._spark = spark
        self._system = path.getFileSystem(spark._jsparkSession.sessionState().newHadoopConf())
        self._path = self._system.makeQualified(path)
        self.uri: str = self._path.toString()

    def __truediv__(self, name: str) -> "Remote":
        return Remote(self._spark, f"{self.uri}/{name}")

    def exists(self) -> bool:
        return bool(self._system.exists(self._path))

    def names(self) -> list[str]:
        return [status.getPath().getName() for status in self._system.listStatus(self._path)]

    def sources(self) -> list[Source]:
        """The files that the URI stands for, in the order that local ones would have."""
        if self.exists():
            files = list(self._walk(self._system.getFileStatus(self._path)))
        else:
            files = list(self._walk_all(self._system.globStatus(self._path) or []))
        if not files:
            raise LafalError(f"{self.uri}: no such file, or a folder with none; check the path")
        return files

    def _walk_all(self, statuses: Any) -> Iterator[Source]:
        by_path = {tuple(status.getPath().toString().split("/")): status for status in statuses}
        for parts in sorted(by_path):
            if not parts[-1].startswith(NOT_DATA):
                yield from self._walk(by_path[parts])

    def _walk(self, status: Any) -> Iterator[Source]:
        path = status.getPath()
        if status.isDirectory():
            yield from self._walk_all(self._system.listStatus(path))
        else:
            size, uri = status.getLen(), path.toString()
            yield Source(uri, partial(self._opened, path, size), size, uri)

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
        self._system.delete(self._path, True)

    def check_output(self, overwrite: bool, inputs: Sequence[Source]) -> None:
        if not self.exists():
            return
        for source in inputs:
            if f"{source.uri}/".startswith(f"{self.uri.rstrip('/')}/"):
                raise LafalError(f"{self.uri} holds this job's input; choose another output")
        if not (self / _FINISHED).exists():
            raise LafalError(
                f"{self.uri} already exists, and no job wrote it, so even --overwrite will not "
                "replace it; choose another output"
            )
        if not overwrite:
            raise LafalError(f"{self.uri} already exists; choose another, or use --overwrite")

    @contextmanager
    def new_folder(self, overwrite: bool) -> Iterator["Remote"]:
        """A place beside this one, renamed to it once it is filled."""
        aside = f"{self._path.getParent().toString()}/.lafal-{os.urandom(6).hex()}"
        draft, old = Remote(self._spark, f"{aside}.tmp"), Remote(self._spark, f"{aside}.old")
        try:
            yield draft
            with (draft / _FINISHED).created():
                pass
            self.check_output(overwrite, ())  # another job may have got there meanwhile
            if self.exists():
                self.rename(old)
            draft.rename(self)
            old.remove()
        finally:
            draft.remove()


class _Download(io.RawIOBase):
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
