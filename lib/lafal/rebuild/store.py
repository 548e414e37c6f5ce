"""The output folder: numbered versions, the link `current`, and the lock.

A version is published in three steps, each synced: the link `.next` is made, the finished folder
takes the name that it points to, and `.next` is renamed to `current`. So a `.next` that is still
there marks a version that nobody has used, and without one, an older `current` was rolled back.
"""

import fcntl
import logging
import os
import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from lafal.errors import LafalError
from lafal.files.output import new_folder, sync
from lafal.files.ownership import DRAFT, local_files, strangers
from lafal.rebuild.failures import AlreadyRunningError
from lafal.rebuild.record import VERSION_FOLDER, Record

_LOCK = ".lafal-rebuild"  # which also marks the folder as a rebuild's
_NUMBER = re.compile("[0-9]{6,}")
_DOOMED = ".lafal-"  # before the number of a version that is being deleted
_LEFTOVER = re.compile(f"{DRAFT.pattern}|{re.escape(_DOOMED)}{_NUMBER.pattern}")


@contextmanager
def locked_store(folder: Path) -> Iterator["Store"]:
    """The system frees the lock when its process ends, and workers do not inherit it."""
    store = Store(folder)
    _check_is_ours(store)
    folder.mkdir(parents=True, exist_ok=True)
    with (folder / _LOCK).open("ab") as lock:
        try:
            fcntl.lockf(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except (BlockingIOError, PermissionError):
            raise AlreadyRunningError(
                f"another rebuild is writing to {folder}; wait for it to end"
            ) from None
        store.clear_leftovers()
        try:
            yield store
        finally:
            with suppress(OSError):  # The next run tries again.
                store.clear_leftovers()


class Store:
    """The output folder: its versions, and the link to the current one."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.link = folder / "current"
        self._next = folder / ".next"
        self._versions = folder / "versions"

    def versions(self) -> list[Path]:
        """The newest first."""
        found = [path for path in self._versions.glob("*") if _is_version(path)]
        return sorted(found, key=lambda path: -int(path.name))

    def current(self) -> Path | None:
        """Where the link points, even if that version is gone."""
        return self._target(self.link)

    @contextmanager
    def new_version(self) -> Iterator[Path]:
        """A folder to fill, which then becomes `current`."""
        names = [path.name for path in (*self._versions.glob("*"), self.current()) if path]
        number = max(map(int, filter(_NUMBER.fullmatch, names)), default=0) + 1
        version = self._versions / f"{number:06}"
        with new_folder(version, VERSION_FOLDER, overwrite=False) as draft:
            yield draft
            self._next.symlink_to(version.relative_to(self.folder))
            sync(self.folder)
        self._next.replace(self.link)
        sync(self.folder)

    def prune(self, keep: int, previous: str | None) -> None:
        """`previous` is spared, because someone may still be reading it."""
        for version in self.versions()[keep:]:
            if version != self.current() and version.name != previous:
                self._delete(version)

    def clear_leftovers(self) -> None:
        for draft in self._versions.glob(".*"):
            if _LEFTOVER.fullmatch(draft.name):
                shutil.rmtree(draft, ignore_errors=True)
        unused = self._target(self._next)
        if unused in self.versions() and unused != self.current():
            self._delete(unused)
        if self._next.is_symlink():
            self._next.unlink()

    def _delete(self, version: Path) -> None:
        """Renamed first, so that a kill leaves no part of a version under a version's name."""
        try:
            if not Record.of_whole(version):
                raise LafalError("it is not as a rebuild wrote it")
            if others := strangers(local_files(version), VERSION_FOLDER):
                raise LafalError(f"it holds {others[0]}, which no rebuild wrote")
            shutil.rmtree(version.rename(version.with_name(_DOOMED + version.name)))
        except (LafalError, OSError) as error:  # which is no reason to call the rebuild failed
            logging.getLogger(__name__).warning(f"cannot delete {version}: {error}")

    def _target(self, link: Path) -> Path | None:
        target = Path(os.path.realpath(link))
        is_ours = target.parent == self._versions.resolve() and _NUMBER.fullmatch(target.name)
        return self._versions / target.name if is_ours else None


def _is_version(path: Path) -> bool:
    return bool(_NUMBER.fullmatch(path.name)) and path.is_dir() and not path.is_symlink()


def _check_is_ours(store: Store) -> None:
    folder = store.folder
    if not os.path.lexists(folder):
        return
    if not folder.is_dir():
        raise LafalError(f"the output {folder} is not a folder; choose another output")
    names = {path.name for path in folder.iterdir()} - {"lost+found"}
    if names and _LOCK not in names:
        raise LafalError(
            f"{folder} holds files that no rebuild wrote; choose a new or empty output"
        )
    if store.link.exists() and not store.link.is_symlink():
        raise LafalError(f"{store.link} should be a link to a version; move it away")
