"""English, as it is spoken in the United States."""

from lafal.languages.description import Language
from lafal.languages.en.normalization import normalizer

# espeak-ng marks these vowels as long; `i` only under stress.
_ESPEAK_PHONES = {
    stress + vowel: f"{stress}{vowel}ː"
    for stress in ("ˈ", "ˌ", "")
    for vowel in "ɑɔui"
    if stress or vowel != "i"
}

LANGUAGE = Language(name="en", tag="en", normalizer=normalizer, espeak_phones=_ESPEAK_PHONES)
