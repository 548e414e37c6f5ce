"""Tables that are folders: their partition columns, and the formats that only a log explains."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from datetime import date
from itertools import takewhile
from typing import TYPE_CHECKING
from urllib.parse import unquote

from lafal.errors import LafalError

if TYPE_CHECKING:
    import pyarrow as pa

# The columns that a file's folders give its rows: `speaker=ani/day=2024-05-01/part-0.parquet`.
Partition = tuple[tuple[str, "pa.Scalar"], ...]

# Their folders also hold rows that were deleted, or never committed.
_TABLE_FORMATS = {
    "_delta_log": "a Delta Lake table",
    "metadata/*.metadata.json": "an Iceberg table",
    ".hoodie": "a Hudi table",
    "snapshot/snapshot-*": "a Paimon table",
    "_versions/*.manifest": "a Lance table",
    "_spark_metadata": "the output of a Spark stream",
}
_FILE_FORMATS = {".orc": "an ORC file", ".avro": "an Avro file"}
_CURE = "load it in Spark and call lafal.spark's functions, or export it as plain Parquet"
_PARTITION = re.compile("([^=]+)=(.+)")
_NULL = "__HIVE_DEFAULT_PARTITION__"


def refuse_table_formats(
    given: str, files: Sequence[str], holds: Callable[[str, str], bool]
) -> None:
    """`files` are what the path `given` stands for, all absolute and with forward slashes.

    `holds(folder, pattern)` tells whether anything in a folder matches a glob.
    """
    for folder in dict.fromkeys(own for file in files for own in _possible_roots(given, file)):
        for pattern, kind in _TABLE_FORMATS.items():
            if holds(folder, pattern):
                raise LafalError(f"{folder} is {kind}, whose log Lafal does not read; {_CURE}")
    for suffix, kind in _FILE_FORMATS.items():
        if file := next((file for file in files if file.endswith(suffix)), None):
            raise LafalError(f"{file} is {kind}, which Lafal does not read; {_CURE}")


def partitions_of(given: str, files: Sequence[str]) -> list[Partition]:
    """For each file, what the folders below `given` say. All get the same columns and types."""
    found = [dict(_assignments(_below(given, file)[:-1])) for file in files]
    names = dict.fromkeys(name for own in found for name in own)
    columns = {name: _typed([own.get(name) for own in found]) for name in names}
    return [tuple((name, columns[name][place]) for name in names) for place in range(len(files))]


def with_partition(rows: "pa.RecordBatch", partition: Partition) -> "pa.RecordBatch":
    """A column that the file itself holds stays as it is."""
    import pyarrow as pa

    for name, value in partition:
        if name.casefold() not in map(str.casefold, rows.schema.names):
            rows = rows.append_column(name, pa.repeat(value, len(rows)))
    return rows


def _below(given: str, file: str) -> list[str]:
    """The steps of a file's path that `given` does not spell out."""
    steps = file.split("/")
    pairs = zip(given.rstrip("/").split("/"), steps, strict=False)
    return steps[len(list(takewhile(lambda pair: pair[0] == pair[1], pairs))) :]


def _possible_roots(given: str, file: str) -> Iterator[str]:
    """The folders that a search went through, and those above a table's own subfolders."""
    searched = len(_below(given, file))
    if not searched and not file.endswith(".parquet"):
        return
    steps = file.split("/")[:-1]
    while len(steps) > 1 and steps[-1]:
        yield "/".join(steps)
        name, searched = steps.pop(), searched - 1
        if searched < 1 and name != "data" and not _PARTITION.fullmatch(name):
            return


def _assignments(folders: list[str]) -> Iterator[tuple[str, str | None]]:
    for found in filter(None, map(_PARTITION.fullmatch, folders)):
        yield unquote(found[1]), None if found[2] == _NULL else unquote(found[2])


def _typed(texts: list[str | None]) -> "pa.Array":
    """As numbers or dates, unless that would respell one, as it would the speaker 007."""
    import pyarrow as pa

    for parse, kind in ((int, pa.int32()), (int, pa.int64()), (date.fromisoformat, pa.date32())):
        with suppress(ValueError, OverflowError):
            values = [text and parse(text) for text in texts]
            if any(texts) and texts == [None if own is None else str(own) for own in values]:
                return pa.array(values, kind)
    return pa.array(texts, pa.string())
