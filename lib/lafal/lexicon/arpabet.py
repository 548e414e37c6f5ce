"""ARPAbet, in which CMUdict and many English lexicons are written, as IPA."""

import re
from collections.abc import Sequence

_VOWELS = {
    "AA": "ɑ",
    "AE": "æ",
    "AH": "ʌ",
    "AO": "ɔ",
    "AW": "aʊ",
    "AY": "aɪ",
    "EH": "ɛ",
    "ER": "ɝ",
    "EY": "eɪ",
    "IH": "ɪ",
    "IY": "i",
    "OW": "oʊ",
    "OY": "ɔɪ",
    "UH": "ʊ",
    "UW": "u",
    "AX": "ə",
    "AXR": "ɚ",
    "IX": "ɪ",
}
_UNSTRESSED = {"AH0": "ə", "ER0": "ɚ"}
_CONSONANTS = {
    **{letter: letter.lower() for letter in "BDFKLMNPSTVWZ"},
    "CH": "tʃ",
    "DH": "ð",
    "G": "ɡ",
    "HH": "h",
    "JH": "dʒ",
    "NG": "ŋ",
    "R": "ɹ",
    "SH": "ʃ",
    "TH": "θ",
    "Y": "j",
    "ZH": "ʒ",
}
_STRESS = {"": "", "0": "", "1": "ˈ", "2": "ˌ"}
_VOWEL = re.compile(f"({'|'.join(_VOWELS)})([012]?)")


def from_arpabet(phones: Sequence[str]) -> tuple[str, ...] | None:
    """With each stress mark on its vowel. None unless all the phones are ARPAbet's.

    In lower case, as Festival writes them, only a vowel shows that they are.
    """
    if any(_VOWEL.fullmatch(phone.upper()) for phone in phones):
        phones = [phone.upper() for phone in phones]
    found = []
    for phone in phones:
        if vowel := _VOWEL.fullmatch(phone):
            found.append(_UNSTRESSED.get(phone) or _STRESS[vowel[2]] + _VOWELS[vowel[1]])
        elif phone in _CONSONANTS:
            found.append(_CONSONANTS[phone])
        else:
            return None
    return tuple(found)
