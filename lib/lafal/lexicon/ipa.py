"""IPA as dictionaries write it: cutting it into phones, and moving its stress marks."""

import re
from collections.abc import Iterable, Sequence
from unicodedata import category, normalize

PRIMARY, SECONDARY = STRESS_MARKS = ("ˈ", "ˌ")
SYLLABLE_BREAK = "."

_TIE_BARS = "\u0361\u035c"
_TONES = "˥˦˧˨˩꜒꜓꜔꜕꜖⁰¹²³⁴⁵⁶⁷⁸⁹⁻0123456789"
_BOUNDARIES = ".‿|‖-/[]"
_VOWELS = "aeiouyæøœɐɑɒɔɘəɚɛɜɝɞɤɨɪɯɵɶʉʊʌʏᵻᵿɿʅAEIOU"
_SYLLABIC = re.compile("[\u0329\u030d]")
_NOT_SYLLABIC = re.compile("[\u032f\u0311]")
_MARKS = frozenset([*STRESS_MARKS, SYLLABLE_BREAK])


def split_ipa(text: str) -> list[str]:
    """Phones, and between them the stress marks and a `.` for each boundary."""
    symbols: list[str] = []
    waiting = ""  # a modifier before its base, as in ⁿd
    open_phone = False
    for symbol in text.replace("'", PRIMARY):
        if symbol in STRESS_MARKS:
            symbols.append(symbol)
        elif symbol in _BOUNDARIES or symbol.isspace():
            symbols.append(SYLLABLE_BREAK)
        elif symbol not in "()" and category(symbol) != "Cf":
            if symbol in _TONES:
                joins = open_phone and symbols[-1][0] in _TONES
            elif category(symbol) in ("Mn", "Mc", "Me", "Lm", "Sk") or symbol == ":":
                if not open_phone:
                    waiting += symbol
                    continue
                joins = True
            else:
                joins = open_phone and symbols[-1][-1] in _TIE_BARS
            if joins:
                symbols[-1] += symbol
            else:
                symbols.append(waiting + symbol)
            waiting, open_phone = "", True
            continue
        open_phone = False
    if waiting and (phones := [at for at, symbol in enumerate(symbols) if symbol not in _MARKS]):
        symbols[phones[-1]] += waiting
    return symbols


def without_marks(symbols: Iterable[str]) -> tuple[str, ...]:
    return tuple(symbol for symbol in symbols if symbol not in _MARKS)


def stress_on_vowels(symbols: Iterable[str]) -> tuple[str, ...]:
    """The phones, with each stress mark as a prefix of the first vowel after it: `p ˈa`."""
    stretches: list[tuple[str, list[str]]] = [("", [])]
    for symbol in symbols:
        if symbol[0] in STRESS_MARKS:
            stretches.append((symbol[0], []))
            symbol = symbol[1:]
        if symbol == SYLLABLE_BREAK:
            stretches.append(("", []))
        elif symbol:
            stretches[-1][1].append(symbol)
    for mark, phones in stretches:
        if mark and phones:
            at = _nucleus(phones)
            phones[at] = mark + phones[at]
    return tuple(phone for _, phones in stretches for phone in phones)


def _nucleus(phones: Sequence[str]) -> int:
    for at, phone in enumerate(phones):
        parts = normalize("NFD", phone)
        base = next((part for part in parts if category(part) != "Lm"), parts)
        if (base in _VOWELS and not _NOT_SYLLABIC.match(parts, 1)) or _SYLLABIC.search(parts):
            return at
    return 0
