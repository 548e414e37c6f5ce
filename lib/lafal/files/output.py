"""Output that appears whole or not at all: written aside, synced, then renamed into place."""

import errno
import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from lafal.errors import LafalError
from lafal.files.compression import packed_as_named
from lafal.files.guards import Inputs, check_output, is_stream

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
    if path and str(path) != "-" and os.path.isdir(path):  # noqa: PTH112 (never raises)
        raise LafalError(f"{path} already exists as a folder; name a file as the output")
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
    target = Path(os.path.realpath(path))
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
    path: str | Path, *, overwrite: bool, inputs: Inputs = (), marker: str | None = None
) -> Iterator[Path]:
    """An empty folder to fill. `overwrite` replaces only a folder that holds the file `marker`."""
    if str(path) == "-" or (os.path.exists(path) and not os.path.isdir(path)):  # noqa: PTH110, PTH112
        raise LafalError(f"{path} already exists and is not a folder; choose another output")
    check_output(path, overwrite=overwrite, inputs=inputs, marker=marker)
    target = Path(os.path.realpath(path))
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
            for child in sorted(draft.iterdir(), key=lambda child: child.name == marker):
                child.rename(target / child.name)
        else:
            check_output(path, overwrite=overwrite, marker=marker)
            _replace_folder(draft, target)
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


def _replace_folder(draft: Path, target: Path) -> None:
    if not target.exists():
        draft.rename(target)
        return
    shutil.copymode(target, draft)
    if _exchanged(draft, target):
        return
    old = target.rename(draft.with_suffix(".old"))
    try:
        draft.rename(target)
    except BaseException:
        old.rename(target)
        raise
    old.rename(draft)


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
