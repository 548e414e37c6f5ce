"""Which files of a folder Lafal wrote. No other file is ever deleted with a folder.

Each kind of output folder can account for its own files, mostly from a list that it holds anyway.
A folder is replaced only if that account covers all that is in it.
"""

import csv
import json
import os
import re
import time
from collections.abc import Callable, Collection, Iterable, Mapping
from contextlib import AbstractContextManager, suppress
from functools import partial
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

from lafal.errors import LafalError
from lafal.files.lines import opened

Opener = Callable[[], AbstractContextManager[BinaryIO]]
# A folder's files at any depth, by their names below it. None for a link, which no job writes.
Files = Mapping[str, Opener | None]

ABANDONED_SECONDS = 24 * 3600  # a draft that has not changed for so long has no job behind it
DRAFT = re.compile(r"\.lafal-[0-9a-f]{12}\.tmp")

_HADOOP_CHECKSUM = re.compile(r"(^|/)\.([^/]+)\.crc\Z")


class FolderKind(NamedTuple):
    """A kind of folder that jobs write, such as a model."""

    marker: str  # the file that shows the folder to be whole
    written: Callable[[Mapping[str, Opener]], Iterable[str]]  # the names that such a job wrote


def strangers(files: Files, kind: FolderKind, known: Collection[str] = ()) -> list[str]:
    """The files that no job of this kind wrote. Those that are `known` need no account."""
    plain = {name: opener for name, opener in files.items() if opener}
    own = set(known)
    # A marker that cannot be read is someone else's, and vouches for nothing.
    with suppress(LafalError, ValueError, LookupError, TypeError, RecursionError, csv.Error):
        own.update(list(kind.written(plain)))
    return sorted(
        name for name in files if not files[name] or _HADOOP_CHECKSUM.sub(r"\1\2", name) not in own
    )


def not_ours(folder: object, names: list[str]) -> LafalError:
    more = f" and {len(names) - 1:,} more" if names[1:] else ""
    return LafalError(
        f"{folder} already exists and holds {names[0]}{more}; as far as Lafal can tell no job "
        "wrote it as this kind of output, so it will not replace the folder, even with "
        "--overwrite; choose another output, or move that away"
    )


def json_in(opener: Opener) -> Any:
    with opener() as stream:
        return json.loads(stream.read())


def local_files(folder: Path) -> dict[str, Opener | None]:
    """Links are listed, and not followed."""
    files: dict[str, Opener | None] = {}
    with os.scandir(folder) as entries:
        for entry in entries:
            if entry.is_dir(follow_symlinks=False):
                below = local_files(Path(entry.path))
                files |= {f"{entry.name}/{name}": opener for name, opener in below.items()}
            else:
                is_plain = entry.is_file(follow_symlinks=False)
                files[entry.name] = partial(opened, entry.path) if is_plain else None
    return files


def own_local_files(folder: Path, kind: FolderKind, shown: object) -> list[str]:
    """All of a folder's files. Raises an error about `shown` if any is not this kind's own."""
    files = local_files(folder)
    drafts = [name for name in files if DRAFT.fullmatch(name.rpartition("/")[2])]
    if live := [name for name in drafts if not _is_abandoned(folder / name)]:
        raise LafalError(
            f"{shown} holds {live[0]}, the draft of a job that is running or was killed; wait "
            "for the job, or remove the draft"
        )
    if others := strangers(files, kind, drafts):
        raise not_ours(shown, others)
    return list(files)


def remove_only(folder: Path, names: Iterable[str]) -> None:
    """Removes these files, and then each folder that is empty."""
    for name in names:
        (folder / name).unlink(missing_ok=True)
    for inner, _, _ in os.walk(folder, topdown=False):
        with suppress(OSError):
            Path(inner).rmdir()


def _is_abandoned(draft: Path) -> bool:
    return time.time() - draft.lstat().st_mtime > ABANDONED_SECONDS
