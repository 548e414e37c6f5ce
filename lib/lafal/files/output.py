"""Output that appears whole or not at all: written aside, synced, then renamed into place."""

import errno
import logging
import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from lafal.errors import LafalError
from lafal.files.compression import packed_as_named
from lafal.files.guards import Inputs, check_output, is_stream, real_path
from lafal.files.ownership import FolderKind, own_local_files, remove_only

__all__ = [
    "NO_ROOM",
    "WriteError",
    "check_output",
    "new_file",
    "new_folder",
    "sync",
]

NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


class WriteError(LafalError, OSError):
    """The system refused a write. `errno` says why."""


@contextmanager
def new_file(
    path: str | Path | None, *, overwrite: bool, inputs: Inputs = ()
) -> Iterator[BinaryIO]:
    """A stream to write to. None or `-` is standard output; a name such as `.gz` is compressed."""
    check_output(path, overwrite=overwrite, inputs=inputs)
    if path is None or str(path) == "-":
        with _reporting("standard output"):
            sys.stdout.flush()
            yield sys.stdout.buffer
            sys.stdout.buffer.flush()
        return
    path = Path(path)
    if is_stream(path):
        with _reporting(path), path.open("ab") as stream, packed_as_named(stream, path) as packed:
            yield packed
        return
    target = real_path(path)
    with _reporting(path), _aside(target.parent) as draft:
        with draft.open("xb") as stream, packed_as_named(stream, path) as packed:
            yield packed
        sync(draft)
        check_output(path, overwrite=overwrite)  # another job may have got there meanwhile
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
        sync(target.parent)


@contextmanager
def new_folder(
    path: str | Path, kind: FolderKind, *, overwrite: bool, inputs: Inputs = ()
) -> Iterator[Path]:
    """An empty folder to fill. `overwrite` replaces only an earlier output of this `kind`."""
    if str(path) == "-":
        raise LafalError("this output is a folder, so it cannot go to -; name a folder")
    check_output(path, overwrite=overwrite, inputs=inputs, kind=kind)
    target = real_path(path)
    # A mounted volume cannot be renamed, and the user's shell would lose its working folder.
    stays = os.path.ismount(target) or target == Path.cwd()
    if stays and any(target.iterdir()):
        raise LafalError(f"{path} cannot be replaced in one step; name a folder inside it")
    with _reporting(path), _aside(target if stays else target.parent) as draft:
        draft.mkdir()
        yield draft
        for written in [*draft.rglob("*"), draft]:
            if not written.is_symlink():
                sync(written)
        if stays:
            if any(child != draft for child in target.iterdir()):
                raise LafalError(f"{path} is no longer empty; choose another output")
            for child in sorted(draft.iterdir(), key=lambda child: child.name == kind.marker):
                child.rename(target / child.name)
        elif target.exists():  # Another job, or the user, may have got there meanwhile.
            check_output(path, overwrite=overwrite, kind=kind)
            _replace_folder(draft, target, own_local_files(target, kind, path))
        else:
            draft.rename(target)
        sync(draft.parent)


@contextmanager
def _aside(folder: Path) -> Iterator[Path]:
    """A free, hidden name in `folder`. Whatever has that name at the end is removed."""
    draft = folder / f".lafal-{os.urandom(6).hex()}.tmp"
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise _write_error(f"in {folder}", error) from error
    try:
        yield draft
    finally:
        if draft.is_dir():
            shutil.rmtree(draft, ignore_errors=True)
        elif draft.exists():
            draft.unlink()


@contextmanager
def _reporting(name: str | Path) -> Iterator[None]:
    """Name the output in failures that concern it, and let the caller's other failures pass."""
    try:
        yield
    except OSError as error:
        concerned = str(error.filename)
        if error.errno in NO_ROOM or ".lafal-" in concerned or concerned == str(name):
            raise _write_error(name, error) from error
        raise


def _write_error(name: str | Path, error: OSError) -> WriteError:
    cure = "free some space" if error.errno in NO_ROOM else "choose another output"
    reason = os.strerror(error.errno) if error.errno else error
    failure = WriteError(f"cannot write {name}: {reason}; {cure}")
    failure.errno = error.errno
    return failure


def _replace_folder(draft: Path, target: Path, old_files: list[str]) -> None:
    """The old folder never has the draft's name, under which all in it would be removed."""
    shutil.copymode(target, draft)
    if not any(target.iterdir()):
        target.rmdir()
        draft.rename(target)
        return
    old = draft.rename(draft.with_suffix(".old"))
    if not _exchanged(old, target):
        old.rename(draft)
        target.rename(old)
        try:
            draft.rename(target)
        except BaseException:
            old.rename(target)
            raise
    with suppress(OSError):
        remove_only(old, old_files)
    if old.exists():
        logging.getLogger(__name__).warning("what else %s held is now in %s", target, old)


def _exchanged(first: Path, second: Path) -> bool:
    """Swap two folders in one step, which Linux can do on most local file systems."""
    if sys.platform != "linux":
        return False
    import ctypes

    rename = getattr(ctypes.CDLL(None), "renameat2", None)
    here, exchange = -100, 2  # AT_FDCWD, RENAME_EXCHANGE
    return rename is not None and rename(here, bytes(first), here, bytes(second), exchange) == 0


def sync(path: Path) -> None:
    is_windows = sys.platform == "win32"  # which opens no folder, and syncs only what it may write
    if is_windows and path.is_dir():
        return
    descriptor = os.open(path, os.O_RDWR if is_windows else os.O_RDONLY)
    try:
        os.fsync(descriptor)
    except OSError as error:
        if error.errno not in (errno.EINVAL, errno.ENOTSUP):  # some file systems cannot sync
            raise
    finally:
        os.close(descriptor)
