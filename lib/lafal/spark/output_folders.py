"""Outputs at URIs. Each is a folder, which is whole once it holds its marker.

An object store renames a folder file by file. So the marker is the first to go and the last to
come, and never stands beside missing parts.
"""

import os
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress

from py4j.protocol import Py4JError

from lafal.batch.input_files import Source
from lafal.errors import LafalError
from lafal.spark.storage import Remote

SUCCESS = "_SUCCESS"

_UNFINISHED = re.compile(r"(_temporary|__magic|\.spark-staging).*")
_PART = re.compile(r"\.?part-\d.*|[^=]+=.+")


class OutputFolder:
    """A folder to be written, with the rules for what may already be there."""

    def __init__(self, remote: Remote, overwrite: bool, marker: str = SUCCESS) -> None:
        self.remote = remote
        self._overwrite = overwrite
        self._marker = marker

    def names(self) -> list[str]:
        if self.remote.is_file():
            raise LafalError(
                f"{self.remote.uri} already exists as a file, and an output at a URI is a folder; "
                "choose another output"
            )
        return self.remote.names() if self.remote.exists() else []

    def check(self, inputs: Iterable[Source] = ()) -> None:
        if self.remote.exists():
            for source in inputs:
                if f"{source.uri}/".startswith(f"{self.remote.uri.rstrip('/')}/"):
                    raise LafalError(
                        f"{self.remote.uri} holds this job's input; choose another output"
                    )
            self._check_replaceable(self.names())

    @contextmanager
    def tidied(self) -> Iterator[None]:
        """A job that fails leaves no empty folder of its own making."""
        existed = self.remote.exists()
        try:
            yield
        except BaseException:
            with suppress(Py4JError, ConnectionError):  # Java may be what failed
                if not existed and not self.names():
                    self.remote.remove()
            raise

    @contextmanager
    def draft(self) -> Iterator[Remote]:
        """A hidden folder to fill. An earlier output stays whole until this one is."""
        hidden = f"_temporary-lafal-{os.urandom(6).hex()}"
        draft = self.remote / hidden
        with self.tidied():
            try:
                yield draft
                old = [name for name in self.names() if name != hidden]
                self._check_replaceable(old)  # another job may have got there meanwhile
            except BaseException:
                with suppress(Py4JError, ConnectionError):
                    draft.remove()
                raise
        for name in sorted(old, key=lambda name: name != self._marker):
            (self.remote / name).remove()
        for name in sorted(draft.names(), key=lambda name: name == self._marker):
            (draft / name).rename(self.remote / name)
        draft.remove()

    @contextmanager
    def single_part(self, suffix: str) -> Iterator[Remote]:
        """The place for an output that the driver writes as one file."""
        with self.draft() as draft:
            yield draft / f"part-00000{suffix}"
            with (draft / SUCCESS).created():
                pass

    def _check_replaceable(self, names: list[str]) -> None:
        uri = self.remote.uri
        rest = [name for name in names if not _UNFINISHED.fullmatch(name)]
        are_parts = self._marker == SUCCESS and all(map(_PART.fullmatch, rest))
        if rest and self._marker not in names and not are_parts:
            raise LafalError(
                f"{uri} already exists, and no job wrote it, so even --overwrite will not "
                "replace it; choose another output"
            )
        if names and not self._overwrite:
            state = "exists" if self._marker in names else "holds an output that is not finished"
            raise LafalError(f"{uri} already {state}; choose another, or use --overwrite")
