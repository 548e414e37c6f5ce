"""Dictionaries, written block by block."""

import logging
import re
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import TYPE_CHECKING, BinaryIO, NamedTuple, Protocol

from lafal.errors import unknown_choice
from lafal.lexicon.dictionary_formats import (
    STRICT_FORMATS,
    Rows,
    Variants,
    json_lines,
    pls_entry,
    structured_columns,
    wikipron_lines,
)
from lafal.lexicon.pls import FOOTER, PlsLabels

if TYPE_CHECKING:
    import pyarrow as pa

__all__ = [
    "DICTIONARY_FORMATS",
    "STRICT_FORMATS",
    "DictionaryWriter",
    "Rows",
    "arrow_batch",
    "dictionary_writer",
    "render",
    "report_left_out",
]

logger = logging.getLogger(__name__)

DICTIONARY_FORMATS = ("wikipron", *STRICT_FORMATS, "jsonl", "parquet")

_ROW_BREAK = re.compile("[\t\r\n]")
_EXAMPLES = 5


class DictionaryWriter(Protocol):
    """Takes a dictionary's rows, a block at a time."""

    def write(self, rows: Rows) -> None: ...


class Rendered(NamedTuple):
    """A block of rows as text."""

    words: Sequence[str]
    texts: list[str]  # for each of `words`, without a final line end
    left_out: list[str]  # the word of each row that the format cannot hold


@contextmanager
def dictionary_writer(
    format: str,
    stream: BinaryIO,
    *,
    pls: PlsLabels | None = None,
    probabilities: bool = False,
    supplied: Collection[str] = (),
) -> Iterator[DictionaryWriter]:
    """`probabilities` asks wikipron for its third column. No warning counts `supplied` words."""
    if format not in DICTIONARY_FORMATS:
        raise unknown_choice("dictionary format", format, DICTIONARY_FORMATS)
    if format == "parquet":
        table = _ParquetWriter(stream)
        try:
            yield table
        finally:
            table.close()
        return
    pls = pls or PlsLabels()
    header, footer = (pls.header, FOOTER) if format == "pls" else ("", "")
    writer = _TextWriter(format, stream, probabilities, pls.gap, supplied)
    stream.write(header.encode())
    yield writer
    stream.write(footer.encode())
    report_left_out(format, writer.left_out, writer.examples)


def render(format: str, rows: Rows, probabilities: bool = False, pls_gap: str = "") -> Rendered:
    """A block in a text format, without PLS's header and footer.

    Each of STRICT_FORMATS gives one text a word, and the caller must keep a word from showing up
    again in a later block. The others give one text a row.
    """
    if format == "jsonl":
        return Rendered(rows.word, json_lines(rows), [])
    if format == "wikipron":
        joined = "".join(rows.word)
        if "\t" in joined or "\r" in joined or "\n" in joined:
            rows = rows._replace(word=[_ROW_BREAK.sub(" ", word) for word in rows.word])
        return Rendered(rows.word, wikipron_lines(rows, probabilities), [])
    holds, entry = STRICT_FORMATS[format]
    if format == "pls":
        entry = partial(pls_entry, gap=pls_gap)
    words: dict[str, Variants] = {}
    left_out = []
    values = rows.probability or [None] * len(rows.word)
    for word, phones, value in zip(rows.word, rows.phones, values, strict=True):
        if word and phones and holds(word, phones):
            words.setdefault(word, {}).setdefault(phones, value)
        else:
            left_out.append(word)
    return Rendered(list(words), [entry(*item) for item in words.items()], left_out)


def report_left_out(format: str, count: int, examples: Sequence[str]) -> None:
    if count:
        logger.warning(
            "rows left out because the %s format cannot hold them (no pronunciation, a space, "
            "a reserved symbol or a repeated word): %d, such as %s; --format jsonl keeps them all",
            *(format, count, ", ".join(repr(word[:40]) for word in examples[:_EXAMPLES])),
        )


def arrow_batch(rows: Rows) -> "pa.RecordBatch":
    """A block with the columns and types of the Parquet format."""
    import pyarrow as pa

    text, texts = pa.string(), pa.list_(pa.string())
    types = {"phones": texts, "syllables": texts, "confidence": pa.float64(), "count": pa.int64()}
    columns = structured_columns(rows)
    return pa.record_batch({key: pa.array(columns[key], types.get(key, text)) for key in columns})


class _TextWriter:
    """Writes any text format, and counts the rows that it leaves out."""

    def __init__(
        self,
        format: str,
        stream: BinaryIO,
        probabilities: bool,
        pls_gap: str,
        supplied: Collection[str],
    ) -> None:
        self._supplied = supplied
        self._pls_gap = pls_gap
        self._format = format
        self._stream = stream
        self._probabilities = probabilities
        self._written: set[str] = set()
        self._variants: set[int] = set()
        self.left_out = 0
        self.examples: list[str] = []

    def write(self, rows: Rows) -> None:
        words, texts, left_out = render(self._format, rows, self._probabilities, self._pls_gap)
        if self._format in STRICT_FORMATS:
            pairs = zip(words, texts, strict=True)
            texts = [text for word, text in pairs if word not in self._written]
            left_out += self._late_variants(rows, set(left_out))
            self._written.update(words)
        left_out = [word for word in left_out if word not in self._supplied]
        self.left_out += len(left_out)
        self.examples = list(dict.fromkeys(self.examples + left_out))[:_EXAMPLES]
        self._stream.write("\n".join([*texts, ""]).encode())
        self._stream.flush()  # someone may be waiting at the other end of a pipe

    def _late_variants(self, rows: Rows, reported: set[str]) -> list[str]:
        """Words that were written before and now sound otherwise, as other points may make them."""
        late = []
        for row in zip(rows.word, rows.phones, strict=True):
            if row[0] not in self._written:
                self._variants.add(hash(row))
            elif hash(row) not in self._variants and row[0] not in reported:
                late.append(row[0])
        return late


class _ParquetWriter:
    """Opens its file at the first block, which shows the columns."""

    def __init__(self, stream: BinaryIO) -> None:
        self._stream = stream
        self._file: pa.parquet.ParquetWriter | None = None

    def write(self, rows: Rows) -> None:
        import pyarrow.parquet as pq

        batch = arrow_batch(rows)
        self._file = self._file or pq.ParquetWriter(self._stream, batch.schema)
        self._file.write_batch(batch)

    def close(self) -> None:
        if self._file is None:
            self.write(Rows([], []))
        assert self._file is not None
        self._file.close()
