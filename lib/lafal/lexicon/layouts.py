"""Where each lexicon format keeps the word, the pronunciation and the rest of a row."""

import re
from collections.abc import Callable
from functools import lru_cache
from operator import itemgetter

from lafal.files.grids import column_named
from lafal.files.records import Record, RowError, record_of, text_of
from lafal.lexicon.columns import COLUMNS, DECIMAL, NUMBER, Fields, probability_of

VARIANT_MARK = re.compile(r"(?<=\S)\([0-9]+\)$")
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


def wikipron(cells: list[str]) -> Fields:
    """Word and phones, then perhaps Lafal's own probability and count."""
    if len(cells) == 2 and "." not in cells[1]:
        return cells[0], cells[1], "", "", ""
    word, *rest = cells
    phones, *numbers = list(filter(None, rest)) or [""]
    if not rest or DECIMAL.fullmatch(phones) or (not rest[0] and NUMBER.fullmatch(phones)):
        return word, "", "", "", ""
    if len(numbers) > 2 or not all(map(NUMBER.fullmatch, numbers)):
        raise RowError(
            "more cells than a word, its phones and a probability; put spaces between phones, "
            "or add a header that names the columns word and phones"
        )
    is_count = len(numbers) == 1 and numbers[0].isdigit()
    return word, phones, "", "", numbers[0] if numbers and not is_count else ""


def mfa(cells: list[str]) -> Fields:
    word, *rest = cells
    *numbers, phones = list(filter(None, rest)) or [""]
    if len(numbers) not in (0, 1, 4) or not all(map(NUMBER.fullmatch, numbers)):
        raise RowError("expected a word; none, one or four numbers; and phones, split by tabs")
    if DECIMAL.fullmatch(phones):
        phones = ""
    return word, phones, "", "", _positive(numbers[0]) if numbers else ""


def spaced_mfa(line: str) -> Fields:
    """As MFA itself reads a line with no tabs: decimals after the word are not phones."""
    word, *rest = line.split()
    count = next((i for i, token in enumerate(rest) if not DECIMAL.fullmatch(token)), len(rest))
    return mfa([word, *rest[:count], " ".join(rest[count:])])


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
