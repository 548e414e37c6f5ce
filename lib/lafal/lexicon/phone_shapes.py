"""What phones look like, for telling them from words, notes and whole pronunciations."""

import re
from collections.abc import Sequence
from unicodedata import category, east_asian_width

from lafal.lexicon.columns import NUMBER

_IPA_ONLY = re.compile("[\u0250-\u02bb\u02bd-\u02ff\u0329\u032a\u032f\u0361ŋθðæ]")
_CODED = re.compile(
    "(A[AEHOWXY]|[CDHJSTZ]H|E[HRY]|I[HXY]|NG|O[WY]|U[HW]|SIL|SPN|NSN|.+[0-9])(_[BEIS])?"
)
_TAG = re.compile(r"<.+>|\[.+\]|\{.+\}|\(.+\)|![A-Za-z]+")


def letters_in(phone: str) -> int:
    """Not counting diacritics, modifier letters and digits."""
    return sum(category(symbol) in ("Ll", "Lu", "Lo") for symbol in phone)


def is_tag(word: str) -> bool:
    """Whether a headword stands for a noise or an unknown word: `<unk>`, `[laughter]`, `!SIL`."""
    return bool(_TAG.fullmatch(word))


def has_ipa(text: str) -> bool:
    """Whether it has a symbol that ordinary spelling hardly uses."""
    return bool(_IPA_ONLY.search(text))


def is_enclosed(text: str) -> bool:
    return len(text) > 1 and text[0] + text[-1] in ("//", "[]")


def looks_like_phones(tokens: Sequence[str]) -> bool:
    """None is as long as most words, and at least half could be nothing but a phone."""
    if not tokens or max(map(letters_in, tokens)) > 4:
        return False
    evident = sum(map(_is_evident_phone, tokens))
    return evident * 2 >= len(tokens) and not any(map(_is_wordlike, tokens))


def looks_like_pronunciation(text: str) -> bool:
    """Two phones or more, with spaces between or as unbroken IPA."""
    tokens = text.split()
    if len(tokens) == 1:
        return is_enclosed(text) or (has_ipa(text) and text == text.lower())
    return is_enclosed(text) or (
        looks_like_phones(tokens) and not all(map(NUMBER.fullmatch, tokens))
    )


def _is_evident_phone(token: str) -> bool:
    is_letter = letters_in(token) <= 1 and east_asian_width(token[0]) != "W"
    return is_letter or has_ipa(token) or bool(_CODED.fullmatch(token))


def _is_wordlike(token: str) -> bool:
    return len(token) > 3 and token.isascii() and token.isalpha()
