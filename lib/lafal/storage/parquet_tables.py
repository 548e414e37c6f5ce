"""A model's tables as Parquet: a file each, but a row group each for very many shards."""

import re
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

from lafal.engines.common.interface import Tables
from lafal.errors import damaged_part
from lafal.storage.manifest import JOINED_SHARDS

if TYPE_CHECKING:
    import pyarrow as pa

_SUFFIX = ".parquet"
_SHARD = re.compile(r"engine/patterns/shard-(\d+)")
_MOST_SHARD_FILES = 256


def parquet_files(tables: Tables) -> dict[str, bytes]:
    shards = sorted(filter(_SHARD.fullmatch, tables))
    groups = {name + _SUFFIX: [name] for name in tables}
    if len(shards) > _MOST_SHARD_FILES:
        groups[JOINED_SHARDS] = [groups.pop(name + _SUFFIX)[0] for name in shards]
    names = sorted(groups, key=lambda name: name.removesuffix(_SUFFIX))
    return {name: _parquet([tables[own] for own in groups[name]]) for name in names}


def _parquet(tables: list["pa.Table"]) -> bytes:
    import pyarrow as pa
    import pyarrow.parquet as pq

    sink = pa.BufferOutputStream()
    options = {"compression_level": 9, "use_dictionary": False, "write_statistics": False}
    with pq.ParquetWriter(sink, tables[0].schema, compression="zstd", **options) as writer:
        for table in tables:
            writer.write_table(table.combine_chunks(), len(table) if len(tables) > 1 else None)
    data: bytes = sink.getvalue().to_pybytes()
    return data


class ParquetTables(Mapping[str, "pa.Table"]):
    """The tables whose names begin with a prefix, without it; each read when it is asked for."""

    def __init__(self, files: Mapping[str, bytes], prefix: str) -> None:
        self._files, self._prefix = files, prefix
        self._joined: Any = None  # the file of shards, once it is open

    def read(self, name: str, columns: list[str] | None = None) -> "pa.Table":
        try:
            if (shard := self._joined_shard(name)) is not None:
                return self._shards().read_row_group(shard, columns, use_threads=False)
            return self._opened(self._prefix + name + _SUFFIX).read(columns, use_threads=False)
        except (OSError, ValueError, NotImplementedError) as error:
            raise damaged_part(f"table {self._prefix}{name}") from error

    def __getitem__(self, name: str) -> "pa.Table":
        return self.read(name)

    def __contains__(self, name: object) -> bool:
        is_file = f"{self._prefix}{name}{_SUFFIX}" in self._files
        return is_file or self._joined_shard(str(name)) is not None

    def __iter__(self) -> Iterator[str]:
        names = [name.removesuffix(_SUFFIX) for name in self._files if name != JOINED_SHARDS]
        if JOINED_SHARDS in self._files and JOINED_SHARDS.startswith(self._prefix):
            names += map("engine/patterns/shard-{:05}".format, range(self._shards().num_row_groups))
        return (name.removeprefix(self._prefix) for name in names if name.startswith(self._prefix))

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def _joined_shard(self, name: str) -> int | None:
        found = JOINED_SHARDS in self._files and _SHARD.fullmatch(self._prefix + name)
        return int(found[1]) if found and int(found[1]) < self._shards().num_row_groups else None

    def _shards(self) -> Any:
        self._joined = self._joined or self._opened(JOINED_SHARDS)
        return self._joined

    def _opened(self, name: str) -> Any:
        import pyarrow as pa
        import pyarrow.parquet as pq

        return pq.ParquetFile(pa.BufferReader(self._files[name]))
