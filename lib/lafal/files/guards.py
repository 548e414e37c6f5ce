"""What may be written where: never over an input, and over other things only when asked."""

import logging
import os
import re
import sys
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from stat import S_ISREG
from typing import IO, Any

from lafal.errors import LafalError
from lafal.files.ownership import FolderKind, own_local_files
from lafal.files.paths import STANDARD_INPUT, expand, is_data, name_of, refuse_uri

Inputs = Iterable[str | Path]

_DESCRIPTOR = re.compile(r"/dev/std(out|err)|/(dev|proc/self)/fd/\d+")


def check_output(
    path: str | Path | None, *, overwrite: bool, inputs: Inputs = (), kind: FolderKind | None = None
) -> None:
    """Refuse an output that may not be written. None or `-` is standard output.

    The output is one file, unless it is a folder of some `kind`.
    """
    if path == "":
        raise LafalError("the output's path is empty; name a file or folder")
    refuse_uri(path)
    try:
        if path is None or str(path) == "-":
            _refuse_same_file("standard output", _status_of(sys.stdout), _spread(inputs))
        elif is_stream(Path(path)):
            _refuse_same_file(str(path), Path(path).stat(), _spread(inputs))
        elif (real := real_path(path)).exists():
            _check_existing(path, real, overwrite, _spread(inputs), kind)
    except OSError as error:
        raise LafalError(f"cannot write {path}: {error.strerror}") from error


def real_path(path: str | Path) -> Path:
    """Where an output goes. `missing/../a` names no file, and yet it would be written to `a`."""
    return Path(os.path.realpath(path))


def warn_if_among_inputs(path: str | Path, inputs: Inputs) -> None:
    real = real_path(path)
    for folder in map(real_path, inputs):
        if folder in real.parents and all(map(is_data, real.relative_to(folder).parts)):
            logging.getLogger(__name__).warning(
                "%s lies inside an input folder, so a rerun will take it for input and refuse to "
                "replace it; put it elsewhere, or start its name with _",
                path,
            )
            return


def is_stream(path: Path) -> bool:
    """Whether `path` is a device, a pipe or an open descriptor, which cannot be replaced."""
    return bool(_DESCRIPTOR.fullmatch(str(path))) or path.is_char_device() or path.is_fifo()


def _check_existing(
    path: str | Path, real: Path, overwrite: bool, inputs: list[Path], kind: FolderKind | None
) -> None:
    _refuse_same_file(str(path), real.stat(), inputs)
    if real.is_dir() and not kind:
        raise LafalError(f"{path} already exists as a folder; name a file as the output")
    if kind and not real.is_dir():
        raise LafalError(f"{path} already exists and is not a folder; choose another output")
    if kind:
        for source in inputs:
            if source != STANDARD_INPUT and _holds(real, source):
                raise LafalError(f"{path} holds this job's input {source}; choose another output")
        if not any(real.iterdir()):
            return
        if _holds(real, Path.cwd()):
            raise LafalError(f"{path} holds the working folder; choose another output")
        own_local_files(real, kind, path)
    if not overwrite:
        raise LafalError(f"{path} already exists; choose another output, or use --overwrite")


def _holds(folder: Path, path: Path) -> bool:
    """By identity, since a second mount, or a disk that ignores case, gives a folder two names."""
    real = real_path(path)
    return any(place.samefile(folder) for place in (real, *real.parents))


def _refuse_same_file(name: str, output: os.stat_result | None, inputs: list[Path]) -> None:
    if output is None or not S_ISREG(output.st_mode):
        return
    for source in inputs:
        status = _status_of(sys.stdin) if source == STANDARD_INPUT else source.stat()
        if status and os.path.samestat(status, output):
            raise LafalError(
                f"{name} is this job's own input ({name_of(source)}); choose another output"
            )


def _spread(inputs: Inputs) -> list[Path]:
    """The inputs that exist, and the files that folders and globs among them stand for."""
    found: list[Path] = []
    for source in inputs:
        with suppress(LafalError):  # whoever reads it reports a missing input
            found.append(Path(source))
            found += expand([source])
    return [path for path in found if path == STANDARD_INPUT or path.exists()]


def _status_of(stream: IO[Any] | None) -> os.stat_result | None:
    try:
        return os.fstat(stream.fileno()) if stream else None
    except (OSError, ValueError):  # replaced by an object in memory, or closed
        return None
