"""What may be written where: never over an input, and over other things only when asked."""

import os
import re
import sys
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from stat import S_ISREG
from typing import IO, Any

from lafal.errors import LafalError
from lafal.files.paths import STANDARD_INPUT, expand, name_of, refuse_uri

Inputs = Iterable[str | Path]

_DESCRIPTOR = re.compile(r"/dev/std(out|err)|/(dev|proc/self)/fd/\d+")


def check_output(
    path: str | Path | None, *, overwrite: bool, inputs: Inputs = (), marker: str | None = None
) -> None:
    """Refuse an output that may not be written. None or `-` is standard output.

    A folder with anything in it is replaced only if it holds a file called `marker`, which shows
    that the same kind of job wrote it.
    """
    if path == "":
        raise LafalError("the output's path is empty; name a file or folder")
    refuse_uri(path)
    try:
        if path is None or str(path) == "-":
            _refuse_same_file("standard output", _status_of(sys.stdout), _spread(inputs))
        elif Path(path).exists():
            _check_existing(Path(path), overwrite, _spread(inputs), marker)
    except OSError as error:
        raise LafalError(f"cannot write {path}: {error.strerror}") from error


def is_stream(path: Path) -> bool:
    """Whether `path` is a device, a pipe or an open descriptor, which cannot be replaced."""
    return bool(_DESCRIPTOR.fullmatch(str(path))) or path.is_char_device() or path.is_fifo()


def _check_existing(path: Path, overwrite: bool, inputs: list[Path], marker: str | None) -> None:
    _refuse_same_file(str(path), path.stat(), inputs)
    if is_stream(path):
        return
    real = path.resolve()
    for source in inputs:
        places = (source.resolve(), source.parent.resolve() / source.name)
        if source != STANDARD_INPUT and any(place.is_relative_to(real) for place in places):
            raise LafalError(f"{path} holds this job's input {source}; choose another output")
    if path.is_dir():
        if not any(path.iterdir()):
            return
        if marker is None or not (path / marker).is_file() or Path.cwd().is_relative_to(real):
            raise LafalError(
                f"{path} already exists as a folder that this command will not replace, "
                "even with --overwrite; choose another output, or remove it yourself"
            )
    if not overwrite:
        raise LafalError(f"{path} already exists; choose another output, or use --overwrite")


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
