"""The two ways of writing Tamil sounds."""

from lafal.languages.script import Notation

# The paper writes a unit as one symbol: pa la gai.
ROMAN = Notation(phones={}, doubled={}, gap="")

# As Wiktionary transcribes Tamil.
_VOWELS = {"a": "ɐ", "a:": "aː", "i": "ɪ", "i:": "iː", "u": "ʊ", "u:": "uː", "e": "ɛ", "e:": "eː"}
_VOWELS |= {"ai": "ɐ ɪ̯", "o": "ɔ", "o:": "oː", "v:": "ɐ ʊ̯", "o:m": "oː m"}
_CONSONANTS = {"k": "k", "g": "ɡ", "s": "s", "ch": "t͡ɕ", "j": "d͡ʑ", "D": "ɖ", "T": "ʈ"}
_CONSONANTS |= {"dh": "d̪", "th": "t̪", "p": "p", "b": "b", "R": "r", "tR": "t r", "dR": "d r"}
_CONSONANTS |= {"N;": "ŋ", "N:": "ɲ", "n:": "ɳ", "N": "n̪", "m": "m", "n": "n"}
_CONSONANTS |= {"y": "j", "r": "ɾ", "l": "l", "v": "ʋ", "z:": "ɻ", "L": "ɭ"}
_CONSONANTS |= {"J": "d͡ʑ", "s;": "ɕ", "s:": "ʂ", "S": "s", "h": "h", "a;": "ɦ"}
_NEVER_LONG = ("l", "r", "tR", "dR")

IPA = Notation(
    phones=_VOWELS | _CONSONANTS,
    doubled={sound: f"{ipa}ː" for sound, ipa in _CONSONANTS.items() if sound not in _NEVER_LONG},
    gap=" ",
)
