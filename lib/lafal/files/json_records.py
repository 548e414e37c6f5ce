"""The records of a JSON file, which has one a line or all in an array, each as it is written."""

import json
import re
from collections.abc import Iterator

from lafal.errors import LafalError
from lafal.files.content import PARQUET, WORKBOOK, Content
from lafal.files.encodings import encoding_of
from lafal.files.lines import lines_in, numbered, text_in
from lafal.files.paths import suffix_of
from lafal.limits import MAX_LINE_CHARACTERS

JSON_SUFFIXES = (".jsonl", ".ndjson", ".json")

# A bracket alone shows nothing: lexicons have headwords such as `{BRACE` and `[noise]`.
_OBJECT = re.compile(r'\{\s*"')
_ARRAY = re.compile(r'\[\s*\{\s*"')
_NOT_SPACE = re.compile(r"[^ \t\n]")
_DECODER = json.JSONDecoder(parse_int=str, parse_float=str)
# In an array: what may come next, after each thing that came.
_FOLLOWERS = {"": "[", "[": "{]", "{": ",]", ",": "{", "]": ""}


def is_json(content: Content, encoding: str | None) -> bool:
    if content.binary_kind in (PARQUET, WORKBOOK):
        return False
    start = _start_of(content, encoding)
    is_named = suffix_of(content.name) in JSON_SUFFIXES
    return is_named or bool(_OBJECT.match(start) or _ARRAY.match(start))


def is_json_array(content: Content, encoding: str | None) -> bool:
    return is_json(content, encoding) and _start_of(content, encoding).startswith("[")


def record_texts(content: Content, encoding: str | None) -> Iterator[list[tuple[int, str]]]:
    """Blocks of records, each with the number of the line that it starts on."""
    if is_json_array(content, encoding):
        return _array_items(text_in(content, encoding), content.name)
    return numbered(lines_in(content, encoding))


def _start_of(content: Content, encoding: str | None) -> str:
    head = content.head[:4096]
    return head.decode(encoding_of(head, encoding), "replace").lstrip("\ufeff \t\r\n")


def _array_items(pieces: Iterator[str], name: str) -> Iterator[list[tuple[int, str]]]:
    """An array is often one endless line, so it is cut up as it arrives."""
    text, number, last = "", 1, ""
    for piece in pieces:
        text += piece
        items = []
        at = 0
        while found := _NOT_SPACE.search(text, at):
            number += text.count("\n", at, found.start())
            at, end = found.span()
            if found[0] not in _FOLLOWERS[last]:
                raise _bad_array(name, number)
            if found[0] == "{":
                try:
                    end = _DECODER.raw_decode(text, at)[1]
                except (ValueError, RecursionError):
                    break  # its end may be in the next piece
                items.append((number, text[at:end]))
                number += text.count("\n", at, end)
            at, last = end, found[0]
        text = text[at:]
        if len(text) > MAX_LINE_CHARACTERS:
            raise _bad_array(name, number)
        yield items
    if last != "]":
        raise _bad_array(name, number)


def _bad_array(name: str, number: int) -> LafalError:
    return LafalError(
        f"{name}, line {number}: not a valid JSON object, or the array is cut short; "
        'write [{"name": value}, ...], or one object a line'
    )
