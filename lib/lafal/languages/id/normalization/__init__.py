"""Indonesian text as it is spoken. The first rule that has words for a token wins."""

import re
from collections.abc import Iterator, Sequence

from lafal.languages.id.normalization import amounts, dates, tables, words
from lafal.languages.id.normalization.rules import Rule, word_before
from lafal.text.normalizer import KnownWords

_NUMBER_RULES = (*dates.RULES, *amounts.NUMBER_RULES)
_WORD_RULES = (amounts.MONEY, amounts.UNIT, amounts.TIMES, *words.RULES)

_SHORT_FORMS = frozenset(
    word.lower() for word in (*tables.ABBREVIATIONS, *tables.BEFORE_STOP, *tables.UNITS)
)
_LEADING_WORDS = frozenset(map(str.lower, tables.CURRENCIES)).union(
    tables.BEFORE_NUMBER,
    tables.TIME_CUES,
    tables.DATE_CUES,
    tables.DIGIT_CUES,
    tables.SECTION_CUES,
    tables.SCORE_CUES,
    tables.ROMAN_CUES,
    tables.SERIAL_CUES,
)
_TRAILING_WORDS = frozenset(
    word.lower() for word in (*tables.AFTER_NUMBER, *tables.MONEY_SCALES, *tables.TIME_ZONES)
) | {"rupiah", "dolar", "ribuan", "jutaan", "x", *tables.MONTH_NAMES}

# Begins with one set of characters, which lets the search skip the rest of a line quickly.
_ANCHOR = re.compile(
    r"""[0-9¼-¾⅐-⅞IVXLCM.]
    (?: (?P<number>(?<![A-Z.])[^ ]*)
      | (?<=\ [A-Z])[IVXLCDM]*+(?![a-z])
      | (?P<stop>(?<=\.)(?=\ [a-z0-9(]))
    )""",
    re.VERBOSE,
)
_NEXT = re.compile(r" (?:(?P<dash>[-–] (?=[0-9]))|(?P<digit>[0-9])|(?P<word>[^\W\d_²³]+))")


class IndonesianNormalizer:
    respellings = frozenset([*tables.LETTER_NAMES.values(), *tables.PREFIXES.values()])

    def __init__(self, known: KnownWords) -> None:
        self._known = known

    def is_ordinary(self, word: str) -> bool:
        lower = word.lower()
        return (
            word[1:].islower() and lower not in _SHORT_FORMS and not words.VOWELS.isdisjoint(lower)
        )

    def ties(self, line: str) -> Iterator[int]:
        for anchor in _ANCHOR.finditer(line):
            start, end = anchor.span()
            if anchor.lastgroup == "stop":
                if word_before(line, start) in tables.ABBREVIATIONS:
                    yield end
            elif line.endswith(" ", 0, start) and word_before(line, start) in _LEADING_WORDS:
                yield start - 1
            if anchor.lastgroup == "number" and line[end - 1] not in ",.;:":
                yield from _ties_after(line, end)

    def say(self, text: str, start: int) -> tuple[int, str] | None:
        first = text[start]
        rules: Sequence[Rule] = amounts.SIGN_RULES
        if first.isascii() and first.isalnum():
            rules = _WORD_RULES if first.isalpha() else _NUMBER_RULES
        for rule in rules:
            match = rule.pattern.match(text, start)
            if match and (said := rule.say(match, self._known)):
                return match.end(), said
        return None


def _ties_after(line: str, end: int) -> Iterator[int]:
    """The spaces in `5 km`, `5 juta km`, `5 - 10`, `0812 3456` and `01 Mei`."""
    while following := _NEXT.match(line, end):
        word = (following["word"] or "").lower()
        if following["dash"]:
            yield from (end, end + 2)
        elif following["digit"] or word in _TRAILING_WORDS:
            yield end
        if word not in tables.MONEY_SCALES:
            return
        end = following.end()
