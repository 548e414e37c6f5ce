"""CSV, TSV and pipe-separated text. `DelimitedText` reads it for corpora, word lists and lexicons.

It takes a file's first lines to find the header and the `Dialect`, then splits all lines by it.
"""

import csv
import logging
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import NamedTuple

from lafal.errors import LafalError
from lafal.files.grids import HEAD_ROWS, Grid, HeaderTest, Row, header_index, report_title
from lafal.files.paths import suffix_of
from lafal.limits import MAX_LINE_CHARACTERS

logger = logging.getLogger(__name__)

TAB = "\t"
PIPE = "|"
ONE_COLUMN = "\x1f"  # as a separator: CSV's quoting, with commas left in the cell

_SEPARATORS = (TAB, PIPE, ";", ",")  # the least likely to be part of a text first
_MOST_LINES_IN_A_CELL = 200  # of a file with pipes
_QUOTED = re.compile(r'"(?:[^"]|"")*+"')
_BACKSLASHED = re.compile(r'"((?:[^"\\]|\\.)*+)"')  # as Spark quotes a cell
_ID_AND_PIPE = re.compile(r"[^\s,;|]+\|")


class Dialect(NamedTuple):
    """How a file's lines are cut into cells."""

    separator: str
    quoted: bool  # by RFC 4180, so that a cell may hold line ends; otherwise a row is a line

    def width_of(self, row: str) -> int:
        if not self.quoted:
            return row.count(self.separator) + 1
        return len(_loose_cells(row, self.separator))


class DelimitedText:
    """One file's blocks of lines, as a table. Its rows can be read once."""

    def __init__(
        self,
        blocks: Iterable[list[str]],
        name: str,
        is_header: HeaderTest | None = None,
        separator: str | None = None,
    ) -> None:
        """Without `is_header` there is no header. `separator` is for a table that has none."""
        self._name = name
        self._warned = False
        self._last_lines: dict[int, int] | None = None
        blocks = iter(blocks)
        lines: list[str] = []
        self._head: dict[int, str] = {}  # the first lines that are not empty, by their numbers
        found = None
        for block in blocks:
            filled = (item for item in enumerate(block, len(lines) + 1) if item[1].strip("\t ,;|"))
            self._head.update(islice(filled, HEAD_ROWS - len(self._head)))
            lines += block
            found = self._find_header(is_header) if is_header else None
            if found or len(self._head) == HEAD_ROWS:
                break
        self.header_line, separator = found or (0, separator or self._guess_separator())
        first = self._head.get(self.header_line or min(self._head, default=0), "")
        self.header = _loose_cells(first, separator) if found else None
        if self.header and len(self.header) == 1:
            separator = self._single_column()
        is_all_quoted = all(_QUOTED.fullmatch(cell.strip()) for cell in first.split(separator))
        self.dialect = Dialect(separator, separator not in (TAB, PIPE) or is_all_quoted)
        self._width = len(self.header or _loose_cells(first, separator))
        self._below = chain([lines[self.header_line :]], blocks)

    def head_widths(self) -> dict[int, int]:
        """How many cells each of the first lines has, by its number."""
        separator = self.dialect.separator
        return {number: len(_loose_cells(line, separator)) for number, line in self._head.items()}

    def note_long_rows(self) -> dict[int, int]:
        """A mapping that will get the first and last line of each row that has several."""
        self._last_lines = {}
        return self._last_lines

    def grid(self) -> Grid:
        report_title(self._name, self.header_line, min(self._head, default=0))
        return Grid(self.header, self.rows(), self.dialect.separator)

    def rows(self) -> Iterator[list[Row]]:
        """Blocks of the rows below the header, with trimmed cells, and without empty rows."""
        return self._quoted_rows() if self.dialect.quoted else self._line_rows()

    def _find_header(self, is_header: HeaderTest) -> tuple[int, str] | None:
        """The line and separator of the first header; the widest, if separators compete."""
        found = []
        for separator in _SEPARATORS:
            rows = [(number, _loose_cells(line, separator)) for number, line in self._head.items()]
            if (index := header_index(rows, is_header)) is not None:
                found.append((*rows[index], separator))
        if not found:
            return None
        number, _, separator = min(found, key=lambda header: (header[0], -len(header[1])))
        return number, separator

    def _guess_separator(self) -> str:
        lines = list(self._head.values())
        if suffix_of(self._name) == ".tsv":
            return PIPE if _is_manifest(lines) and TAB not in "".join(lines) else TAB
        return likeliest_separator(lines) or self._single_column()

    def _single_column(self) -> str:
        return ONE_COLUMN if suffix_of(self._name) == ".csv" else TAB

    def _line_rows(self) -> Iterator[list[Row]]:
        """A row a line. Quotes are text, unless a spreadsheet evidently put them there."""
        separator = self.dialect.separator
        number = self.header_line + 1
        for lines in self._rejoined() if separator == PIPE else self._below:
            split = ([*map(str.strip, line.split(separator))] for line in lines)
            rows = [row for row in enumerate(split, number) if any(row[1])]
            if '"' in "".join(lines):
                for place, cells in rows:
                    cells[:] = self._unquoted(cells, lines[place - number], place)
            number += len(lines)
            yield rows

    def _rejoined(self) -> Iterator[list[str]]:
        """Lines, where those that make one quoted row, and are too few cells for two, are joined.

        Empty lines take the others' places, so that all keep their numbers.
        """
        held: list[str] = []
        number = self.header_line
        for block in self._below:
            lines: list[str] = []
            for line in block:
                number += 1
                if held and "".join([*held, line]).count(PIPE) >= self._width:
                    lines += held
                    held = []
                if not held and line.count('"') % 2 == 0:
                    lines.append(line)
                    continue
                held.append(line)
                if len(_csv_cells(row := "\n".join(held), PIPE, strict=True)) == self._width:
                    if self._last_lines is not None:
                        self._last_lines[number - len(held) + 1] = number
                    lines += [row, *[""] * (len(held) - 1)]
                    held = []
                elif len(held) > _MOST_LINES_IN_A_CELL:
                    lines += held
                    held = []
            yield lines
        yield held

    def _unquoted(self, cells: list[str], line: str, number: int) -> list[str]:
        if self.dialect.separator == PIPE and (len(cells) > self._width or "\n" in line):
            whole = [cell.strip() for cell in _csv_cells(line, PIPE, strict=True)]
            if len(whole) == self._width:  # the surplus pipes or line ends were in quotes
                return whole
        for index, cell in enumerate(cells):
            if '\\"' in cell and _BACKSLASHED.fullmatch(cell):
                cell = _with_doubled_quotes(cell)
            if not _QUOTED.fullmatch(cell):
                continue
            if '"' in cell[1:-1]:
                cells[index] = cell[1:-1].replace('""', '"').strip()
            else:
                self._warn_once(
                    number,
                    "quotes around a cell are read as part of it; "
                    "if they are not, save the table as CSV with commas",
                )
        return cells

    def _quoted_rows(self) -> Iterator[list[Row]]:
        """A quoted cell may hold separators and line ends."""
        lines_given = 0

        def lines() -> Iterator[str]:
            nonlocal lines_given
            for block in self._below:
                lines_given += len(block)
                for line in block:
                    yield (self._without_backslashes(line) if '\\"' in line else line) + "\n"

        csv.field_size_limit(max(csv.field_size_limit(), MAX_LINE_CHARACTERS))
        separator = self.dialect.separator
        reader = csv.reader(lines(), delimiter=separator, skipinitialspace=True, strict=True)
        rows: list[Row] = []
        first = place = self.header_line + 1
        block_end = 0
        try:
            for padded in reader:
                block_end = block_end or lines_given
                if any(cells := [*map(str.strip, padded)]):
                    rows.append((place, cells))
                if first + reader.line_num > place + 1:
                    self._check_not_merged(cells, place)
                    if self._last_lines is not None:
                        self._last_lines[place] = first + reader.line_num - 1
                place = first + reader.line_num
                if reader.line_num >= block_end:
                    yield rows
                    rows, block_end = [], 0
        except csv.Error as error:
            raise LafalError(
                f"{self._name}, line {place}: a quoted cell is not closed, or text follows its "
                'closing quote; quote the whole cell and write each " in it as ""'
            ) from error
        yield rows

    def _without_backslashes(self, line: str) -> str:
        """Spark writes a quote within a cell as `\\"`. A line that is right as it stands stays."""
        separator = self.dialect.separator
        if len(_csv_cells(line, separator, strict=True)) == self._width:
            return line
        mended = _with_doubled_quotes(line)
        return mended if _csv_cells(mended, separator, strict=True) else line

    def _check_not_merged(self, cells: list[str], number: int) -> None:
        """Speech that is quoted over several rows is valid CSV too, but as one row."""
        lines = self.dialect.separator.join(cells).split("\n")
        if all(line.count(self.dialect.separator) >= self._width - 1 for line in lines):
            self._warn_once(
                number,
                f"a quoted cell joins {len(lines)} lines that could each be a row; "
                "if they are rows, separate the cells with tabs or | instead",
            )

    def _warn_once(self, number: int, message: str) -> None:
        if not self._warned:
            self._warned = True
            logger.warning("%s, line %d: %s", self._name, number, message)


def likeliest_separator(lines: list[str]) -> str | None:
    """The separator that splits most of some lines, and most evenly."""
    filled = [line for line in lines if line.strip()]

    def evenness(separator: str) -> int:
        widths = [len(_loose_cells(line.strip(), separator)) for line in filled]
        split = [width for width in widths if width > 1]
        if len(split) * 2 <= len(filled):
            return 0
        is_sure = separator == TAB or (separator == PIPE and _is_manifest(filled))
        return len(filled) if is_sure else max(Counter(split).values())

    best = max(_SEPARATORS, key=evenness)
    return best if evenness(best) else None


def _is_manifest(lines: list[str]) -> bool:
    return bool(lines) and all(map(_ID_AND_PIPE.match, lines))


def _with_doubled_quotes(text: str) -> str:
    def doubled(cell: re.Match[str]) -> str:
        return '"{}"'.format(re.sub(r'\\(["\\])', r"\1", cell[1]).replace('"', '""'))

    return _BACKSLASHED.sub(doubled, text)


def _loose_cells(line: str, separator: str) -> list[str]:
    """A first look at one line, for telling headers and separators. It never fails."""
    if '\\"' in line and not _csv_cells(line, separator, strict=True):
        line = _with_doubled_quotes(line)
    if separator == TAB or '"' not in line:
        cells = line.split(separator)
    elif separator == PIPE:
        cells = _csv_cells(line, PIPE, strict=True) or line.split(PIPE)
    else:
        cells = _csv_cells(line, separator, strict=False) or [line]
    return [cell.strip().strip('"').strip() for cell in cells]


def _csv_cells(line: str, separator: str, *, strict: bool) -> list[str]:
    """No cells if the line is not CSV."""
    try:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True, strict=strict))
    except csv.Error:
        return []
