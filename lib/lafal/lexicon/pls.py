"""What a W3C PLS lexicon says about itself: its alphabet and its language."""

import re
from collections.abc import Collection
from typing import NamedTuple, Self
from unicodedata import normalize

from lafal.errors import LafalError

FOOTER = "</lexicon>\n"

_IPA = re.compile("[a-zæðøħŋœǀ-ǃɐ-\u0322\u0324-\u036fβθχᴀ-ᶿ‖|‿⁰-ⁿ¹²³↑↓↗↘ⱱ꜀-ꜟ.]+")
_SPELLED_PHONES = frozenset(["ch", "sh", "zh", "jh", "hh", "ng", "ny", "sy", "ax"])
_ARPABET = re.compile("ˈ?ˌ?[A-Z]{1,3}[012]?")
_OTHER_ALPHABET = re.compile("x-[A-Za-z0-9]+(-[A-Za-z0-9]+)*")
_LANGUAGE_TAG = re.compile("[A-Za-z]{1,8}(-[A-Za-z0-9]{1,8})*")
_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"})


class PlsLabels(NamedTuple):
    """The attributes of the `<lexicon>` element."""

    alphabet: str = "ipa"
    language: str = "und"

    @classmethod
    def of(cls, phones: Collection[str], language: str, alphabet: str | None = None) -> Self:
        """For a lexicon with these phones. Its alphabet is told from them, unless it is given."""
        language = "und" if language == "generic" else language
        if not _LANGUAGE_TAG.fullmatch(language):
            raise LafalError(f"{language!r} is no language tag; write one such as id or en-US")
        foreign = sorted(phone for phone in phones if not _IPA.fullmatch(normalize("NFD", phone)))
        if alphabet is None:
            is_arpabet = all(map(_ARPABET.fullmatch, phones)) and not {"AH", "AH0"}.isdisjoint(
                phones
            )
            is_ipa = not foreign and _SPELLED_PHONES.isdisjoint(phones)
            alphabet = "ipa" if is_ipa else "x-arpabet" if is_arpabet else "x-lafal"
        elif alphabet == "ipa" and foreign:
            raise LafalError(f"the phone {foreign[0]!r} is not IPA; name the alphabet as x-NAME")
        elif alphabet != "ipa" and not _OTHER_ALPHABET.fullmatch(alphabet):
            raise LafalError(f"PLS has no alphabet {alphabet!r}; write ipa, or x-NAME for another")
        return cls(alphabet, language)

    @property
    def header(self) -> str:
        return (
            '<?xml version="1.0" encoding="UTF-8"?>\n'
            f'<lexicon version="1.0" alphabet="{self.alphabet}" xml:lang="{self.language}" '
            'xmlns="http://www.w3.org/2005/01/pronunciation-lexicon">\n'
        )

    @property
    def gap(self) -> str:
        """What stands between phones. In IPA, a synthesizer may take a space for a word break."""
        return "" if self.alphabet == "ipa" else " "


def escaped(text: str) -> str:
    return text.translate(_ESCAPES)
