"""Configuration files: TOML as any editor saves it, with mistakes named in one line."""

import tomllib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from lafal.errors import LafalError, unknown_choice
from lafal.files.lines import line_blocks, opened


def read_toml(path: Path) -> dict[str, Any]:
    with opened(path) as stream:
        text = "\n".join(line for block in line_blocks(stream, str(path)) for line in block)
    try:
        return tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise LafalError(f"{path}: not valid TOML: {error}") from None


@contextmanager
def within(place: str) -> Iterator[None]:
    """Say where a mistake was made."""
    try:
        yield
    except LafalError as error:
        raise LafalError(f"{place}: {error}") from None


def check_keys(table: Mapping[str, Any], known: Sequence[str], top: Sequence[str] = ()) -> None:
    """`top` are the file's own keys, which TOML gives to a table if they come after its header."""
    # One-letter names are too short for the usual search for a near miss.
    in_any_case = {name.lower(): name for name in known}
    for key in table:
        if key in known:
            continue
        if name := in_any_case.get(key.lower()):
            raise LafalError(f"unknown key {key!r}; did you mean {name!r}?")
        if key in top:
            raise LafalError(f"unknown key {key!r}; move it above the first header in brackets")
        raise unknown_choice("key", key, known)


def text_in(table: Mapping[str, Any], key: str, default: str | None = None) -> str:
    value = table.get(key, default)
    if not isinstance(value, str) or not value.strip() or "\0" in value:
        raise LafalError(f"{key} must be text in quotes, not {value!r}")
    return value


def table_in(
    table: Mapping[str, Any], key: str, known: Sequence[str], top: Sequence[str] = ()
) -> dict[str, Any]:
    value = table.get(key, {})
    if not isinstance(value, dict):
        raise LafalError(f"{key} must be a table, as in {key}.{known[-1]} = ...")
    with within(key):
        check_keys(value, known, top)
    return value
