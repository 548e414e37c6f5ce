"""From the paths that a user gives to the files that they stand for."""

import glob
import re
from collections.abc import Iterator, Sequence
from fnmatch import fnmatchcase
from pathlib import Path

from lafal.errors import LafalError
from lafal.files.table_folders import refuse_table_formats

STANDARD_INPUT = Path("-")

_PACKING = re.compile(r"\.(gz|bz2|xz|zst|deflate|lz4|snappy)$", re.IGNORECASE)
_SUFFIX = re.compile(r"\.[a-z][a-z0-9]*", re.IGNORECASE)  # of a file, and not of Rp5.000
_URI = re.compile(r"[a-z][a-z0-9+.-]+://|(file|hdfs):/", re.IGNORECASE)


def expand(paths: Sequence[str | Path]) -> list[Path]:
    """Files in the order given, with each folder or glob replaced by its files, sorted."""
    return [file for path in paths for file in _files_of(path)]


def is_data(name: str) -> bool:
    """Whether a folder or a glob stands for a file of this name too.

    As for Spark, it is not hidden, a marker or half copied; nor is it a workbook's lock file.
    """
    is_marker = name.startswith("_") and "=" not in name
    return not (is_marker or name.startswith((".", "~$")) or name.endswith("._COPYING_"))


def is_uri(path: str | Path | None) -> bool:
    return isinstance(path, str) and bool(_URI.match(path))


def refuse_uri(path: str | Path | None) -> None:
    """As a path, `hdfs://a` would be a folder called `hdfs:`."""
    if is_uri(path):
        raise LafalError(f"{path} is a URI, which only a Spark job can reach; add --spark")


def name_of(path: str | Path) -> str:
    """What messages call a file."""
    return "standard input" if Path(path) == STANDARD_INPUT else str(path)


def suffix_of(name: str | Path) -> str:
    """The extension that tells a file's form: `.csv` for `Words.CSV.gz`."""
    return Path(without_packing(str(name).lower())).suffix


def without_packing(name: str) -> str:
    """A name without the suffix that compression added."""
    return _PACKING.sub("", name)


def _files_of(given: str | Path) -> list[Path]:
    if given == "":
        raise LafalError("a path is empty; name a file, or - for standard input")
    refuse_uri(given)
    path = Path(given)
    if path == STANDARD_INPUT:
        return [path]
    try:
        matches = [path] if path.exists() else _matches(path)
        files = [file for match in matches for file in _walk(match)]
    except OSError as error:
        raise LafalError(f"cannot read {error.filename}: {error.strerror}") from error
    if not matches:
        cure = "" if path.is_absolute() or _SUFFIX.fullmatch(path.suffix) else ", or pipe text in"
        raise LafalError(f"{path}: no such file or folder; check the path{cure}")
    if not files:
        raise LafalError(f"{path} holds no files, apart from names that start with . or _")
    refuse_table_formats(_absolute(path), list(map(_absolute, files)), _holds)
    return files


def _absolute(path: Path) -> str:
    return path.absolute().as_posix()


def _holds(folder: str, pattern: str) -> bool:
    return bool(glob.glob(pattern, root_dir=folder))  # noqa: PTH207 (never raises)


def _matches(pattern: Path) -> list[Path]:
    found = sorted(map(Path, glob.glob(str(pattern), recursive=True)))  # noqa: PTH207
    asked = [part for part in pattern.parts if not is_data(part)]

    def is_wanted(part: str) -> bool:
        return is_data(part) or any(fnmatchcase(part, name) for name in asked)

    wanted = [path for path in found if all(map(is_wanted, path.parts))]
    # `**` matches a folder and also what is in it.
    known = set(wanted)
    return [path for path in dict.fromkeys(wanted) if known.isdisjoint(path.parents)]


def _walk(path: Path, above: tuple[Path, ...] = ()) -> Iterator[Path]:
    if not path.is_dir():
        yield path
    elif (real := path.resolve()) not in above:  # a link may lead back up
        for child in sorted(path.iterdir()):
            if is_data(child.name):
                yield from _walk(child, (*above, real))
