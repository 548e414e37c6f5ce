"""The files that a job reads."""

import select
import sys
from collections.abc import Callable
from contextlib import AbstractContextManager
from functools import partial
from pathlib import Path
from typing import BinaryIO, NamedTuple

from lafal.files.content import starts_as_parquet
from lafal.files.lines import opened
from lafal.files.paths import STANDARD_INPUT, expand, name_of, suffix_of
from lafal.files.table_folders import Partition, partitions_of

_PAUSE_SECONDS = 0.02


class Source(NamedTuple):
    """One file or pipe, here or on a cluster's storage."""

    name: str
    open: Callable[[], AbstractContextManager[BinaryIO]]
    size: int = 0
    uri: str | None = None  # as Hadoop writes it; None for a pipe, which can be read only once
    path: Path | None = None  # None for a file that was named by URI
    partition: Partition = ()

    def suffix(self) -> str:
        """The suffix that tells its form, also for Parquet that is named otherwise."""
        if self.uri:
            with self.open() as stream:
                if starts_as_parquet(stream):
                    return ".parquet"
        return suffix_of(self.name)

    def has_paused(self) -> bool:
        """Whether this is a pipe whose writer has stopped, perhaps to wait for an answer."""
        if self.path != STANDARD_INPUT:
            return False
        try:
            return not select.select([sys.stdin], [], [], _PAUSE_SECONDS)[0]
        except (OSError, TypeError, ValueError):  # closed, or an object in memory
            return False


def local_sources(path: str | Path) -> list[Source]:
    files = expand([path])
    partitions = partitions_of(Path(path).as_posix(), [file.as_posix() for file in files])
    return list(map(_local_source, files, partitions))


def _local_source(path: Path, partition: Partition) -> Source:
    source = Source(name_of(path), partial(opened, path), path=path, partition=partition)
    if path == STANDARD_INPUT or not path.is_file():
        return source
    return source._replace(size=path.stat().st_size, uri=hadoop_uri(path))


def hadoop_uri(path: Path) -> str:
    """Hadoop escapes nothing in it, and puts a slash before a drive letter."""
    return f"file:/{(path.parent.resolve() / path.name).as_posix().removeprefix('/')}"
