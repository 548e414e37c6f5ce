"""Indonesian text as it is spoken. The first rule that has words for a token wins."""

import re
from functools import cache

from lafal.languages.id.normalization import (
    acronyms,
    amounts,
    chat,
    cues,
    dates,
    informal,
    names,
    numerals,
    pairs,
    short_forms,
    shorthand,
)
from lafal.languages.matching import first_said, word_before
from lafal.languages.normalizer import ALWAYS, KnownWords, Said

_NUMBER_RULES = (
    pairs.RATIO,
    *dates.RULES,
    *amounts.CODE_RULES,
    *pairs.RULES,
    *amounts.NUMBER_RULES,
)
_SIGN_RULES = (*dates.SIGN_RULES, *amounts.SIGN_RULES)

_SHORT_FORMS = frozenset(
    map(str.lower, short_forms.ABBREVIATIONS | short_forms.BEFORE_STOP | short_forms.UNITS)
)
_LEADING_WORDS = frozenset(map(str.lower, short_forms.CURRENCIES)).union(
    short_forms.BEFORE_NUMBER,
    *(cues.TIME, cues.DATE, cues.DIGITS, cues.HOTLINE, cues.SECTION),
    *(cues.SERIAL, cues.SCORE, cues.RATIO, cues.ROMAN, {"boeing", "m"}),
)
_TRAILING_WORDS = frozenset(
    word.lower()
    for word in (*short_forms.AFTER_NUMBER, *short_forms.MONEY_SCALES, *short_forms.TIME_ZONES)
) | {"rupiah", "dolar", "ribuan", "jutaan", "x", "h", *short_forms.MONTH_NAMES}
_BY_NEIGHBOURS = frozenset(["saw", "wa", "kh", *shorthand.SCHOOLS])
_YEAR_WORDS = cues.YEAR - {"ke"}
_SPECIAL_WORDS = _SHORT_FORMS | _LEADING_WORDS | _YEAR_WORDS | _TRAILING_WORDS | _BY_NEIGHBOURS
# Those that some rule rewrites; the others only tell how their neighbours are read.
_SPELLED_OUT = _SHORT_FORMS.union(
    map(str.lower, short_forms.AFTER_NUMBER | short_forms.TIME_ZONES | short_forms.BEFORE_NUMBER),
    map(str.lower, short_forms.CURRENCIES),
    _BY_NEIGHBOURS,
)

# Hooks, and the spaces that they see across.
_CUE = 2  # pukul 7, bab X
_NUMBER = 4  # 5 km, 0812 3456
_DASH = 8  # - 10
_THOUSANDS = 16  # the mistyped Rp 50. 000
_YEAR = 32  # tahun 70 M; other years show their era without the word
_JOINERS = ("-", "–", ":", "/")
_DIGITS = re.compile("[0-9¼-¾⅐-⅞]")
_ROMAN_START = re.compile("[IVXLCM][IVXLCDM]*+(?![a-z])")
_LETTERS = re.compile(r"[^\W\d_²³]*")
_LONE_LETTER = f"[{''.join(shorthand.LETTERS)}]"
_PAIR = "[0-9]{1,3}[-–/:][0-9]"
# Parts whose reading depends on whatever word comes before, and on whatever comes after.
_LOOKS_BACK = re.compile(
    rf"\(?{_PAIR}|H\.|M[1-9]|(?:[IVXM]|{_LONE_LETTER}|[KkCc]m|dr|saw|[Ss]m[ap])(?![^\W_])"
)
_LOOKS_AHEAD = re.compile(
    r"[0-9][-–/][0-9][0-9.,]*\Z"
    rf"|(?<![\w.])(?:[IVXH]\.?|K\.?H\.?|{_LONE_LETTER}|i|[KkCc]m|[Dd]r|[Nn]o\.?|wa|[Ss]m[ap])\Z"
)

# Most tokens are a whole word or number that few rules, or none, need be tried on.
_BARE_WORD = re.compile(r"(?<!\.)(?![IVXLCDM]+\b)[A-Za-z]{2,}+(?=[,.:;?!)\]\"”]*+(?:\Z|\s))")
# A lower-case word, or one with a capital, that may also be half of a compound: `anak-anak`.
_PLAIN_WORD = re.compile(r"(?<!\.)[A-Za-z][a-z]{2,}+(?=[,.:;?!)\]\"”]*+(?:\Z|\s)|-[a-z]{2})")
_INNER_HYPHEN = re.compile("(?<=[a-z])-[a-z]{3,}+(?![0-9$.])")
_BARE_NUMBER = re.compile(
    r"(?:\A|(?<=\A\()|(?<=[a-z] ))[1-9][0-9]{0,5}+(?=%|[,.;?!)]*+\Z| (?P<next>[A-Za-z]++))"
)
_CODE_CUES = cues.DIGITS | cues.HOTLINE | {"boeing"}


class IndonesianNormalizer:
    """Spells out numbers, dates, money, units, abbreviations, acronyms and informal spelling."""

    respellings = informal.RESPELLINGS.union(
        short_forms.LETTER_NAMES.values(), short_forms.PREFIXES.values(), ["nét"]
    )
    parts_compounds = True

    def __init__(self, known: KnownWords) -> None:
        self._known = known
        self._informal = informal.InformalSpelling(known)
        self._spelling_rules = acronyms.spelling_rules(self._informal)
        self._word_rules = (
            *(*chat.RULES, *dates.WORD_RULES, *amounts.WORD_RULES, *names.RULES),
            *(acronyms.doubling_rule(self._informal), *acronyms.ABBREVIATION_RULES),
            *self._spelling_rules,
        )

    def are_ordinary(self, words: list[str]) -> list[bool]:
        listed, unlisted = _listed_words(), self._informal.unlisted_among(words)
        return [not (word in listed or word in unlisted) for word in words]

    def hooks(self, part: str) -> tuple[int, int]:
        if part.isdecimal() and part.isascii():
            return _number_hooks(part), _NUMBER
        return _left_hooks(part), _right_hooks(part)

    def say(self, text: str, start: int) -> Said | None:
        first = text[start]
        if not (first.isascii() and first.isalnum()):
            signs = dates.SIGN_RULES if _INNER_HYPHEN.match(text, start) else _SIGN_RULES
            return first_said(signs, text, start, self._known)
        if first.isalpha():
            if (word := _PLAIN_WORD.match(text, start)) and _is_beyond_doubt(word[0].lower()):
                return None
            word = _BARE_WORD.match(text, start)
            is_bare = word and word[0].lower() not in _SPELLED_OUT
            rules = self._spelling_rules if is_bare else self._word_rules
            return first_said(rules, text, start, self._known)
        number = _BARE_NUMBER.match(text, start)
        is_day = number and number["next"] and number["next"].lower() in short_forms.MONTH_NAMES
        if number and not is_day and word_before(text, start) not in _CODE_CUES:
            return Said(number.end(), numerals.cardinal(int(number[0])))
        return first_said(_NUMBER_RULES, text, start, self._known)


@cache
def _listed_words() -> frozenset[str]:
    return _SPECIAL_WORDS.union(informal.listed_words(), short_forms.PREFIXES)


def _is_beyond_doubt(word: str) -> bool:
    """Whether no rule needs trying on a word: it is neither listed nor oddly spelled."""
    return not (word in _listed_words() or informal.is_odd(word))


def _number_hooks(part: str) -> int:
    is_round = part.endswith(("00", "50"))
    return (
        _CUE
        | _NUMBER
        | _DASH
        | _THOUSANDS * part.startswith("00", 1)
        | _YEAR * (len(part) < 3 or is_round)
    )


def _left_hooks(part: str) -> int:
    looks_back = ALWAYS if _LOOKS_BACK.match(part) else 0
    if _DIGITS.match(part):
        return looks_back | _number_hooks(part)
    letters = _LETTERS.match(part)
    word = letters[0].lower() if letters else ""
    return (
        looks_back
        | _CUE * bool(_ROMAN_START.match(part))
        | _NUMBER * (part in _JOINERS or word in _TRAILING_WORDS)
        | _DASH * (word == "rp" or part == "/" or part.startswith(("$", "US$")))
    )


def _right_hooks(part: str) -> int:
    if not part or part[-1].isspace():
        return 0
    is_word = part.isascii() and part.isalpha()
    word = part.lower() if is_word else word_before(part, len(part))
    if (part[-1] == "." and word in short_forms.ABBREVIATIONS) or part == "/":
        return ALWAYS
    if len(word) <= 3 and _LOOKS_AHEAD.search(part, max(0, len(part) - 20)):
        return ALWAYS
    is_amount = _DIGITS.search(part.rsplit(None, 1)[-1]) and part[-1] not in ",.;:"
    return (
        _CUE * (word in _LEADING_WORDS)
        | _NUMBER * bool(is_amount or part.lower() in short_forms.MONEY_SCALES)
        | _DASH * (part in _JOINERS or bool(is_amount and part[-1] in "-–"))
        | _YEAR * (word in _YEAR_WORDS)
        | _THOUSANDS * (part[-1] == "." and part[-2:-1].isdecimal())
    )
