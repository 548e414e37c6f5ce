"""Writers that join pieces into one file, and rows of a table as text."""

from __future__ import annotations

import json
import re
from base64 import b64encode
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from typing import TYPE_CHECKING, Any, BinaryIO

from lafal.errors import LafalError

if TYPE_CHECKING:
    import pyarrow as pa

Write = Callable[[Any], None]

SEPARATORS = {"csv": ",", "tsv": "\t"}

# A spreadsheet would run these as formulas. A signed number is harmless.
_FORMULA = re.compile(r"(?![-+][0-9]+(?:[.,][0-9]+)?\Z)\s*[-=+@]")
_NEEDS_QUOTES = {",": re.compile('[,;"\t\r\n]'), "\t": re.compile('^"')}
_NOT_IN_TSV = re.compile("\r\n|[\t\r\n]")


@contextmanager
def bytes_writer(stream: BinaryIO) -> Iterator[Write]:
    def write(data: bytes) -> None:
        stream.write(data)
        stream.flush()  # someone may be waiting at the other end of a pipe

    yield write


@contextmanager
def parquet_writer(stream: BinaryIO) -> Iterator[Write]:
    """The first rows give the schema. An empty table's serves only if there are none."""
    import pyarrow as pa
    import pyarrow.parquet as pq

    from lafal.files.spark_types import noted_for_spark

    with ExitStack() as stack:
        file = empty = None

        def opened(schema: pa.Schema) -> pq.ParquetWriter:
            # Readers skip nothing by the statistics of nested columns, which take long to gather.
            flat = [field.name for field in schema if not pa.types.is_nested(field.type)]
            writer = pq.ParquetWriter(
                stream, noted_for_spark(schema), write_statistics=flat, write_batch_size=16384
            )
            return stack.enter_context(writer)

        def write(rows: pa.RecordBatch) -> None:
            nonlocal file, empty
            if len(rows):
                file = file or opened(rows.schema)
                file.write_batch(_with_types(_with_names(rows, file.schema.names), file.schema))
            elif empty is None:
                empty = rows.schema

        yield write
        if not file and empty is not None:
            opened(empty)


@contextmanager
def delimited_writer(stream: BinaryIO, separator: str) -> Iterator[Write]:
    header: list[str] = []

    def write(rows: pa.RecordBatch) -> None:
        if not header:
            header.extend(rows.schema.names)
            stream.write(delimited_lines([header], separator))
        if len(rows):
            columns = _with_names(rows, header).to_pydict().values()
            stream.write(delimited_lines(zip(*columns, strict=True), separator))
        stream.flush()

    yield write


def text_lines(lines: Iterable[str]) -> bytes:
    return "\n".join([*lines, ""]).encode()


def delimited_lines(rows: Iterable[Sequence[object]], separator: str) -> bytes:
    return text_lines(separator.join([_cell(value, separator) for value in row]) for row in rows)


def json_lines(columns: Mapping[str, Sequence[object]]) -> bytes:
    rows = zip(*columns.values(), strict=True)
    return text_lines(_json(dict(zip(columns, row, strict=True))) for row in rows)


def names_beside(kept: Iterable[str], added: Iterable[str]) -> list[str]:
    """The names of the input's columns, with `input_` put before any that is taken."""
    taken, names = set(added), []
    for name in kept:
        while name.casefold() in taken or name in names:
            name = f"input_{name}"
        names.append(name)
    return names


def beside(kept: pa.RecordBatch, added: Mapping[str, pa.Array]) -> pa.RecordBatch:
    import pyarrow as pa

    names = names_beside(kept.schema.names, added)
    fields = [
        own.with_name(name).with_nullable(True)
        for own, name in zip(kept.schema, names, strict=True)
    ]
    fields += [pa.field(name, column.type) for name, column in added.items()]
    return pa.record_batch([*kept.columns, *added.values()], schema=pa.schema(fields))


def _cell(value: object, separator: str) -> str:
    if value is None:
        return ""
    text = _json(value) if isinstance(value, bool | list | dict) else _text(value)
    if separator == "\t":
        text = _NOT_IN_TSV.sub(" ", text)
    if isinstance(value, str) and _FORMULA.match(text):
        text = f"'{text}"
    return '"{}"'.format(text.replace('"', '""')) if _NEEDS_QUOTES[separator].search(text) else text


def _text(value: object) -> str:
    return b64encode(value).decode() if isinstance(value, bytes) else str(value)


_encode = json.JSONEncoder(ensure_ascii=False, allow_nan=False, default=_text).encode


def _json(value: object) -> str:
    try:
        return _encode(value)
    except ValueError:  # JSON has no NaN or infinity
        return _encode(json.loads(json.dumps(value, default=_text), parse_constant=lambda _: None))


def _with_names(rows: pa.RecordBatch, names: list[str]) -> pa.RecordBatch:
    if sorted(rows.schema.names) != sorted(names):
        raise _differing(", ".join(sorted(set(names) ^ set(rows.schema.names))))
    return rows.select(names)


def _with_types(rows: pa.RecordBatch, schema: pa.Schema) -> pa.RecordBatch:
    """Only widths may differ: a cast from text to numbers would turn the id 007 into 7."""
    if rows.schema.equals(schema):
        return rows
    import pyarrow as pa

    try:
        pa.unify_schemas([schema, rows.schema], promote_options="permissive")
        return rows.cast(schema)
    except pa.ArrowException as error:
        raise _differing(str(error)) from None


def _differing(how: str) -> LafalError:
    return LafalError(
        f"the input files differ in their columns ({how}); "
        "give them one at a time, or use --format jsonl"
    )
