"""Where each lexicon format keeps the word, the pronunciation and the rest of a row."""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import takewhile
from operator import itemgetter

from lafal.files.grids import Row, column_named
from lafal.files.records import Record, RowError, record_of, text_of
from lafal.lexicon.columns import COLUMNS, DECIMAL, NUMBER, Fields, probability_of
from lafal.lexicon.phone_shapes import looks_like_phones, looks_like_pronunciation

VARIANT_MARK = re.compile(r"(?<=\S)[(（][0-9]+[)）]$")
CMUDICT_COMMENT = re.compile(r"\s#(?:\s|$)")


def under_header(header: list[str]) -> Callable[[list[str]], Fields | None]:
    width = len(header)
    places = [column_named(header, names) for names in COLUMNS]
    pick = itemgetter(*(width if place is None else place for place in places))
    padding = [""] * (width + 1)

    def fields(cells: list[str]) -> Fields | None:
        if len(cells) > width and any(cells[width:]):
            raise RowError(
                f"{len(cells)} cells under a header of {width}; put spaces between phones, "
                "and quotes around a cell that holds the separator"
            )
        return None if cells == header else pick(cells + padding)  # joined files repeat it

    return fields


class Headerless:
    """Rows of cells with no header, where only their look tells phones from numbers and notes."""

    def __init__(self, rows: Sequence[Row] = ()) -> None:
        wide = [list(filter(None, cells[1:])) for _, cells in rows if len(cells) > 2]
        self._has_decimals = any(DECIMAL.fullmatch(cell) for cells in wide for cell in cells[1:2])
        noted = (
            cells for cells in wide if cells and " " in cells[0] and not NUMBER.fullmatch(cells[-1])
        )
        self._note_cells = max(map(len, noted), default=1) - 1
        self.noted: set[str] = set()  # the words whose rows had notes

    def wikipron(self, cells: list[str]) -> Fields:
        """Word and phones, then perhaps Lafal's own probability and count, or notes."""
        if len(cells) == 2 and "." not in cells[1]:
            return cells[0], cells[1], "", "", ""
        word, *rest = cells
        first, *others = list(filter(None, rest)) or [""]
        if not rest or DECIMAL.fullmatch(first) or (not rest[0] and NUMBER.fullmatch(first)):
            return word, "", "", "", ""
        if others and word.startswith('"') and first.endswith('"'):
            raise RowError(f"{word[:60]!r} holds a tab; write one word a row")
        numbers = list(takewhile(NUMBER.fullmatch, others[:2]))
        phones = self._phones(word, [first, *others[len(numbers) :]], may_be_spread=not numbers)
        is_count = len(numbers) == 1 and numbers[0].isdigit()
        if is_count and self._has_decimals and numbers[0] in ("0", "1"):
            is_count = False
        return word, phones, "", "", numbers[0] if numbers and not is_count else ""

    def mfa(self, cells: list[str]) -> Fields:
        word, *rest = cells
        rest = list(filter(None, rest)) or [""]
        numbers = list(takewhile(NUMBER.fullmatch, rest[:-1]))
        if len(numbers) not in (0, 1, 4):
            raise RowError("expected a word; none, one or four numbers; and phones, split by tabs")
        phones = self._phones(word, rest[len(numbers) :], may_be_spread=True)
        if DECIMAL.fullmatch(phones):
            phones = ""
        return word, phones, "", "", _positive(numbers[0]) if numbers else ""

    def _phones(self, word: str, cells: list[str], may_be_spread: bool) -> str:
        """The first cell, if notes follow it; all of them, if each is a phone."""
        first, *others = cells
        if not others:
            return first
        is_spread = may_be_spread and len(others) > self._note_cells
        if is_spread and " " not in "".join(cells) and looks_like_phones(cells):
            return " ".join(cells)
        is_evident = " " in first and looks_like_phones(first.split())
        if any(
            looks_like_pronunciation(cell) and (" " in cell or not is_evident) for cell in others
        ):
            raise RowError(
                "more than one cell could hold the phones; give each variant a row, "
                "or add a header that names the columns word and phones"
            )
        self.noted.add(word)
        return first


def spaced_mfa(line: str) -> Fields:
    """As MFA itself reads a line with no tabs: decimals after the word are not phones."""
    start, _, phones = line.strip().partition("\t")
    if phones and " " in start:  # Kaldi's lexiconp_silprob.txt
        return Headerless().mfa([*start.split(), phones.strip()])
    word, *rest = line.split()
    count = next((i for i, token in enumerate(rest) if not DECIMAL.fullmatch(token)), len(rest))
    return Headerless().mfa([word, *rest[:count], " ".join(rest[count:])])


def kaldi(line: str) -> Fields:
    word, *phones = line.split()
    return word, " ".join(phones), "", "", ""


def kaldi_prob(line: str) -> Fields:
    word, probability, phones, *_ = *line.split(maxsplit=2), "", ""
    return word, phones.strip(), "", "", _positive(probability) if probability else ""


def cmudict(line: str) -> Fields | None:
    if line.lstrip().startswith(";;;"):
        return None
    word, phones, *_ = kaldi(line)
    phones = CMUDICT_COMMENT.split(f" {phones}", maxsplit=1)[0].strip()
    return VARIANT_MARK.sub("", word), phones, "", "", ""


def json_line(line: str) -> Fields:
    return record(record_of(line))


def record(values: Record) -> Fields:
    word, phones, syllables, fold, probability = (
        None if key is None else values[key] for key in _keys(tuple(values))
    )
    if values.get("flag"):
        syllables = None  # those of the nearest known letters, which need not spell the word
    return (
        text_of(word),
        text_of(phones, " "),
        text_of(syllables, "."),
        text_of(fold),
        text_of(probability),
    )


@lru_cache(maxsize=16)
def _keys(names: tuple[str, ...]) -> list[str | None]:
    places = (column_named(names, wanted) for wanted in COLUMNS)
    return [None if place is None else names[place] for place in places]


def _positive(probability: str) -> str:
    if not probability_of(probability):
        raise RowError("the probability must be above 0; raise it, or remove the row")
    return probability
