"""Indonesian text as it is spoken. The first rule that has words for a token wins."""

import re
from collections.abc import Iterator, Sequence

from lafal.languages.id.normalization import amounts, dates, letters, tables
from lafal.languages.id.normalization.rules import Rule, word_before
from lafal.text.normalizer import KnownWords

_NUMBER_RULES = (*dates.RULES, *amounts.NUMBER_RULES)
_WORD_RULES = (amounts.MONEY, amounts.UNIT, amounts.TIMES, *letters.RULES)

_SHORT_FORMS = frozenset(map(str.lower, tables.ABBREVIATIONS | tables.BEFORE_STOP | tables.UNITS))
# No short form is this long, so only a digit or a capital could make such a word special.
_LONG_WORD = re.compile("(?=[A-Za-z]{0,4}[aeiou])[A-Za-z][a-z]{4,}+(?![A-Z0-9²])")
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
    (?: (?P<number>(?<![A-Z.])\S*)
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

    def are_ordinary(self, words: list[str]) -> list[bool]:
        return [not (word in _SHORT_FORMS or letters.VOWELS.isdisjoint(word)) for word in words]

    def ties(self, text: str) -> set[int]:
        ties = set()
        for anchor in _ANCHOR.finditer(text):
            start, end = anchor.span()
            if anchor.lastgroup == "stop":
                if word_before(text, start) in tables.ABBREVIATIONS:
                    ties.add(end)
            elif text.endswith(" ", 0, start) and word_before(text, start) in _LEADING_WORDS:
                ties.add(start - 1)
            if anchor.lastgroup == "number" and text[end - 1] not in ",.;:":
                ties.update(_ties_after(text, end))
        return ties

    def say(self, text: str, start: int) -> tuple[int, str] | None:
        if _LONG_WORD.match(text, start):
            return None
        first = text[start]
        rules: Sequence[Rule] = amounts.SIGN_RULES
        if first.isascii() and first.isalnum():
            rules = _WORD_RULES if first.isalpha() else _NUMBER_RULES
        for rule in rules:
            match = rule.pattern.match(text, start)
            if match and (said := rule.say(match, self._known)):
                return match.end(), said
        return None


def _ties_after(text: str, end: int) -> Iterator[int]:
    """The spaces in `5 km`, `5 juta km`, `5 - 10`, `0812 3456` and `01 Mei`."""
    while following := _NEXT.match(text, end):
        word = (following["word"] or "").lower()
        if following["dash"]:
            yield from (end, end + 2)
        elif following["digit"] or word in _TRAILING_WORDS:
            yield end
        if word not in tables.MONEY_SCALES:
            return
        end = following.end()
