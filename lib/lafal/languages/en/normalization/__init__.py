"""English text as it is spoken. The first rule that has words for a token wins."""

import re
from collections.abc import Sequence

from lafal.languages.en.normalization import acronyms, amounts, dates, short_forms
from lafal.languages.matching import Rule, first_said, word_before
from lafal.languages.normalizer import ALWAYS, KnownWords, Said

_NUMBER_RULES = (*dates.NUMBER_RULES, *amounts.NUMBER_RULES)
_WORD_RULES = (amounts.MONEY, *dates.WORD_RULES, *amounts.WORD_RULES, *acronyms.RULES)

_VOWELS = frozenset("aeiouy")
_BEFORE_ANYTHING = frozenset([*short_forms.ABBREVIATIONS, *short_forms.BEFORE_STOP])
_LEADING_WORDS = frozenset(map(str.lower, short_forms.CURRENCIES)).union(
    short_forms.BEFORE_NUMBER,
    short_forms.MONTH_NAMES,
    short_forms.NUMBERED,
    short_forms.MONARCHS,
)
_TRAILING_WORDS = frozenset(map(str.lower, short_forms.UNITS)).union(
    short_forms.MONEY_SCALES, short_forms.MONTH_NAMES, ("a", "p", "am", "pm", "x", "ad", "bc")
)
_SPECIAL_WORDS = _BEFORE_ANYTHING | _LEADING_WORDS | _TRAILING_WORDS

# Hooks for the spaces in `May 5` and `Henry V`; in `5 km`; in `- 10`; and in `TELL US` and `IT IS`.
_CUE, _NUMBER, _DASH, _AFTER_CAPITALS, _BEFORE_CAPITALS = 2, 4, 8, 16, 32
_DASHES = ("-", "–")
_DIGITS = re.compile("[0-9¼-¾⅐-⅞]")
_ROMAN_START = re.compile("[IVXLC]++(?![a-z])")
_LETTERS = re.compile(r"[^\W\d_²³]*")


class EnglishNormalizer:
    """Spells out numbers, dates, money, units, abbreviations and acronyms."""

    respellings: frozenset[str] = frozenset()
    parts_compounds = True

    def __init__(self, known: KnownWords) -> None:
        self._known = known

    def are_ordinary(self, words: list[str]) -> list[bool]:
        return [not (word in _SPECIAL_WORDS or _VOWELS.isdisjoint(word)) for word in words]

    def hooks(self, part: str) -> tuple[int, int]:
        left, right = _left_hooks(part), _right_hooks(part)
        if part.isupper():
            is_ambiguous = part.strip("\"'(),.:;?!") in short_forms.WORDS_OR_INITIALS
            left |= _BEFORE_CAPITALS | _AFTER_CAPITALS * is_ambiguous
            right |= _AFTER_CAPITALS | _BEFORE_CAPITALS * is_ambiguous
        return left, right

    def say(self, text: str, start: int) -> Said | None:
        first = text[start]
        rules: Sequence[Rule] = amounts.SIGN_RULES
        if first.isascii() and first.isalnum():
            rules = _WORD_RULES if first.isalpha() else _NUMBER_RULES
        return first_said(rules, text, start, self._known)


def _left_hooks(part: str) -> int:
    if _DIGITS.match(part):
        return _CUE | _NUMBER | _DASH
    word = _LETTERS.match(part)
    if word and word[0] == "A":
        return ALWAYS
    follows_number = part in _DASHES or part.startswith("°")
    follows_number |= bool(word and word[0].lower() in _TRAILING_WORDS)
    return _CUE * bool(_ROMAN_START.match(part)) | _NUMBER * follows_number


def _right_hooks(part: str) -> int:
    if not part or part[-1].isspace():
        return 0
    last_word = word_before(part, len(part))
    if (
        last_word in _BEFORE_ANYTHING
        or part in ("A", "I")
        or part.endswith(("e.g.", "i.e.", ".m."))
    ):
        return ALWAYS
    is_amount = _DIGITS.search(part.rsplit(None, 1)[-1]) and part[-1] not in ",.;:"
    return (
        _CUE * (last_word in _LEADING_WORDS)
        | _NUMBER * bool(is_amount or part.lower() in short_forms.MONEY_SCALES)
        | _DASH * (part in _DASHES)
    )
