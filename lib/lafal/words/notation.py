"""The last stage for a word: how its pronunciation is written."""

import inspect
import re
import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields
from functools import cache
from typing import Any

from lafal.errors import LafalError, UnknownOptionError, unknown_choice
from lafal.languages.description import Language
from lafal.lexicon.spellings import POINT

STRESS = "ˈ"
STRESS_MARKS = "ˈˌ"
SYMBOL_SETS = ("ipa", "espeak")

_VOWELS = frozenset("aeiouyæøœɐɑɒɔəɘɚɛɜɝɞɤɨɪɯɵɶʉʊʌʏ")
# What voices that were trained on espeak-ng's output have ids for, apart from punctuation.
_ESPEAK_SYMBOLS = frozenset(
    "abcdefhijklmnopqrstuvwxyzæðøħŋœǀǁǂǃɐɑɒɓɔɕɖɗɘəɚɛɜɞɟɠɡɢɣɤɥɦɧɨɪɫɬɭɮɯɰɱɲɳɴɵɶɸɹɺɻɽɾʀʁʂʃʄʈʉʊʋʌʍʎʏ"
    "ʐʑʒʔʕʘʙʛʜʝʟʡʢβθχᵻⱱʰʲˤ˞ˈˌːˑ\u0303\u0327\u0329" + POINT
)
_ESPEAK_SPELLINGS = str.maketrans({"g": "ɡ", "ɝ": "ɜː", "ʧ": "tʃ", "ʤ": "dʒ", "ʦ": "ts"})
_DETAIL = re.compile("[\u02b0-\u036f]")  # modifiers and diacritics


@dataclass(frozen=True)
class Notation:
    """How phonemes are written. The fields are the options in Python, in commands and on Spark."""

    diphthongs: bool = False
    syllable_breaks: bool = False  # a "." among the phones, between syllables
    stress: bool = False  # a mark before the stressed vowel
    symbols: str = "ipa"  # the model's own, or "espeak" for only those that such voices know
    # These three concern running text.
    phone_separator: str = ""
    word_separator: str | None = None  # None keeps the text's own spacing
    drop_unspoken: bool = False  # leave only phonemes, single spaces and common marks

    def __post_init__(self) -> None:
        if self.symbols not in SYMBOL_SETS:
            raise unknown_choice("set of symbols", self.symbols, SYMBOL_SETS)
        for field in fields(self):
            value = getattr(self, field.name)
            is_given = field.name.endswith("separator") and value != field.default
            if is_given and not (isinstance(value, str) and len(f"<{value}>".splitlines()) == 1):
                raise LafalError(f"{field.name} must be text without a line break, not {value!r}")


PLAIN = Notation()


def notation_of(function: Callable[..., object], /, *first: bool, **options: Any) -> Notation:
    """From the keywords that a public `function` does not name itself."""
    known = [field.name for field in fields(Notation)]
    if unknown := [name for name in options if name not in known]:
        named = inspect.signature(function).parameters.values()
        known[:0] = [own.name for own in named if own.default is not own.empty]
        raise UnknownOptionError(*unknown_choice("option", unknown[0], dict.fromkeys(known)).args)
    return Notation(*first, **options)  # type: ignore[arg-type]


def syllables_of(classes: Sequence[str], pointed: str, language: Language) -> list[list[str]]:
    """The phones of each syllable, from those of each letter."""
    syllables: list[list[str]] = []
    carried: list[str] = []
    start = 0
    for size in map(len, pointed.split(POINT)):
        own = classes[start : start + size]
        start += size
        phones = carried + " ".join(own).split()
        # The ʔ of `saat` is aligned with the first a, but it opens the second syllable.
        last = own[-1].split() if own and start < len(classes) else []
        carried = [phones.pop()] if len(last) > 1 and last[-1] in language.trailing_phones else []
        if phones:
            syllables.append(phones)
    return syllables


def by_syllables(syllables: list[list[str]], language: Language, notation: Notation) -> str:
    """A word's phones, with whichever of diphthongs, stress by rule and breaks are asked for."""
    if notation.diphthongs:
        syllables = [_with_diphthongs(phones, language) for phones in syllables]
    if notation.stress and language.stressed_vowel:
        # Where each vowel stands; the second of a diphthong does not count.
        places = [
            (phones, at)
            for phones in syllables
            for at, phone in enumerate(phones)
            if phone[0] in _VOWELS and not (at and (phones[at - 1], phone) in language.diphthongs)
        ]
        if places and not any(STRESS in phone for phones in syllables for phone in phones):
            phones, at = places[language.stressed_vowel([own[at] for own, at in places])]
            phones[at] = STRESS + phones[at]
    return (f" {POINT} " if notation.syllable_breaks else " ").join(map(" ".join, syllables))


def without_stress(phones: str) -> str:
    return phones.replace(STRESS_MARKS[0], "").replace(STRESS_MARKS[1], "")


def for_espeak(phones: str, language: Language) -> str:
    """Respelled as espeak-ng would, and without the diacritics that it never writes."""
    own = language.espeak_phones
    return " ".join(filter(None, (_for_espeak(own.get(p, p)) for p in phones.split())))


def unknown_to_espeak(symbols: frozenset[str]) -> list[str]:
    return sorted(symbols - _ESPEAK_SYMBOLS)


@cache
def _for_espeak(phone: str) -> str:
    symbols = unicodedata.normalize("NFD", phone).translate(_ESPEAK_SPELLINGS)
    return _DETAIL.sub(lambda mark: mark[0] * (mark[0] in _ESPEAK_SYMBOLS), symbols)


def _with_diphthongs(phones: list[str], language: Language) -> list[str]:
    joined = phones[:1]
    for phone in phones[1:]:
        if diphthong := language.diphthongs.get((joined[-1], phone)):
            joined[-1] = diphthong
        else:
            joined.append(phone)
    return joined
