"""A column of Arrow values as JSON, written just as `json.dumps` would, but a column at a time."""

import json

import pyarrow as pa
import pyarrow.compute as pc

_TEXT = pa.large_string()
_PLAIN_BYTES = bytes(byte for byte in range(32, 256) if byte not in b'"\\')
_encode = json.JSONEncoder(ensure_ascii=False).encode


def json_column(values: pa.Array) -> pa.LargeStringArray:
    """For structs, lists and dictionaries of strings and finite numbers."""
    kind = values.type
    if pa.types.is_dictionary(kind):
        texts = json_column(values.dictionary).take(values.indices)
    elif pa.types.is_struct(kind):
        pieces: list[str | pa.Array] = []
        for at, (field, column) in enumerate(zip(kind, values.flatten(), strict=True)):
            pieces += f"{', ' if at else '{'}{_encode(field.name)}: ", json_column(column)
        texts = _joined(*pieces, "}")
    elif pa.types.is_list(kind):
        offsets = pc.subtract(values.offsets, values.offsets[0])
        inner = values.values.slice(values.offsets[0].as_py(), offsets[-1].as_py())
        lists = pa.ListArray.from_arrays(offsets, json_column(inner), mask=values.is_null())
        texts = _joined("[", pc.binary_join(lists, pa.scalar(", ", _TEXT)), "]")
    elif pa.types.is_integer(kind):
        texts = values.cast(_TEXT)
    elif pa.types.is_string(kind) and not _needs_escapes(values):
        texts = _joined('"', values.cast(_TEXT), '"')
    else:  # Python writes each distinct value.
        encoded = values.dictionary_encode()
        texts = pa.array(map(_encode, encoded.dictionary.to_pylist()), _TEXT).take(encoded.indices)
    return texts.fill_null("null") if texts.null_count else texts


def _joined(*pieces: str | pa.Array) -> pa.LargeStringArray:
    columns = (pa.scalar(own, _TEXT) if isinstance(own, str) else own for own in (*pieces, ""))
    return pc.binary_join_element_wise(*columns)


def _needs_escapes(strings: pa.StringArray) -> bool:
    data = strings.buffers()[2]
    return bool(data and data.to_pybytes().translate(None, _PLAIN_BYTES))
