"""Indonesian text as it is spoken. The first rule that has words for a token wins."""

import re
from collections.abc import Sequence

from lafal.languages.id.normalization import acronyms, amounts, dates, short_forms
from lafal.languages.matching import Rule, first_said, word_before
from lafal.languages.normalizer import ALWAYS, KnownWords

_NUMBER_RULES = (*dates.RULES, *amounts.NUMBER_RULES)
_WORD_RULES = (amounts.MONEY, amounts.UNIT, amounts.TIMES, *acronyms.RULES)

_SHORT_FORMS = frozenset(
    map(str.lower, short_forms.ABBREVIATIONS | short_forms.BEFORE_STOP | short_forms.UNITS)
)
# No short form is this long, so only a digit or a capital could make such a word special.
_LONG_WORD = re.compile("(?=[A-Za-z]{0,4}[aeiou])[A-Za-z][a-z]{4,}+(?![A-Z0-9²³¼-¾])")
_LEADING_WORDS = frozenset(map(str.lower, short_forms.CURRENCIES)).union(
    short_forms.BEFORE_NUMBER,
    short_forms.TIME_CUES,
    short_forms.DATE_CUES,
    short_forms.DIGIT_CUES,
    short_forms.SECTION_CUES,
    short_forms.SCORE_CUES,
    short_forms.ROMAN_CUES,
    short_forms.SERIAL_CUES,
)
_TRAILING_WORDS = frozenset(
    word.lower()
    for word in (*short_forms.AFTER_NUMBER, *short_forms.MONEY_SCALES, *short_forms.TIME_ZONES)
) | {"rupiah", "dolar", "ribuan", "jutaan", "x", *short_forms.MONTH_NAMES}

_SPECIAL_WORDS = _SHORT_FORMS | _LEADING_WORDS | _TRAILING_WORDS

# Hooks for the spaces in `pukul 7` and `bab X`; in `5 km` and `0812 3456`; and in `- 10`.
_CUE, _NUMBER, _DASH = 2, 4, 8
_DASHES = ("-", "–")
_DIGITS = re.compile("[0-9¼-¾⅐-⅞]")
_ROMAN_START = re.compile("[IVXLCM][IVXLCDM]*+(?![a-z])")
_LETTERS = re.compile(r"[^\W\d_²³]*")


class IndonesianNormalizer:
    respellings = frozenset([*short_forms.LETTER_NAMES.values(), *short_forms.PREFIXES.values()])

    def __init__(self, known: KnownWords) -> None:
        self._known = known

    def are_ordinary(self, words: list[str]) -> list[bool]:
        return [not (word in _SPECIAL_WORDS or acronyms.VOWELS.isdisjoint(word)) for word in words]

    def hooks(self, part: str) -> tuple[int, int]:
        return _left_hooks(part), _right_hooks(part)

    def say(self, text: str, start: int) -> tuple[int, str] | None:
        if _LONG_WORD.match(text, start):
            return None
        first = text[start]
        rules: Sequence[Rule] = amounts.SIGN_RULES
        if first.isascii() and first.isalnum():
            rules = _WORD_RULES if first.isalpha() else _NUMBER_RULES
        return first_said(rules, text, start, self._known)


def _left_hooks(part: str) -> int:
    if _DIGITS.match(part):
        return _CUE | _NUMBER | _DASH
    word = _LETTERS.match(part)
    follows_number = part in _DASHES or (word and word[0].lower() in _TRAILING_WORDS)
    return _CUE * bool(_ROMAN_START.match(part)) | _NUMBER * bool(follows_number)


def _right_hooks(part: str) -> int:
    if not part or part[-1].isspace():
        return 0
    if part.endswith(".") and word_before(part, len(part) - 1) in short_forms.ABBREVIATIONS:
        return ALWAYS
    is_amount = _DIGITS.search(part.rsplit(None, 1)[-1]) and part[-1] not in ",.;:"
    return (
        _CUE * (word_before(part, len(part)) in _LEADING_WORDS)
        | _NUMBER * bool(is_amount or part.lower() in short_forms.MONEY_SCALES)
        | _DASH * (part in _DASHES)
    )
