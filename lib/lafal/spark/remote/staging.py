"""Copies on the driver of small things at URIs: models, lexicons, configuration and results."""

import logging
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from lafal.errors import LafalError
from lafal.files.content import CHUNK_BYTES
from lafal.spark.remote.storage import Remote


class Stage(logging.Filter):
    """A scratch folder of copies. Messages about a copy name the URI that it stands for."""

    def __init__(self, scratch: Path) -> None:
        super().__init__()
        self._scratch = scratch
        self._folders: dict[str, str] = {}  # from the copies' to their originals'

    def place_for(self, uri: str) -> Path:
        """A free path that ends in the same name."""
        folder = self._scratch / f"{len(self._folders)}.copy"
        folder.mkdir()
        self._folders[str(folder)], _, name = uri.rstrip("/").rpartition("/")
        return folder / name

    def fetched(self, remote: Remote) -> Path:
        """The copy of a file or folder; for a glob, a folder of what it matches."""
        sources = remote.sources()
        root = remote.uri.rstrip("/")
        while not all(f"{source.name}/".startswith(f"{root}/") for source in sources):
            root = root.rpartition("/")[0]
        copy = self.place_for(root)
        for source in sources:
            steps = source.name.removeprefix(root).split("/")
            if ".." in steps:  # which an object's name may hold
                raise LafalError(f"{source.name} lies outside its folder; rename it")
            path = copy.joinpath(*steps)
            path.parent.mkdir(parents=True, exist_ok=True)
            with source.open() as original, path.open("wb") as stream:
                shutil.copyfileobj(original, stream, CHUNK_BYTES)
        return copy

    def with_uris(self, message: str) -> str:
        for copy, original in self._folders.items():
            message = message.replace(copy, original)
        return message

    def filter(self, record: logging.LogRecord) -> bool:
        record.msg, record.args = self.with_uris(record.getMessage()), None
        return True


@contextmanager
def new_stage() -> Iterator[Stage]:
    handlers = logging.getLogger("lafal").handlers
    with TemporaryDirectory(prefix="lafal-") as scratch:
        stage = Stage(Path(scratch).resolve())
        for handler in handlers:
            handler.addFilter(stage)
        try:
            yield stage
        except LafalError as error:
            error.args = (stage.with_uris(str(error)),)
            raise
        finally:
            for handler in handlers:
                handler.removeFilter(stage)


def upload(file: Path, target: Remote) -> int:
    """Gives the number of bytes written."""
    with file.open("rb") as original, target.created() as stream:
        shutil.copyfileobj(original, stream, CHUNK_BYTES)
        return stream.tell()


def files_in(folder: Path) -> dict[str, Path]:
    """By their names below it."""
    files = sorted(path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path for path in files}
