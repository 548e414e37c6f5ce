"""Outputs at URIs. Each is a folder, which is whole once it holds its marker.

An object store renames a folder file by file. So the marker is the first to go and the last to
come, and never stands beside missing parts. Files are deleted one by one, by names that the
folder's kind has accounted for.
"""

import json
import re
import time
from collections.abc import Callable, Collection, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import PurePosixPath
from typing import BinaryIO

from py4j.protocol import Py4JError

from lafal.errors import LafalError
from lafal.files.guards import real_path
from lafal.files.ownership import (
    ABANDONED_SECONDS,
    FolderKind,
    json_in,
    not_ours,
    strangers,
)
from lafal.spark.remote.drafts import DRAFT, Draft
from lafal.spark.remote.parts import PARTS_FOLDER, only_part
from lafal.spark.remote.storage import Remote, local_path

# Lists the files that a job is deleting and moving in, in case it is killed while no marker does.
_PLAN = "_lafal-replacing.json"
_SPARKS_DRAFT = re.compile(r"_temporary|__magic.*|\.spark-staging.*")
_MOVES_AT_ONCE = 16


class OutputFolder:
    """A folder to be written, with the rules for what may already be there."""

    def __init__(self, remote: Remote, overwrite: bool, kind: FolderKind | None = None) -> None:
        self.remote = remote
        self._overwrite = overwrite
        self._kind = kind or PARTS_FOLDER

    def sizes(self) -> dict[str, int]:
        """Of its files, apart from drafts."""
        if self.remote.is_file():
            raise LafalError(
                f"{self.remote.uri} already exists as a file, and an output at a URI is a folder; "
                "choose another output"
            )
        return self.remote.sizes(
            lambda name: not (DRAFT.fullmatch(name) or _SPARKS_DRAFT.fullmatch(name))
        )

    def check(self) -> None:
        """Refuse, before any work, a folder that may not be replaced."""
        self._replaceable()
        if not self._overwrite and (names := self.remote.names()):
            raise self._unasked(names)

    @contextmanager
    def draft(self) -> Iterator[Draft]:
        """A draft to fill, which is then published. An earlier output stays whole until then."""
        existed, draft = self.remote.exists(), Draft(self.remote)
        try:
            with draft.alive():
                yield draft
                self._publish(draft)
        except BaseException:
            if not existed:
                with suppress(Py4JError, ConnectionError):  # Java may be what failed
                    self.remote.remove_if_empty()
            raise

    @contextmanager
    def single_part(self, suffix: str) -> Iterator[BinaryIO]:
        """For an output that the driver writes as one file."""
        with self.draft() as draft, draft.created(only_part(draft.job, suffix)) as stream:
            yield stream

    def _publish(self, draft: Draft) -> None:
        marker, folder = self._kind.marker, self.remote
        self._check_whole(draft.files.sizes(), draft.sizes)
        content = b""
        if marker in draft.sizes:
            with (draft.files / marker).opened(draft.sizes[marker]) as stream:
                content = stream.read()
        moves = {name: draft.names.get(name, name) for name in draft.sizes if name != marker}
        draft.take_turn(content)
        try:
            self._replace(draft, moves)
        except (Py4JError, LafalError):
            self._check_turn(draft)  # which would be the cause
            raise
        (folder / _PLAN).remove()

    def _replace(self, draft: Draft, moves: dict[str, str]) -> None:
        """In the job's turn. `moves` gives the output's name for each file of the draft."""
        marker, folder = self._kind.marker, self.remote
        old = self._replaceable()  # Another job may have got there meanwhile.
        self._check_turn(draft)
        (folder / _PLAN).write(json.dumps([*old, *moves.values()]).encode())
        (folder / marker).remove()
        _for_each(lambda name: (folder / name).remove(), set(old) - {marker, _PLAN})
        for name in sorted(_folders_of(old), reverse=True):
            (folder / name).remove_if_empty()
        _for_each(lambda name: (folder / name).make_folder(), _folders_of(moves.values()))
        _for_each(lambda name: (draft.files / name).rename(folder / moves[name]), moves)
        found = self.sizes()
        found.pop(_PLAN, None)
        self._check_whole(found, {moves[name]: draft.sizes[name] for name in moves})
        if found.keys() - moves.values():
            raise not_ours(folder.uri, sorted(found.keys() - moves.values()))
        draft.claim.rename(folder / marker)

    def _replaceable(self) -> list[str]:
        """The files that are there, if this job may delete them all."""
        sizes = self.sizes()
        files = {name: partial((self.remote / name).opened, sizes[name]) for name in sizes}
        planned = [_PLAN]
        with suppress(KeyError, ValueError):  # There is none, or its job was killed as it wrote.
            planned += json_in(files[_PLAN])
        if others := self._linked(sizes) or strangers(files, self._kind, set(planned)):
            raise not_ours(self.remote.uri, others)
        self._check_no_other_writer()
        if sizes and not self._overwrite:
            raise self._unasked(list(sizes))
        return list(sizes)

    def _linked(self, names: Collection[str]) -> list[str]:
        """Hadoop follows a local link in silence, to files that are not this folder's."""
        if not names or not (folder := local_path(self.remote.resolved())):
            return []
        return [name for name in names if real_path(folder / name) != folder / name]

    def _check_no_other_writer(self) -> None:
        """Spark's own committer takes no turn, so its parts would mix with this job's."""
        for own in self.remote.children():
            if _SPARKS_DRAFT.fullmatch(own.name):
                below = (self.remote / own.name).tree().values()
                changes = [file.changed for file in below if not file.is_folder] or [own.changed]
                if time.time() - max(changes) < ABANDONED_SECONDS:
                    raise LafalError(
                        f"{own.uri} is the draft of a Spark job that is not finished; wait for "
                        "the job, or remove the draft if it was killed"
                    )

    def _check_whole(self, found: dict[str, int], written: dict[str, int]) -> None:
        if lost := [name for name in written if found.get(name) != written[name]]:
            raise LafalError(
                f"{lost[0]} was removed or changed while this job wrote {self.remote.uri}, so "
                "its result is not marked as whole; run the job again"
            )

    def _check_turn(self, draft: Draft) -> None:
        if not draft.claim.exists():
            raise LafalError(
                f"another job took over {self.remote.uri} while this one stood still; run it again"
            )

    def _unasked(self, names: list[str]) -> LafalError:
        state = "exists" if self._kind.marker in names else "holds an output that is not finished"
        return LafalError(f"{self.remote.uri} already {state}; choose another, or use --overwrite")


def _folders_of(names: Iterable[str]) -> set[str]:
    return {str(folder) for name in names for folder in PurePosixPath(name).parents[:-1]}


def _for_each(change: Callable[[str], None], names: Iterable[str]) -> None:
    """Side by side, since on an object store each change is a slow request."""
    threads = ThreadPoolExecutor(_MOVES_AT_ONCE)
    try:
        list(threads.map(change, names))
    finally:
        threads.shutdown(cancel_futures=True)
