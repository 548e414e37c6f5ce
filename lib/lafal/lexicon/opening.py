"""A lexicon file opened: its rows, and the way to take each one apart."""

from collections.abc import Callable, Iterable
from itertools import chain, islice
from typing import Any, NamedTuple, TypeVar

from lafal.errors import LafalError
from lafal.files.content import WORKBOOK, Content
from lafal.files.delimited import TAB, Row, csv_rows, likeliest_separator, tsv_rows
from lafal.files.grids import HEAD_ROWS, Grid, column_named, opened_grid, text_grid
from lafal.files.lines import lines_in
from lafal.files.paths import suffix_of
from lafal.files.records import is_json_lines, numbered, parquet_batches
from lafal.files.tables import is_parquet
from lafal.lexicon import layouts
from lafal.lexicon.columns import NUMBER, PHONES, Fields, is_lexicon_header
from lafal.lexicon.detection import text_format
from lafal.limits import MAX_LEXICON_ENTRIES

Item = TypeVar("Item")

_LINE_LAYOUTS: dict[str, Callable[[str], Fields | None]] = {
    "kaldi": layouts.kaldi,
    "kaldi-prob": layouts.kaldi_prob,
    "cmudict": layouts.cmudict,
    "jsonl": layouts.json_line,
}


class Source(NamedTuple):
    rows: list[tuple[int, Any]]  # numbered lines, lists of cells, or records
    fields: Callable[[Any], Fields | None]  # None for a comment
    split: bool = False  # whether the format itself says that phones come one by one
    unit: str = "line"


def source_of(content: Content, format: str | None, encoding: str | None) -> Source:
    name = content.name
    if format == "parquet" or is_parquet(content):
        return _parquet(content)
    if content.binary_kind == WORKBOOK:
        with opened_grid(content, encoding, is_lexicon_header) as grid:
            return _cells(grid, name, format)
    if format is None and is_json_lines(content, encoding):
        format = "jsonl"
    lines = _bounded(lines_in(content, encoding), name)
    if format not in _LINE_LAYOUTS:
        grid = text_grid(iter([lines]), name, is_lexicon_header)
        if grid.header or format == "table":
            return _cells(grid, name, format)
        if separator := _csv_separator(lines, name):
            return _cells(Grid(None, csv_rows([lines], separator, name, 1)), name, format)
    filled = next(numbered([lines]))
    if not format and filled and filled[0][1].lstrip().startswith(("<?xml ", "<lexicon ")):
        raise LafalError(f"{name} is XML; Lafal writes PLS but does not read it, so convert it")
    format = format or text_format([line for _, line in filled], name)
    if format in _LINE_LAYOUTS:
        if format != "jsonl" and filled and is_lexicon_header(filled[0][1].split()[:2]):
            del filled[0]
        split = format != "jsonl" or any("[" in line for _, line in filled[:100])
        return Source(filled, _LINE_LAYOUTS[format], split and format != "kaldi")
    if format == "mfa" and not any(TAB in line for _, line in filled):
        return Source(filled, layouts.spaced_mfa, split=True)
    rows = _bounded(grid.blocks if grid.separator == TAB else tsv_rows([lines], name, 1), name)
    return Source(rows, layouts.mfa if format == "mfa" else layouts.wikipron)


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
    plain = sum(len(word.split()) == 1 for word in words)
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
    return Source(rows, layouts.mfa if format == "mfa" or numbers_first else layouts.wikipron)


def _parquet(content: Content) -> Source:
    batches = parquet_batches(content)
    first = next(batches)
    if not is_lexicon_header(first.schema.names):
        raise LafalError(f"{content.name} lacks the column word or phones; rename its columns")
    records = _bounded((batch.to_pylist() for batch in chain([first], batches)), content.name)
    split = "list" in str(first.schema.types[column_named(first.schema.names, PHONES)])
    return Source(list(enumerate(records, 1)), layouts.record, split, "row")
