"""JSON Lines, and the values of rows that carry their own names and types."""

import json
from typing import Any

from lafal.errors import LafalError

Record = dict[str, Any]

_TYPED = json.JSONDecoder()
_AS_WRITTEN = json.JSONDecoder(parse_int=str, parse_float=str, parse_constant=str)


class RowError(Exception):
    """What is wrong with one row, and the cure. Whoever knows the row's place reports it."""

    def at(self, name: str, number: int, unit: str = "line") -> LafalError:
        return LafalError(f"{name}, {unit} {number}: {self}")


def record_of(line: str, *, typed: bool = False) -> Record:
    """One line of JSON Lines. Unless `typed`, numbers stay the text that they were written as."""
    try:
        record = (_TYPED if typed else _AS_WRITTEN).decode(line)
        if "\\ud" in line or "\\uD" in line:
            json.dumps(record, ensure_ascii=False).encode()  # fails on half a surrogate pair
    except (ValueError, RecursionError):
        record = None
    if not isinstance(record, dict):
        raise RowError('not a valid JSON object; JSON Lines has one {"name": value} a line')
    return record


def text_of(value: object, joiner: str | None = None) -> str:
    """A value as trimmed text. With `joiner`, it may also be a list."""
    if isinstance(value, str):
        return value.strip()
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, list) and joiner is not None:
        return joiner.join(map(text_of, value))
    if isinstance(value, list | dict | bytes):
        raise RowError(f"found a value of type {type(value).__name__} where text belongs")
    return str(value)
