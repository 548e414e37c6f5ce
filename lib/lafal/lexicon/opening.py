"""A lexicon file opened: its rows, and the way to take each one apart."""

import logging
from collections.abc import Callable, Iterable
from itertools import chain, islice
from typing import Any, NamedTuple, TypeVar

from lafal.errors import LafalError
from lafal.files.content import WORKBOOK, Content
from lafal.files.delimited import TAB, DelimitedText, likeliest_separator
from lafal.files.grids import HEAD_ROWS, Grid, Row, column_named
from lafal.files.json_records import is_json, record_texts
from lafal.files.lines import lines_in, numbered
from lafal.files.parquet import parquet_batches
from lafal.files.paths import suffix_of
from lafal.files.tables import is_parquet, opened_grid
from lafal.lexicon import layouts
from lafal.lexicon.columns import NUMBER, PHONES, WEIGHTED_WORD, Fields, is_lexicon_header
from lafal.lexicon.detection import has_spaced_probabilities, is_comment, text_format
from lafal.lexicon.festival import entry_texts, festival_fields, is_festival
from lafal.lexicon.transcriptions import PhoneReader, marked_syllables, spaced
from lafal.limits import MAX_LEXICON_ENTRIES

logger = logging.getLogger(__name__)

Item = TypeVar("Item")

_LINE_LAYOUTS: dict[str, Callable[[str], Fields | None]] = {
    "kaldi": layouts.kaldi,
    "kaldi-prob": layouts.kaldi_prob,
    "cmudict": layouts.cmudict,
}


class Source(NamedTuple):
    """A lexicon file's rows, not yet taken apart."""

    rows: list[tuple[int, Any]]  # numbered lines, lists of cells, or records
    fields: Callable[[Any], Fields | None]  # None for a comment
    reader: PhoneReader | None = None  # if the format says how phones are written
    is_spaced_format: bool = False  # if it asks for spaces between phones, which some files lack
    is_mfa: bool = False
    unit: str = "line"
    headerless: layouts.Headerless | None = None


def source_of(content: Content, format: str | None, encoding: str | None) -> Source:
    """`format` is that of the rows, and None to detect it."""
    name = content.name
    if format == "parquet" or is_parquet(content):
        return _parquet(content)
    if content.binary_kind == WORKBOOK:
        with opened_grid(content, encoding, is_lexicon_header) as grid:
            return _cells(grid, name, format)
    if format == "jsonl" or (format is None and is_json(content, encoding)):
        records = _bounded(record_texts(content, encoding), name)
        has_lists = any("[" in text for _, text in records[:100])
        return Source(records, layouts.json_line, is_spaced_format=has_lists)
    lines = _bounded(lines_in(content, encoding), name)
    if format == "festival" or (format is None and is_festival(lines)):
        return Source(entry_texts(lines), festival_fields, marked_syllables)
    return _text(_without_comments(lines, name), name, format)


def _text(lines: list[str], name: str, format: str | None) -> Source:
    if format not in _LINE_LAYOUTS:
        separator = _csv_separator(lines, name)
        table = DelimitedText([lines], name, is_lexicon_header, separator or TAB)
        if table.header or separator or format == "table":
            return _cells(table.grid(), name, format)
    filled = next(numbered([lines]))
    if not format and filled and filled[0][1].lstrip().startswith(("<?xml ", "<lexicon ")):
        raise LafalError(f"{name} is XML; Lafal writes PLS but does not read it, so convert it")
    texts = [line for _, line in filled]
    format = format or text_format(texts, name)
    if format in _LINE_LAYOUTS:
        if filled and is_lexicon_header(filled[0][1].split()[:2]):
            del filled[0]
        return Source(filled, _LINE_LAYOUTS[format], is_spaced_format=format != "kaldi")
    if format == "mfa" and (TAB not in "".join(texts) or has_spaced_probabilities(texts)):
        return Source(filled, layouts.spaced_mfa, is_spaced_format=True, is_mfa=True)
    return _headerless(_bounded(table.rows(), name), format == "mfa")


def _without_comments(lines: list[str], name: str) -> list[str]:
    """Comments become empty lines, so that the others keep their numbers."""
    marked = [at for at, line in enumerate(lines) if "#" in line and line.lstrip()[0] == "#"]
    if not marked:
        return lines
    others = [line for line in lines if line.strip() and line.lstrip()[0] != "#"]
    is_tabbed = bool(others) and all(TAB in line for line in others)
    comments = [at for at in marked if is_comment(lines[at], is_tabbed)]
    for at in comments:
        lines[at] = ""
    if comments:
        logger.info("%s: lines skipped as # comments: %d", name, len(comments))
    return lines


def too_many_entries(name: str) -> LafalError:
    return LafalError(
        f"{name}: a lexicon may have at most {MAX_LEXICON_ENTRIES:,} entries; use fewer words"
    )


def _bounded(blocks: Iterable[list[Item]], name: str) -> list[Item]:
    items: list[Item] = []
    for block in blocks:
        items += block
        if len(items) > MAX_LEXICON_ENTRIES + 1000:  # room for headers and comments
            raise too_many_entries(name)
    return items


def _csv_separator(lines: list[str], name: str) -> str | None:
    """Kaldi and CMUdict files have commas and semicolons too, but not right after most words."""
    head = list(islice(filter(str.strip, lines), HEAD_ROWS))
    separator = likeliest_separator(head)
    if separator is None or separator == TAB:
        return None
    words = [line.partition(separator)[0].strip() for line in head]
    plain = sum(len(word.split()) == 1 or bool(WEIGHTED_WORD.fullmatch(word)) for word in words)
    return separator if suffix_of(name) == ".csv" or plain * 2 > len(words) else None


def _cells(grid: Grid, name: str, format: str | None) -> Source:
    rows: list[Row] = _bounded(grid.blocks, name)
    if grid.header:
        return Source(rows, layouts.under_header(grid.header))
    if format == "table":
        raise LafalError(f"{name} has no header with the columns word and phones; add one")
    margin = min((next(i for i, cell in enumerate(cells) if cell) for _, cells in rows), default=0)
    rows = [(number, cells[margin:]) for number, cells in rows]
    numbers_first = any(
        len(cells) > 2 and NUMBER.fullmatch(cells[1]) and not NUMBER.fullmatch(cells[-1] or "0")
        for _, cells in rows
    )
    return _headerless(rows, format == "mfa" or numbers_first)


def _headerless(rows: list[Row], is_mfa: bool) -> Source:
    layout = layouts.Headerless(rows)
    return Source(rows, layout.mfa if is_mfa else layout.wikipron, is_mfa=is_mfa, headerless=layout)


def _parquet(content: Content) -> Source:
    batches = parquet_batches(content)
    first = next(batches)
    if not is_lexicon_header(first.schema.names):
        raise LafalError(f"{content.name} lacks the column word or phones; rename its columns")
    records = _bounded((batch.to_pylist() for batch in chain([first], batches)), content.name)
    split = "list" in str(first.schema.types[column_named(first.schema.names, PHONES)])
    return Source(
        list(enumerate(records, 1)), layouts.record, spaced if split else None, unit="row"
    )
