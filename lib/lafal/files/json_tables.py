"""JSON records as Arrow batches that all have the same columns and types."""

import json
from collections.abc import Iterator
from typing import Any, BinaryIO

import pyarrow as pa

from lafal.errors import LafalError
from lafal.files.content import Content
from lafal.files.grids import column_named, missing_column
from lafal.files.json_records import record_texts
from lafal.files.nested import has_place, nothing_at, top_of
from lafal.files.records import Record, RowError, record_of, text_of

_Types = dict[str, pa.DataType | None]  # None: the values share no type, and are kept as text
_MISFITS = (pa.ArrowException, OverflowError, TypeError, ValueError)


def json_batches(content: Content, column: str, encoding: str | None) -> Iterator[pa.RecordBatch]:
    """Reads the file twice, since a key may first show up, or change type, on its last line."""
    with content.seekable() as file:
        types: _Types = {}
        for records in _records(file, content.name, column, encoding):
            for key in dict.fromkeys(key for record in records for key in record):
                values = [record.get(key) for record in records]
                types[key] = _common_type(types.get(key, pa.null()), values)
        if top_of(types, column) is None:
            types[column] = pa.string()
        for records in _records(file, content.name, column, encoding):
            try:
                arrays = {
                    key: _array([row.get(key) for row in records], types[key]) for key in types
                }
            except _MISFITS as error:
                raise LafalError(
                    f"{content.name}: a key mixes decimals with whole numbers too large for "
                    "them; write its values as strings"
                ) from error
            yield pa.record_batch(arrays)


def text_records(
    content: Content, column: str, encoding: str | None
) -> Iterator[list[tuple[str, Record]]]:
    """Blocks of records as written and as read, where `column` has that name and holds text."""
    seen = False
    keys: Record = {}
    for texts in record_texts(content, encoding):
        records = []
        for number, text in texts:
            try:
                record = _with_text(text, column)
                seen |= column in record or has_place(record, column)
            except RowError as error:
                raise error.at(content.name, number) from None
            records.append((text, record))
        keys = keys or (records[0][1] if records else {})
        yield records
    if keys and not seen:
        if top_of(keys, column) is not None:
            raise nothing_at(content.name, column)
        raise missing_column(content.name, column, list(keys))


def _records(
    file: BinaryIO, name: str, column: str, encoding: str | None
) -> Iterator[list[Record]]:
    file.seek(0)
    for records in text_records(Content(file, name), column, encoding):
        yield [record for _, record in records]


def _with_text(line: str, column: str) -> Record:
    record = record_of(line, typed=True)
    key = column
    if column not in record:
        if (index := column_named(record, [column])) is None:
            return record
        key = list(record)[index]
        record = {column if other == key else other: value for other, value in record.items()}
    if not isinstance(record[column], str | None):
        record[column] = text_of(record_of(line)[key])
    return record


def _common_type(known: pa.DataType | None, values: list[Any]) -> pa.DataType | None:
    if known is None:
        return None
    try:
        schemas = [pa.schema({"values": kind}) for kind in (known, pa.array(values).type)]
        return pa.unify_schemas(schemas, promote_options="permissive").field(0).type
    except _MISFITS:
        return None


def _array(values: list[Any], kind: pa.DataType | None) -> pa.Array:
    if kind is not None:
        return pa.array(values, kind)
    return pa.array(
        [
            value if isinstance(value, str | None) else json.dumps(value, ensure_ascii=False)
            for value in values
        ],
        pa.string(),
    )
