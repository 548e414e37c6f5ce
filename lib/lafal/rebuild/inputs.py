"""The files that a run reads, pinned at its start, and the fingerprint of their content."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from hashlib import file_digest, sha256
from importlib.metadata import version
from pathlib import Path
from typing import NamedTuple, Self

from lafal.batch.input_files import Source
from lafal.batch.runner import Runner
from lafal.errors import LafalError
from lafal.files.paths import suffix_of
from lafal.rebuild.config import Config, Input
from lafal.rebuild.failures import InputChangedError


class File(NamedTuple):
    """One file's content at one moment."""

    name: str  # a path, or a URI
    sha256: str
    stamp: tuple[int, ...]  # shows a change that was undone again


class Pinned(NamedTuple):
    """An input as the files that it stood for. One that joins them later awaits the next run."""

    given: Input
    files: list[File]

    @property
    def paths(self) -> list[str]:
        return [file.name for file in self.files]


class Inputs(NamedTuple):
    """All that one run reads."""

    lexicons: list[Pinned]
    corpora: list[Pinned]
    reference: list[Pinned]
    homographs: list[Pinned]

    @classmethod
    def of(cls, config: Config, runner: Runner) -> Self:
        return cls._make(
            [Pinned(given, list(_files(given, config.output, runner))) for given in group]
            for group in (config.lexicons, config.corpora, config.reference, config.homographs)
        )

    def fingerprint(self, config: Config) -> dict[str, str]:
        """Equal whenever a rebuild would give the same version, wherever the files have moved."""
        contents = {name: list(map(_content, group)) for name, group in self._asdict().items()}
        parts = {"settings": config.recipe._asdict(), **contents}
        return {"lafal": version("lafal")} | {name: _checksum(parts[name]) for name in parts}

    @contextmanager
    def unchanged(self, runner: Runner) -> Iterator[None]:
        """Refuse whatever was read inside this block, if a file changed meanwhile."""
        try:
            yield
        except LafalError:  # for which a half-written file may be to blame
            self._check_unchanged(runner)
            raise
        self._check_unchanged(runner)

    def _check_unchanged(self, runner: Runner) -> None:
        for file in (file for group in self for pinned in group for file in pinned.files):
            try:
                now = list(map(_file, runner.sources(file.name)))
            except (LafalError, FileNotFoundError):
                now = []
            if now != [file]:
                raise InputChangedError(
                    f"{file.name} changed during the run, so nothing was published; run again"
                )


def _files(given: Input, output: Path, runner: Runner) -> Iterator[File]:
    """A folder or glob may well cover the output, which must not feed on itself."""
    sources = [own for own in runner.sources(given.path) if not _is_inside(own.path, output)]
    if not sources:
        raise LafalError(f"{given.path} is inside the output {output}; keep inputs outside it")
    for source in sources:
        if source.uri is None:
            raise LafalError(f"{source.name} is a pipe, a device or a broken link; name a file")
        yield _file(source)


def _is_inside(path: Path | None, folder: Path) -> bool:
    places = (path.resolve(), path.parent.resolve()) if path else ()
    return any(place.is_relative_to(folder.resolve()) for place in places)


def _file(source: Source) -> File:
    stamp: tuple[int, ...] = ()
    if source.path:
        status = source.path.stat()
        stamp = status.st_ino, status.st_mtime_ns
    with source.open() as stream:
        return File(source.name, file_digest(stream, "sha256").hexdigest(), stamp)  # type: ignore[arg-type]


def _content(pinned: Pinned) -> object:
    # Of a file's name, only the suffix bears on how it is read.
    files = [(suffix_of(file.name), file.sha256) for file in pinned.files]
    return pinned.given._replace(path=""), files


def _checksum(content: object) -> str:
    return sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()
