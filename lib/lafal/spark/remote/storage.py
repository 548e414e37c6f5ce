"""Files named by URI, such as hdfs:// and s3a://, through the cluster's own file systems."""

import io
import os
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from fnmatch import filter as matching
from functools import cached_property, partial
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple, cast

from py4j.protocol import Py4JJavaError
from pyspark.sql import SparkSession

from lafal.batch.input_files import Source
from lafal.errors import LafalError
from lafal.files.content import CHUNK_BYTES
from lafal.files.guards import real_path
from lafal.files.paths import is_data
from lafal.files.table_folders import partitions_of, refuse_table_formats
from lafal.spark.remote.listing import Lister, Status

_Listings = dict[str, list[str]]  # the names in each folder


class Remote:
    """A file, folder or glob on a Hadoop file system."""

    def __init__(self, hadoop: "_Hadoop", uri: str) -> None:
        self._hadoop = hadoop
        self.uri = uri

    @classmethod
    def at(cls, spark: SparkSession, uri: str) -> "Remote":
        java: Any = spark._jvm
        settings = spark._jsparkSession.sessionState().newHadoopConf()
        return cls(_Hadoop(settings, java.org.apache.hadoop.fs.Path, Lister(java)), uri).to(uri)

    def to(self, uri: str) -> "Remote":
        """Another URI, of any file system, as Hadoop writes it."""
        given = Remote(self._hadoop, uri)
        return Remote(self._hadoop, given._system.makeQualified(given._path).toString())

    def __truediv__(self, name: str) -> "Remote":
        return Remote(self._hadoop, f"{self.uri.removesuffix('/')}/{name}")

    @cached_property
    def _path(self) -> Any:
        return self._hadoop.new_path(self.uri)

    @cached_property
    def _system(self) -> Any:
        return self._path.getFileSystem(self._hadoop.settings)

    def exists(self) -> bool:
        return bool(self._system.exists(self._path))

    def is_file(self) -> bool:
        return bool(self._system.isFile(self._path))

    def resolved(self) -> str:
        """The URI without mounts and links, as far as the file system shows them."""
        uri: str = self._system.resolvePath(self._path).toString()
        local = local_path(uri)
        return f"file:{real_path(local).as_posix()}" if local else uri

    def children(self) -> list[Status]:
        """Of a folder; none if it is not there, or another job has just removed it."""
        try:
            return self._hadoop.lister(self._system.listStatus(self._path))
        except Py4JJavaError as error:
            if "FileNotFoundException" in str(error.java_exception) or not self.exists():
                return []
            raise

    def names(self) -> list[str]:
        return [status.name for status in self.children()]

    def tree(self, is_wanted: Callable[[str], bool] = bool) -> dict[str, Status]:
        """The files and folders at any depth, by their paths below it. Each folder comes first."""
        found = {}
        for child in self.children():
            if is_wanted(child.name):
                found[child.name] = child
                below = (self / child.name).tree() if child.is_folder else {}
                found |= {f"{child.name}/{name}": status for name, status in below.items()}
        return found

    def sizes(self, is_wanted: Callable[[str], bool] = bool) -> dict[str, int]:
        return {name: own.size for name, own in self.tree(is_wanted).items() if not own.is_folder}

    def sources(self) -> list[Source]:
        """The files that the URI stands for, in the order that local ones would have."""
        listings: _Listings = {}
        if self.is_file():
            matches = [Status(self.uri, False, self._system.getFileStatus(self._path).getLen(), 0)]
        elif self.exists():
            matches = [Status(self.uri, True, 0, 0)]
        else:
            found = self._hadoop.lister(self._system.globStatus(self._path))
            matches = [status for status in found if _is_asked_for(status.uri, self.uri)]
        files = [file for status in matches for file in self._walk(status, listings)]
        if not files:
            raise LafalError(f"{self.uri}: no such file, or a folder with none; check the path")
        names = [file.name for file in files]
        refuse_table_formats(self.uri, names, partial(self._holds, listings))
        pairs = zip(files, partitions_of(self.uri, names), strict=True)
        return [file._replace(partition=partition) for file, partition in pairs]

    def _walk(self, status: Status, listings: _Listings) -> Iterator[Source]:
        remote = Remote(self._hadoop, status.uri)
        if not status.is_folder:
            yield Source(status.uri, partial(remote.opened, status.size), status.size, status.uri)
            return
        children = self._hadoop.lister(self._system.listStatus(remote._path))
        listings[status.uri] = [child.name for child in children]
        for child in children:
            if is_data(child.name):
                yield from self._walk(child, listings)

    def _holds(self, listings: _Listings, folder: str, pattern: str) -> bool:
        if folder not in listings:
            listings[folder] = []
            with suppress(Py4JJavaError):  # A folder above the input may be closed to us.
                listings[folder] = Remote(self._hadoop, f"{folder}/").names()
        first, _, rest = pattern.partition("/")
        found = matching(listings[folder], first)
        return any(not rest or self._holds(listings, f"{folder}/{name}", rest) for name in found)

    def opened(self, size: int) -> BinaryIO:
        return io.BufferedReader(_Download(self._system.open(self._path), size))

    @contextmanager
    def created(self) -> Iterator[BinaryIO]:
        """Its `tell` gives the number of bytes written."""
        with io.BufferedWriter(_Upload(self._system.create(self._path)), CHUNK_BYTES) as stream:
            yield stream

    def write(self, content: bytes = b"") -> None:
        with self.created() as stream:
            stream.write(content)

    def make_folder(self) -> None:
        self._system.mkdirs(self._path)

    def rename(self, target: "Remote") -> None:
        if not self._system.rename(self._path, target._path):
            raise LafalError(f"cannot rename {self.uri} to {target.uri}; check the permissions")

    def remove(self, *, with_content: bool = False) -> None:
        if not self._system.delete(self._path, with_content) and self.exists():
            raise LafalError(f"cannot remove {self.uri}; check the permissions")

    def remove_if_empty(self) -> None:
        with suppress(Py4JJavaError, LafalError):  # as it is refused for a folder that is not
            self.remove()


class _Hadoop(NamedTuple):
    """The Java objects that a session's paths share."""

    settings: Any
    new_path: Any
    lister: Lister


def local_path(uri: str) -> Path | None:
    """The file that a `file:` URI names."""
    found = re.fullmatch("file:(?://[^/]*)?(/.*)", uri, re.DOTALL)
    return Path(found[1]) if found else None


def _is_asked_for(uri: str, glob: str) -> bool:
    """A wildcard does not match a marker, nor the `_temporary` folder of a job that was killed."""
    pairs = zip(reversed(uri.split("/")), reversed(glob.split("/")), strict=False)
    return all(is_data(step) or not is_data(asked) for step, asked in pairs)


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

    def readall(self) -> bytes:
        """In large reads, since each is a call into Java."""
        return b"".join(iter(partial(self.read, CHUNK_BYTES), b""))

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
        self._written = 0

    def tell(self) -> int:
        return self._written

    def writable(self) -> bool:
        return True

    def write(self, data: Any) -> int:
        chunk = bytes(data[:CHUNK_BYTES])
        self._stream.write(chunk)
        self._written += len(chunk)
        return len(chunk)

    def close(self) -> None:
        if not self.closed:
            super().close()
            self._stream.close()
