"""Columns of types that only Spark has, such as variants, intervals and vectors.

Parquet stores them as plain structs and numbers, and Spark notes their true types in the file's
metadata. On the way through Lafal each Arrow field carries its own part of that note.
"""

import json
from typing import Any

import pyarrow as pa

_OF_FILE = b"org.apache.spark.sql.parquet.row.metadata"
_OF_FIELD = b"lafal.spark_field"
_NAMES = {"int32": "integer", "int64": "long", "date32[day]": "date"}  # the others are alike


def with_spark_types(schema: pa.Schema) -> pa.Schema:
    """The schema of a file that was read."""
    try:
        noted = {own["name"]: own for own in json.loads(schema.metadata[_OF_FILE])["fields"]}
        fields = [own.with_metadata({_OF_FIELD: json.dumps(noted[own.name])}) for own in schema]
    except (TypeError, LookupError, ValueError):  # Spark did not write it
        return schema
    return pa.schema(fields)


def noted_for_spark(schema: pa.Schema) -> pa.Schema:
    """The schema of a file to be written."""
    if not any(_OF_FIELD in (field.metadata or {}) for field in schema):
        return schema
    plain = [field.remove_metadata() for field in schema]
    return pa.schema(plain, {_OF_FILE: json.dumps(_spark_type(pa.struct(schema)))})


def _spark_type(kind: pa.DataType) -> Any:
    """For the types of the columns that Lafal adds."""
    if pa.types.is_struct(kind):
        return {"type": "struct", "fields": list(map(_spark_field, kind))}
    if pa.types.is_list(kind):
        return {"type": "array", "elementType": _spark_type(kind.value_type), "containsNull": True}
    return _NAMES.get(str(kind), str(kind))


def _spark_field(field: pa.Field) -> dict[str, Any]:
    noted = (field.metadata or {}).get(_OF_FIELD)
    own = json.loads(noted) if noted else {"type": _spark_type(field.type), "metadata": {}}
    return {**own, "name": field.name, "nullable": True}
