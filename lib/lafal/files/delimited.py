"""Lines of TSV or CSV as rows of trimmed cells."""

import csv
import logging
import re
from collections import Counter
from collections.abc import Iterable, Iterator

from lafal.errors import LafalError
from lafal.limits import MAX_LINE_CHARACTERS

logger = logging.getLogger(__name__)

Row = tuple[int, list[str]]  # the line it starts on, and its cells

TAB = "\t"
SEPARATORS = (TAB, ";", "|", ",")  # the least likely to be part of a text first
ONE_COLUMN = "\x1f"  # as a separator: CSV's quoting, with commas left in the cell

_QUOTED = re.compile(r'"(?:[^"]|"")*+"')


def cells_of(line: str, separator: str) -> list[str]:
    """A first look at one line, for telling headers and separators. It never fails."""
    return [cell.strip().strip('"').strip() for cell in _loosely_split(line, separator)]


def likeliest_separator(lines: list[str]) -> str | None:
    """The separator that splits most of some lines, and most evenly."""
    filled = [line for line in lines if line.strip()]

    def evenness(separator: str) -> int:
        widths = [len(_loosely_split(line.strip(), separator)) for line in filled]
        split = [width for width in widths if width > 1]
        if len(split) * 2 <= len(filled):
            return 0
        return len(filled) if separator == TAB else max(Counter(split).values())

    best = max(SEPARATORS, key=evenness)
    return best if evenness(best) else None


def is_all_quoted(line: str) -> bool:
    """Whether a line of TSV comes from a program that quotes every cell."""
    return all(_QUOTED.fullmatch(cell.strip()) for cell in line.split(TAB))


def tsv_rows(blocks: Iterable[list[str]], name: str, number: int) -> Iterator[list[Row]]:
    """Rows from line `number` on. Quotes are text, unless doubled as spreadsheets write them."""
    warned = False
    for lines in blocks:
        rows = [
            (place, [*map(str.strip, line.split(TAB))])
            for place, line in enumerate(lines, number)
            if line.strip()
        ]
        number += len(lines)
        for place, cells in rows if '"' in "".join(lines) else ():
            for index, cell in enumerate(cells):
                if not _QUOTED.fullmatch(cell):
                    continue
                if '"' in cell[1:-1]:
                    cells[index] = cell[1:-1].replace('""', '"').strip()
                elif not warned:
                    warned = True
                    logger.warning(
                        "%s, line %d: quotes around a cell are read as part of it; "
                        "if they are not, save the table as CSV",
                        *(name, place),
                    )
        yield rows


def csv_rows(
    blocks: Iterable[list[str]], separator: str, name: str, number: int
) -> Iterator[list[Row]]:
    """Rows from line `number` on. A quoted cell may hold separators and line ends."""
    lines_given = 0

    def lines() -> Iterator[str]:
        nonlocal lines_given
        for block in blocks:
            lines_given += len(block)
            yield from (line + "\n" for line in block)

    csv.field_size_limit(max(csv.field_size_limit(), MAX_LINE_CHARACTERS))
    reader = csv.reader(lines(), delimiter=separator, skipinitialspace=True, strict=True)
    rows: list[Row] = []
    place, block_end = number, 0
    try:
        for padded in reader:
            block_end = block_end or lines_given
            if any(cells := [*map(str.strip, padded)]):
                rows.append((place, cells))
            place = number + reader.line_num
            if reader.line_num >= block_end:
                yield rows
                rows, block_end = [], 0
    except csv.Error as error:
        raise LafalError(
            f"{name}, line {place}: a quoted cell is not closed, or text follows its closing "
            'quote; quote the whole cell and write each " in it as ""'
        ) from error
    yield rows


def _loosely_split(line: str, separator: str) -> list[str]:
    if separator == TAB or '"' not in line:
        return line.split(separator)
    try:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    except csv.Error:
        return [line]
