"""Sequences of Tamil signs that no word can hold, as OCR and old fonts leave them."""

import re

from lafal.languages.description import Mended
from lafal.languages.ta.letters import UNITS

_SIGN = f"[{''.join(UNITS.signs)}]"
_STRAY_SIGN = re.compile(f"(?<![{UNITS.consonants}]){_SIGN}")

_KAAL, _E, _EE, _O, _OO = "\u0bbe\u0bc6\u0bc7\u0bca\u0bcb"
# Without its foot ர looks like the sign for ஆ, which also forms the right half of two other signs.
_WITH_RA = {_KAAL: "ர", _O: f"{_E}ர", _OO: f"{_EE}ர"}
_RA_TYPED_AS_KAAL = re.compile(f"[{''.join(_WITH_RA)}](?=[\u0bcd\u0bbf\u0bc0])")
_REPEATED_SIGN = re.compile(f"(?!{_KAAL})({_SIGN})\\1+")  # a second kaal may be ர


def mended(words: list[str]) -> dict[int, Mended]:
    if not _STRAY_SIGN.search("\n".join(words)):
        return {}
    return {at: _mended(word) for at, word in enumerate(words) if _STRAY_SIGN.search(word)}


def _mended(word: str) -> Mended:
    word = _REPEATED_SIGN.sub(r"\1", word)
    word = word.replace(_KAAL + _E, _O).replace(_KAAL + _EE, _OO)  # halves in the wrong order
    word = _RA_TYPED_AS_KAAL.sub(lambda sign: _WITH_RA[sign[0]], word)
    return Mended(word, is_possible=not _STRAY_SIGN.search(word))
