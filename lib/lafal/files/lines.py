"""Lines of text, from a file or a pipe. A line ends at LF, CRLF or CR, as it does for Hadoop."""

import io
import sys
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, nullcontext
from itertools import chain
from pathlib import Path
from typing import BinaryIO

from lafal.errors import LafalError
from lafal.files.content import PARQUET, WORKBOOK, Content
from lafal.files.encodings import Decoder
from lafal.files.paths import STANDARD_INPUT
from lafal.limits import MAX_LINE_CHARACTERS

_MARK = "\ufeff"


def opened(path: str | Path) -> AbstractContextManager[BinaryIO]:
    """A file's bytes as they are stored; `-` is standard input."""
    if Path(path) == STANDARD_INPUT:
        return nullcontext(sys.stdin.buffer if sys.stdin else io.BytesIO())
    try:
        return Path(path).open("rb")
    except OSError as error:
        raise LafalError(f"cannot read {path}: {error.strerror}") from error


def line_blocks(stream: BinaryIO, name: str, encoding: str | None = None) -> Iterator[list[str]]:
    """Lines without their ends, about a megabyte at a time, or as they arrive from a pipe."""
    yield from lines_in(Content(stream, name), encoding)


def lines_in(content: Content, encoding: str | None) -> Iterator[list[str]]:
    decoder = _decoder_for(content, encoding)
    number = 1
    unfinished: list[str] = []
    length = 0
    for piece in _pieces(content, decoder):
        whole, newline, rest = piece.rpartition("\n")
        length += piece.find("\n") if newline else len(piece)
        if length > MAX_LINE_CHARACTERS:
            raise LafalError(
                f"{content.name}, line {number}: longer than the limit of "
                f"{MAX_LINE_CHARACTERS:,} characters; split it into lines"
            )
        if newline:
            lines = _split(decoder.checked("".join([*unfinished, whole]), number))
            number += len(lines)
            unfinished, length = [], len(rest)
            yield lines
        unfinished.append(rest)
    if length:
        yield _split(decoder.checked("".join(unfinished), number))


def text_in(content: Content, encoding: str | None) -> Iterator[str]:
    """The text in pieces that may end anywhere, for forms whose lines have no limit."""
    decoder = _decoder_for(content, encoding)
    number = 1
    for piece in _pieces(content, decoder):
        yield decoder.checked(piece, number)
        number += piece.count("\n")


def numbered(blocks: Iterable[list[str]]) -> Iterator[list[tuple[int, str]]]:
    """The lines that are not empty, each with its number."""
    number = 1
    for lines in blocks:
        yield [item for item in enumerate(lines, number) if item[1].strip()]
        number += len(lines)


def _decoder_for(content: Content, encoding: str | None) -> Decoder:
    if kind := content.binary_kind:
        is_table = kind in (PARQUET, WORKBOOK)
        cure = "name its text column with --column" if is_table else "convert it to plain text"
        raise LafalError(f"{content.name} is {kind}; {cure}")
    return Decoder(content.head, content.name, encoding)


def _split(text: str) -> list[str]:
    lines = text.split("\n")
    # Files that were joined have a byte-order mark where each began.
    return [line.lstrip(_MARK) for line in lines] if _MARK in text else lines


def _pieces(content: Content, decoder: Decoder) -> Iterator[str]:
    """The text without its byte-order mark, and with LF for every line end."""
    to_skip = _MARK
    for chunk in chain(content.chunks(), [b""]):
        if text := decoder.decode(chunk, final=not chunk):
            # A chunk may end between the two halves of a CRLF.
            text, to_skip = text.removeprefix(to_skip), "\n" if text.endswith("\r") else ""
            yield text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text
