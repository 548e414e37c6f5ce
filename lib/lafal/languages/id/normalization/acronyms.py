"""Acronyms, initials, abbreviations, doubled words and words with digits in them."""

import re
from functools import cache

from lafal.languages.id import morphology
from lafal.languages.id.normalization import numerals, short_forms
from lafal.languages.matching import (
    LETTER,
    NUMBER,
    WORD_END,
    Match,
    Rule,
    any_of,
    cue,
)
from lafal.languages.normalizer import KnownWords
from lafal.languages.roman_numerals import ROMAN, is_plainly_roman, roman_value

VOWELS = frozenset("aeiouy")
_ENDING = "(?:nya|ku|mu|lah|kah|pun)"

_ONSET = "(?:[^AEIOU]|[BCFGKP][LR]|[DT]R|S[KPTW]|STR|[CKST]H|N[GY]|SY)"
_SAYABLE = re.compile(
    rf"{_ONSET}?[AEIOU]{{1,2}}(?:(?:NG|[^AEIOU])?{_ONSET}[AEIOU]{{1,2}})*(?:N[GKST]|[KRS][ST]|[^AEIOU])?"
)
_SAYABLE_THREE = re.compile("[^AEIOU][AEIOU][^AEIOUCJQVW]|[AEIOU][^AEIOU][AEIOU]")
_LONG_WORD = 7  # few initialisms are this long
_HUMMED = re.compile("h+m+|m{3,}|p?s{2,}t+|s+h+t*|br{2,}|gr{2,}|z{3,}")

_PARTS = re.compile(rf"[A-Z]+(?={_ENDING}(?![a-z]))|[A-Z]+(?![a-z]{{2}})|[A-Z]?[a-z]+|[0-9]+")
_VERB_PREFIX = re.compile("ber|ter|di|se|mem(?=b)|men(?=[cdj])|meng(?=[gh])|me(?=[lmnrwy])")


def _spelled(letters: str) -> str:
    return " ".join(short_forms.LETTER_NAMES[letter] for letter in letters.lower())


def _letters(word: str, known: KnownWords) -> str:
    """A run of ASCII letters, as a word or by the names of its letters."""
    if known.from_user(word):
        return word
    if len(word) == 1:
        return _spelled(word)
    if word.isupper():
        return word if _is_word(word, known) else _spelled(word)
    lower = word.lower()
    return _spelled(word) if VOWELS.isdisjoint(lower) and not _HUMMED.fullmatch(lower) else word


def _is_word(capitals: str, known: KnownWords) -> bool:
    if capitals in short_forms.SHORT_WORDS:
        return True
    if capitals in short_forms.INITIALISMS or len(capitals) == 2:
        return False
    vowels = sum(letter in VOWELS for letter in capitals.lower())
    if vowels and known.in_lexicon(capitals):
        return True
    if len(capitals) >= _LONG_WORD:
        return vowels >= 2
    return bool((_SAYABLE_THREE if len(capitals) == 3 else _SAYABLE).fullmatch(capitals))


def _parts(match: Match, known: KnownWords) -> str:
    """`KPK`, `KTPnya`, `microSD`, `B1A4`."""
    word = match[0]
    if word in short_forms.TIME_ZONES:
        return short_forms.TIME_ZONES[word]
    if word.isupper() and word.endswith("NYA") and VOWELS.isdisjoint(word[:-3].lower()):
        word = word[:-3] + "nya"
    parts = _PARTS.findall(word)
    has_acronym = any(part.isupper() and len(part) > 1 for part in parts)
    if word.isalpha() and not word.isupper() and (not has_acronym or known.in_lexicon(word)):
        parts = [word]
    return " ".join(
        numerals.integer(part) if part.isdecimal() else _letters(part, known) for part in parts
    )


def _abbreviation(match: Match, known: KnownWords) -> str | None:
    word = match["word"]
    if word.isupper() and word.lower() not in short_forms.IN_CAPITALS:
        return None
    return None if known.from_user(word) else short_forms.ABBREVIATIONS.get(word.lower())


def _before_stop(match: Match, known: KnownWords) -> str | None:
    word = match[1]
    if known.from_user(word):
        return None
    return short_forms.BEFORE_STOP.get(word) or short_forms.BEFORE_STOP.get(
        word[0].lower() + word[1:]
    )


def _before_number(match: Match, known: KnownWords) -> str | None:
    return None if known.from_user(match[1]) else short_forms.BEFORE_NUMBER.get(match[1].lower())


def _ordinal(match: Match, _: KnownWords) -> str | None:
    if match["roman"]:
        return numerals.ordinal(roman_value(match["roman"]))
    parts = numerals.whole_and_decimals(match["number"])
    return numerals.ordinal(parts[0]) if parts and not parts[1] else None


def _roman(match: Match, _: KnownWords) -> str | None:
    """`XIV` is always a number; `X`, `CD` and `DI` only after a word such as `bab`."""
    numeral = match[0]
    is_cued = numeral not in {"C", "D", "L", "M", "DI"} and cue(match) in short_forms.ROMAN_CUES
    return numerals.cardinal(roman_value(numeral)) if is_plainly_roman(numeral) or is_cued else None


def _doubled(match: Match, known: KnownWords) -> str | None:
    """`anak2` is anak-anak, and `berlari2` is berlari-lari."""
    word = match["word"].lower()
    if word in short_forms.LENGTHS and match[0].endswith("²"):
        return f"{word} persegi"
    if not known.in_lexicon(word) and (not match["word"].islower() or VOWELS.isdisjoint(word)):
        return None
    prefix = _VERB_PREFIX.match(word)
    is_affixed = prefix and len(word) - prefix.end() > 3 and word not in _roots()
    again = word[prefix.end() :] if prefix and is_affixed else word
    return f"{word}-{again}{(match['ending'] or '').lower()}"


@cache
def _roots() -> frozenset[str]:
    return frozenset(morphology.roots())


_NOT_A_DEGREE = r"(?<![A-Z]\.)"  # S.Pd. is not `pada`
RULES = (
    Rule(rf"{ROMAN}{WORD_END}(?![0-9])", _roman),
    Rule(
        rf"(?i:ke)(?:-?(?P<number>{NUMBER})|-(?P<roman>{ROMAN}){WORD_END})",
        _ordinal,
    ),
    Rule(r"([A-Za-z]{2,4})(?:\.|(?<=[Nn][Oo]))(?= ?[0-9])", _before_number),
    Rule(r"([A-Za-z]{2,4})\.", _before_stop),
    Rule(rf"(?P<word>(?ai:{any_of(short_forms.OPENERS)})){WORD_END}\.?", _abbreviation),
    # The stop after `dll` also ends the sentence, unless more of the sentence follows.
    Rule(
        rf"{_NOT_A_DEGREE}(?P<word>[A-Za-z]{{2,3}}){WORD_END}(?:\.(?=[,;:)?!]| [a-z0-9(]))?",
        _abbreviation,
    ),
    Rule(rf"([A-Z])\.(?={LETTER})", lambda match, known: _letters(match[1], known)),
    Rule(
        r"[A-Za-z]{2,4}(?=-[A-Za-z])", lambda match, _: short_forms.PREFIXES.get(match[0].lower())
    ),
    Rule(
        rf"(?P<word>[A-Za-z]{{3,50}})[2²](?P<ending>(?ai:{_ENDING}|an))?{WORD_END}(?![.,]?[0-9])",
        _doubled,
    ),
    Rule(rf"[A-Za-z][A-Za-z0-9]*+{WORD_END}(?![.,][0-9])|[A-Za-z]++(?=[0-9²³¼-¾])", _parts),
)
