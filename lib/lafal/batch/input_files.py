"""The files that a job reads."""

import re
import select
import sys
from collections.abc import Callable
from contextlib import AbstractContextManager
from functools import partial
from pathlib import Path
from typing import BinaryIO, NamedTuple

from lafal.files.lines import opened
from lafal.files.paths import STANDARD_INPUT, expand, name_of

_URI = re.compile(r"[a-z][a-z0-9+.-]+://|(file|hdfs):/", re.IGNORECASE)
_PAUSE_SECONDS = 0.02


class Source(NamedTuple):
    name: str
    open: Callable[[], AbstractContextManager[BinaryIO]]
    size: int = 0
    uri: str | None = None  # as Hadoop writes it; None for a pipe, which can be read only once
    path: Path | None = None  # None for a file that was named by URI

    def has_paused(self) -> bool:
        """Whether this is a pipe whose writer has stopped, perhaps to wait for an answer."""
        if self.path != STANDARD_INPUT:
            return False
        try:
            return not select.select([sys.stdin], [], [], _PAUSE_SECONDS)[0]
        except (OSError, TypeError, ValueError):  # closed, or an object in memory
            return False


def is_uri(path: str | Path | None) -> bool:
    return isinstance(path, str) and bool(_URI.match(path))


def local_sources(path: str | Path) -> list[Source]:
    return list(map(_local_source, expand([path])))


def _local_source(path: Path) -> Source:
    source = Source(name_of(path), partial(opened, path), path=path)
    if path == STANDARD_INPUT or not path.is_file():
        return source
    folder = path.parent.resolve()
    return source._replace(size=path.stat().st_size, uri=f"file:{folder / path.name}")
