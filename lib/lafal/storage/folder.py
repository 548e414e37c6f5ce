"""A model as its folder holds it: a manifest and Parquet files. Opening one runs no code."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from hashlib import sha256
from importlib.resources import files as package_files
from importlib.resources.abc import Traversable
from pathlib import Path, PurePosixPath
from typing import Self

import pyarrow as pa
import pyarrow.parquet as pq

from lafal.engines.common.interface import Tables
from lafal.errors import LafalError
from lafal.files.output import new_folder
from lafal.files.paths import refuse_uri
from lafal.storage.manifest import MANIFEST, MODEL_FOLDER, Manifest, damaged

LEXICON_TABLE = "lexicon"
CLASSES_TABLE = "classes"
CERTAINTY_TABLE = "certainty"
ENGINE_PREFIX = "engine/"
HOMOGRAPHS_PREFIX = "homographs/"
LEARNED_POINTS_PREFIX = "points/"

_SUFFIX = ".parquet"


@dataclass(frozen=True)
class StoredModel:
    """Plain bytes, so that it can be sent to workers and outlives its folder."""

    manifest: Manifest
    files: Mapping[str, bytes]

    @classmethod
    def of(cls, manifest: Manifest, tables: Tables) -> Self:
        files = {name + _SUFFIX: _parquet(table) for name, table in sorted(tables.items())}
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
        return cls._read(Path(folder).resolve())

    @classmethod
    def bundled(cls, name: str, unread: tuple[str, ...] = ()) -> Self:
        """A model inside this package, which Spark's executors may import from a zip file.
        It lacks the tables whose names begin as any of `unread`."""
        return cls._read(package_files("lafal") / "data" / name, unread)

    @classmethod
    def _read(cls, folder: Traversable, unread: tuple[str, ...] = ()) -> Self:
        manifest = Manifest.from_json((folder / MANIFEST).read_bytes(), folder / MANIFEST)
        files = {}
        for name, checksum in manifest.files.items():
            if name.startswith(unread):
                continue
            if PurePosixPath(name).is_absolute() or ".." in PurePosixPath(name).parts:
                raise damaged(folder / MANIFEST, f"names {name}, outside its folder")
            if not (folder / name).is_file():
                raise damaged(folder / name, "is missing")
            files[name] = (folder / name).read_bytes()
            if sha256(files[name]).hexdigest() != checksum:
                raise damaged(folder / name, "does not match its checksum")
        return cls(manifest, files)

    def write(self, folder: str | Path, overwrite: bool = False) -> None:
        with new_folder(folder, MODEL_FOLDER, overwrite=overwrite) as draft:
            for name, data in {**self.files, MANIFEST: self.manifest.to_json()}.items():
                (draft / name).parent.mkdir(parents=True, exist_ok=True)
                (draft / name).write_bytes(data)

    @property
    def checksum(self) -> str:
        return self.manifest.checksum

    def table(self, name: str, columns: list[str] | None = None) -> pa.Table:
        file = pq.ParquetFile(pa.BufferReader(self.files[name + _SUFFIX]))
        return file.read(columns, use_threads=False)

    def tables(self, prefix: str = "") -> Tables:
        """The tables whose names begin with `prefix`, without it; each read when asked for."""
        return _LazyTables(self, prefix)


class _LazyTables(Mapping[str, pa.Table]):
    """Some of a model's tables, each read when it is asked for."""

    def __init__(self, model: StoredModel, prefix: str) -> None:
        self._model, self._prefix = model, prefix

    def __getitem__(self, name: str) -> pa.Table:
        return self._model.table(self._prefix + name)

    def __contains__(self, name: object) -> bool:
        return f"{self._prefix}{name}{_SUFFIX}" in self._model.files

    def __iter__(self) -> Iterator[str]:
        own = (name for name in self._model.files if name.startswith(self._prefix))
        return (name.removeprefix(self._prefix).removesuffix(_SUFFIX) for name in own)

    def __len__(self) -> int:
        return sum(1 for _ in self)


def _parquet(table: pa.Table) -> bytes:
    sink = pa.BufferOutputStream()
    pq.write_table(
        table.combine_chunks(),
        sink,
        compression="zstd",
        compression_level=9,
        use_dictionary=False,
        write_statistics=False,
    )
    data: bytes = sink.getvalue().to_pybytes()
    return data
