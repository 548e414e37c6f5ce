import unicodedata

import pytest
import regex
from hypothesis import given
from hypothesis import strategies as st

import lafal
from lafal.languages.ta.letters import UNITS, USUAL_SOUNDS
from lafal.lexicon.spellings import Spellings

TAMIL = lafal.load("ta")
LETTERS = "".join([*USUAL_SOUNDS, *UNITS.signs])


def test_every_letter_and_sign_of_unicodes_tamil_is_known():
    block = map(chr, range(0x0B83, 0x0C00))
    assert {c for c in block if unicodedata.category(c)[0] in "LM"} == set(LETTERS)


@given(st.lists(st.text(LETTERS, min_size=1, max_size=8), max_size=5))
def test_units_are_consonants_with_their_signs(words):
    spellings = Spellings.of(words)
    plain = [".".join(regex.findall(r"[க-ஹ]\p{M}|.", word)) for word in words]
    assert spellings.with_points(UNITS.points(spellings)).pointed() == plain


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("கொடியை", "kɔɖɪjɐɪ̯"),
        ("கோலமா", "koːlɐmaː"),
        ("மௌனமா", "mɐʊ̯nɐmaː"),
        ("ஔவையை", "ɐʊ̯ʋɐɪ̯jɐɪ̯"),
        ("ஸ்ரீ ஶ்ரீயா", "sɾiː ɕɾiːjaː"),
        ("ௐ", "oːm"),
        ("அஃதா", "ɐɦt̪aː"),
        ("லக்\u200cஷ்மி லக்\u200dஷ்மி", "lɐkʂmɪ lɐkʂmɪ"),
        ("மௗனமா", "mɐʊ̯nɐmaː"),  # half of the sign
        ("வாா", "ʋaːaː"),  # stray signs
        ("அவன்்", "ɐʋɐn"),
        ('"வா!" என்றான், (ok).', '"ʋaː!" ɛnraːn, (ok).'),
    ],
)
@pytest.mark.parametrize("form", ["NFC", "NFD"])
def test_running_text(text, expected, form):
    assert TAMIL.phonemize(unicodedata.normalize(form, text)) == expected


def test_old_numerals_and_other_scripts_are_kept_and_flagged():
    tokens = TAMIL.tokens("௲ hello வா")
    assert [token.flag for token in tokens] == ["number", "unknown letters", None]
    assert TAMIL.phonemize("௲ hello வா") == "௲ hello ʋaː"


def test_units_are_given_as_syllables():
    assert TAMIL.pronounce("கம்பம்")[0].syllables == ("க", "ம்", "ப", "ம்")
    assert TAMIL.phonemize("கம்பம் பக்கம்", syllable_breaks=True) == "kɐ.m.bɐ.m pɐ.kːɐ.m"
