"""A model as its folder holds it: a manifest and Parquet files. Opening one runs no code."""

import logging
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache, cached_property
from hashlib import sha256
from pathlib import Path, PurePosixPath
from typing import TYPE_CHECKING, Any, Self

from lafal.engines.common.interface import Buffers, Tables
from lafal.errors import LafalError, damaged_part
from lafal.files.output import new_folder
from lafal.files.paths import refuse_uri
from lafal.storage.manifest import MANIFEST, MODEL_FOLDER, Manifest, damaged
from lafal.storage.mapped import read_mapped
from lafal.storage.parquet_tables import ParquetTables, parquet_files

if TYPE_CHECKING:
    import pyarrow as pa

BUNDLED_FOLDER = Path(__file__).parent.parent / "data"
MAPPED_FOLDER = BUNDLED_FOLDER / "mapped"  # a file for each bundled model, named by its checksum

LEXICON_TABLE = "lexicon"
CLASSES_TABLE = "classes"
CERTAINTY_TABLE = "certainty"
ENGINE_PREFIX = "engine/"
FOREIGN_PREFIX = "foreign/"
HOMOGRAPHS_PREFIX = "homographs/"
LEARNED_POINTS_PREFIX = "points/"

Readying = Callable[["StoredModel"], Buffers]  # one of the functions of `readying.py`


@dataclass(frozen=True)
class StoredModel:
    """Plain bytes, so that it can be sent to workers and outlives its folder."""

    manifest: Manifest
    files: Mapping[str, bytes]

    @classmethod
    def of(cls, manifest: Manifest, tables: Tables) -> Self:
        files = parquet_files(tables)
        checksums = {name: sha256(data).hexdigest() for name, data in files.items()}
        return cls(replace(manifest, files=checksums), files)

    def with_tables(self, tables: Tables) -> Self:
        added = self.of(self.manifest, tables)
        checksums = self.manifest.files | added.manifest.files
        return type(self)(replace(self.manifest, files=checksums), {**self.files, **added.files})

    @classmethod
    def read(cls, folder: str | Path) -> Self:
        refuse_uri(folder)
        if not (Path(folder) / MANIFEST).is_file():
            fault = f"has no {MANIFEST}" if Path(folder).exists() else "does not exist"
            raise LafalError(
                f"the model {folder} {fault}; name id, en, ta, or a folder that `train` made"
            )
        # A link such as a rebuild's `current` may be switched while we read.
        files = _Files(Path(folder).resolve())
        return cls(files.manifest, dict(files))

    @classmethod
    def bundled(cls, name: str) -> Self:
        """A model inside this package. Its files are read only if they are needed."""
        files = _Files(BUNDLED_FOLDER / name)
        model = cls(files.manifest, files)
        if not _mapped_parts(model.checksum):
            logging.getLogger(__name__).warning(
                "%s has no file for the model %s, so it opens slowly", MAPPED_FOLDER, name
            )
        return model

    def write(self, folder: str | Path, overwrite: bool = False) -> None:
        with new_folder(folder, MODEL_FOLDER, overwrite=overwrite) as draft:
            for name, data in {**self.files, MANIFEST: self.manifest.to_json()}.items():
                (draft / name).parent.mkdir(parents=True, exist_ok=True)
                (draft / name).write_bytes(data)

    @cached_property
    def checksum(self) -> str:
        return self.manifest.checksum

    def mapped(self, ready: Readying) -> Buffers | None:
        """What `ready` gave when the package was built, for a bundled model or a copy of one."""
        return _mapped_parts(self.checksum).get(ready.__name__)

    def readied(self, ready: Readying) -> Buffers:
        try:
            return self.mapped(ready) or ready(self)
        except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError) as error:
            raise damaged_part(ready.__name__.removesuffix("_buffers")) from error

    def table(self, name: str, columns: list[str] | None = None) -> "pa.Table":
        return ParquetTables(self.files, "").read(name, columns)

    def tables(self, prefix: str = "") -> Tables:
        """The tables whose names begin with `prefix`, without it; each read when asked for."""
        return ParquetTables(self.files, prefix)


@cache
def _mapped_parts(checksum: str) -> dict[str, Buffers]:
    path = MAPPED_FOLDER / checksum
    return read_mapped(path) if path.is_file() else {}


class _Files(Mapping[str, bytes]):
    """Those of a model's folder, each read and checked when it is asked for."""

    def __init__(self, folder: Path) -> None:
        self.manifest = Manifest.from_json((folder / MANIFEST).read_bytes(), folder / MANIFEST)
        self._folder = folder

    def __reduce__(self) -> tuple[Any, ...]:
        return dict, (dict(self),)

    def __getitem__(self, name: str) -> bytes:
        checksum, path = self.manifest.files[name], self._folder / name
        if PurePosixPath(name).is_absolute() or ".." in PurePosixPath(name).parts:
            raise damaged(self._folder / MANIFEST, f"names {name}, outside its folder")
        if not path.is_file():
            raise damaged(path, "is missing")
        if sha256(data := path.read_bytes()).hexdigest() != checksum:
            raise damaged(path, "does not match its checksum")
        return data

    def __contains__(self, name: object) -> bool:
        return name in self.manifest.files

    def __iter__(self) -> Iterator[str]:
        return iter(self.manifest.files)

    def __len__(self) -> int:
        return len(self.manifest.files)
