"""Word lists: one word a line, or one column of any table."""

import logging
import re
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import chain, islice
from typing import TYPE_CHECKING, BinaryIO

from lafal.errors import LafalError, OptionHelpsError, unknown_choice
from lafal.files.content import WORKBOOK, Content
from lafal.files.delimited import TAB, DelimitedText
from lafal.files.grids import (
    HEAD_ROWS,
    Grid,
    column_named,
    columns_of,
    missing_column,
    names_column,
)
from lafal.files.json_records import is_json, record_texts
from lafal.files.lines import lines_in
from lafal.files.nested import text_in, top_of
from lafal.files.parquet import parquet_batches
from lafal.files.records import Record, RowError, record_of, text_of
from lafal.files.tables import is_parquet, is_table, opened_grid
from lafal.lexicon.columns import NUMBER, PHONES, SYLLABLES, WORD, pointed
from lafal.lexicon.headwords import Headwords, is_spaced_lexicon, without_comments

if TYPE_CHECKING:
    import pyarrow as pa

logger = logging.getLogger(__name__)

_Cells = list[tuple[int, str, str]]  # each row's number, word and syllables


def word_blocks(
    stream: BinaryIO,
    name: str,
    column: str | None = None,
    encoding: str | None = None,
    *,
    are_phones: bool = False,
) -> Iterator[list[str]]:
    """Trimmed words, in blocks that are never empty. Empty lines and cells are left out.

    A table gives `column`, or else its `word` column, or else its first. Where it also has a
    `syllables` column, the pointed form `ber.a.ngin` takes the word's place. A lexicon gives its
    headwords, unless the list's own lines `are_phones`, as they are for a reversed model.
    """
    content = Content(stream, name)
    yield from filter(None, _blocks(content, column, encoding, Headwords(name, not are_phones)))


def is_plain_list(first_lines: list[str]) -> bool:
    """Whether each line is a word, so that `word_blocks` would only trim it."""
    is_tabbed = any(TAB in line.strip() for line in first_lines)
    return not (is_tabbed or _headed_table(first_lines, "", 2) or is_spaced_lexicon(first_lines))


def table_words(rows: "pa.RecordBatch", column: str | None) -> list[str]:
    """What `word_blocks` makes of some rows of Parquet, whose place is not known."""
    try:
        return next(_words([[_cells_of(row, 0, "", column, "") for row in rows.to_pylist()]], ""))
    except LafalError as error:
        raise LafalError(f"a row of the word list: {str(error).partition(': ')[2]}") from None


def _blocks(
    content: Content, column: str | None, encoding: str | None, headwords: Headwords
) -> Iterator[list[str]]:
    name = content.name
    if is_parquet(content):
        yield from _words(_from_parquet(content, column), name, "row")
    elif is_json(content, encoding):
        yield from _words(_from_json(content, column, encoding), name)
    elif column or content.binary_kind == WORKBOOK:
        is_header = partial(names_column, column) if column else partial(_is_header, 1)
        with opened_grid(content, encoding, is_header) as grid:
            yield from _words(_from_grid(grid, name, column), name)
    else:
        yield from _from_text(lines_in(content, encoding), name, headwords)


def _from_text(blocks: Iterator[list[str]], name: str, headwords: Headwords) -> Iterator[list[str]]:
    """Outside a table, a line that says `word` is a word: a header needs a second column."""
    first = next(blocks, [])
    least_width = 1 if is_table(name) else 2
    if 0 < _table_of(first, name, least_width).header_line == len(first):
        first += next(blocks, [])  # only the lines below can show that it is a header
    blocks = chain([first], blocks)
    if _headed_table(first, name, least_width):
        grid = DelimitedText(blocks, name, partial(_is_header, least_width)).grid()
        yield from _words(_from_grid(grid, name, None), name)
    elif is_table(name) and not is_spaced_lexicon(first):
        grid = DelimitedText(map(without_comments, blocks), name).grid()
        yield from _words(_from_grid(grid, name, None), name)
    else:
        head = islice((item for item in enumerate(first, 1) if item[1].strip()), HEAD_ROWS)
        _check_first_column([(number, line.strip().split(TAB)) for number, line in head], name)
        yield from map(headwords.of, blocks)


def _table_of(lines: list[str], name: str, least_width: int) -> DelimitedText:
    return DelimitedText([lines], name, partial(_is_header, least_width))


def _headed_table(lines: list[str], name: str, least_width: int) -> bool:
    """Whether a line such as `kata, sambung` heads a table, or is one more line of a list."""
    table = _table_of(lines, name, least_width)
    if not table.header or len(table.header) == 1:
        return bool(table.header)
    widths = table.head_widths()
    is_first = table.header_line == min(widths)
    if column_named(table.header, (*PHONES, *SYLLABLES)) is not None and is_first:
        return True
    below = [width > 1 for number, width in widths.items() if number > table.header_line]
    if re.search("[,;] ", lines[table.header_line - 1]):  # as in prose, so the rest must agree
        return sum(below) * 2 >= len(widths) and (is_first or sum(below) > 2)
    if is_first and table.dialect.separator == TAB:
        return True
    return sum(below) * 2 >= len(below) and (is_first or any(below))


def _is_header(least_width: int, cells: list[str]) -> bool:
    if len(cells) < least_width or column_named(cells, WORD) is None:
        return False
    return not any(map(_is_data, cells))


def _is_data(cell: str) -> bool:
    """Whether a cell is a count or a pronunciation, which shows that `word` beside it is a word."""
    parts = cell.split()
    spaced = len(parts) > 1 and all(len(part) <= 3 for part in parts)
    return spaced or cell.startswith("/") or bool(NUMBER.fullmatch(cell))


def _check_first_column(rows: list[tuple[int, list[str]]], name: str) -> None:
    if not any(any(cells[1:]) for _, cells in rows):
        return
    if all(NUMBER.fullmatch(cells[0] or "0") for _, cells in rows[1:] or rows):
        raise OptionHelpsError(
            f"{name}: the first column holds no words; put the words first",
            "choose another column by its name or number, with --column",
        )
    logger.info("%s has no column called word, so its first column is read", name)


def _from_grid(grid: Grid, name: str, column: str | None) -> Iterator[_Cells]:
    if grid.header is None and column is None:
        first = next(filter(None, grid.blocks), [])
        _check_first_column(first[:HEAD_ROWS], name)
        for rows in chain([first], grid.blocks):
            yield [(number, cells[0], "") for number, cells in rows]
        return
    if grid.header and column is None:
        column = grid.header[column_named(grid.header, WORD) or 0]
    names, blocks = columns_of(grid, name, column or "")
    word, syllables = _places(names, name, column)
    for rows in blocks:
        yield [(n, cells[word], "" if syllables is None else cells[syllables]) for n, cells in rows]


def _from_parquet(content: Content, column: str | None) -> Iterator[_Cells]:
    number = 1
    for batch in parquet_batches(content):
        rows = enumerate(batch.to_pylist(), number)
        if not column or top_of(batch.schema.names, column) is None:
            _places(batch.schema.names, content.name, column)
        yield [_cells_of(row, n, content.name, column, "row") for n, row in rows]
        number += len(batch)


def _from_json(content: Content, column: str | None, encoding: str | None) -> Iterator[_Cells]:
    for lines in record_texts(content, encoding):
        yield [_cells_of(line, number, content.name, column, "line") for number, line in lines]


def _cells_of(
    row: Record | str, number: int, name: str, column: str | None, unit: str
) -> tuple[int, str, str]:
    try:
        record = record_of(row) if isinstance(row, str) else row
        if column and top_of(record, column) is not None:
            return number, text_of(text_in(record, column)), ""
        word, syllables = _places(list(record), f"{name}, {unit} {number}", column)
        values = list(record.values())
        has_points = syllables is not None and not record.get("flag")
        points = text_of(values[syllables or 0], ".") if has_points else ""
        return number, text_of(values[word]), points
    except RowError as error:
        raise error.at(name, number, unit) from None


def _places(names: list[str], place: str, column: str | None) -> tuple[int, int | None]:
    """Which column has the words, and which their syllables."""
    word = column_named(names, [column] if column else WORD)
    if word is None and (column or len(names) != 1):
        if column:
            raise missing_column(place, column, names)
        unknown = unknown_choice("column", "word", names)
        raise OptionHelpsError(f"{place}: {unknown}; call one word", "name it with --column")
    describes_word = column_named(names, WORD) in (word, None)
    return word or 0, column_named(names, SYLLABLES) if describes_word else None


def _words(blocks: Iterable[_Cells], name: str, unit: str = "line") -> Iterator[list[str]]:
    missing = 0
    for rows in blocks:
        words = []
        for number, word, syllables in rows:
            if not word:
                missing += 1
                continue
            try:
                written = pointed(word, syllables) if syllables else None
            except RowError as error:
                raise error.at(name, number, unit) from None
            words.append(" ".join((written or word).replace(TAB, "\n").splitlines()))
        yield words
    if missing:
        logger.warning("%s: rows skipped for having no word: %d", name, missing)
