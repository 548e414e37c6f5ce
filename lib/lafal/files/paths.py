"""From the paths that a user gives to the files that they stand for."""

import glob
from collections.abc import Iterator, Sequence
from fnmatch import fnmatchcase
from pathlib import Path

from lafal.errors import LafalError

STANDARD_INPUT = Path("-")

# Hadoop's markers and checksums, hidden files, and the lock file of an open workbook.
NOT_DATA = (".", "_", "~$")


def expand(paths: Sequence[str | Path]) -> list[Path]:
    """Files in the order given, with each folder or glob replaced by its files, sorted."""
    return [file for path in paths for file in _files_of(path)]


def name_of(path: str | Path) -> str:
    """What messages call a file."""
    return "standard input" if Path(path) == STANDARD_INPUT else str(path)


def suffix_of(name: str | Path) -> str:
    """The extension that tells a file's form: `.csv` for `Words.CSV.gz`."""
    return Path(str(name).lower().removesuffix(".gz")).suffix


def _files_of(given: str | Path) -> list[Path]:
    if given == "":
        raise LafalError("a path is empty; name a file, or - for standard input")
    path = Path(given)
    if path == STANDARD_INPUT:
        return [path]
    try:
        matches = [path] if path.exists() else _matches(path)
        files = [file for match in matches for file in _walk(match)]
    except OSError as error:
        raise LafalError(f"cannot read {error.filename}: {error.strerror}") from error
    if not matches:
        raise LafalError(f"{path}: no such file or folder; check the path, or pipe text in")
    if not files:
        raise LafalError(f"{path} holds no files, apart from names that start with . or _")
    return files


def _matches(pattern: Path) -> list[Path]:
    found = sorted(map(Path, glob.glob(str(pattern), recursive=True)))  # noqa: PTH207
    asked = [part for part in pattern.parts if part.startswith(NOT_DATA)]

    def is_wanted(part: str) -> bool:
        return not part.startswith(NOT_DATA) or any(fnmatchcase(part, name) for name in asked)

    wanted = [path for path in found if all(map(is_wanted, path.parts))]
    # `**` matches a folder and also what is in it.
    known = set(wanted)
    return [path for path in dict.fromkeys(wanted) if known.isdisjoint(path.parents)]


def _walk(path: Path, above: tuple[Path, ...] = ()) -> Iterator[Path]:
    if not path.is_dir():
        yield path
    elif (real := path.resolve()) not in above:  # a link may lead back up
        for child in sorted(path.iterdir()):
            if not child.name.startswith(NOT_DATA):
                yield from _walk(child, (*above, real))
