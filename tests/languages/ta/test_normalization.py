import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

import lafal
from lafal.languages.ta import mending, numerals
from lafal.languages.ta.normalization import normalizer


@pytest.fixture(scope="module")
def said(speaker):
    return speaker(normalizer)


def test_numbers(said, written, spoken):
    """
    0 12 20 => பூஜ்ஜியம் பன்னிரண்டு இருபது
    21 23 25 => இருபத்தொன்று இருபத்து மூன்று இருபத்தைந்து
    97 => தொண்ணூற்றேழு
    105 => நூற்று ஐந்து
    1947 => ஆயிரத்து தொள்ளாயிரத்து நாற்பத்தேழு
    3000 21000 => மூவாயிரம் இருபத்தோராயிரம்
    1,50,000 => ஒரு லட்சத்து ஐம்பதாயிரம்
    20,000,001 => இரண்டு கோடியே ஒன்று
    ௧௨ => பன்னிரண்டு
    3.14 => மூன்று புள்ளி ஒன்று நான்கு
    007 => பூஜ்ஜியம் பூஜ்ஜியம் ஏழு
    5% => ஐந்து சதவீதம்
    ரூ. 21 கோடி => இருபத்தொரு கோடி ரூபாய்
    1 நாள் => ஒரு நாள்
    1 முதல் 5 => ஒன்று முதல் ஐந்து
    """
    assert said(written) == spoken


def test_endings_join_their_number(said, written, spoken):
    """
    2020ல் 10ஆம் 5-வது => இரண்டாயிரத்து இருபதில் பத்தாம் ஐந்தாவது
    10 ஆம் 3ம் 7 இல் => பத்தாம் மூன்றாம் ஏழில்
    1வது => முதலாவது
    2000ஆம் 2000ல் 2000க்கு => இரண்டாயிரமாம் இரண்டாயிரத்தில் இரண்டாயிரத்துக்கு
    5க்கு 8ஐ 9லிருந்து => ஐந்துக்கு எட்டை ஒன்பதிலிருந்து
    10000000ல் 10000000க்கு => ஒரு கோடியில் ஒரு கோடிக்கு
    90களில் 1000கள் => தொண்ணூறுகளில் ஆயிரங்கள்
    5%க்கும் => ஐந்து சதவீதத்துக்கும்
    ₹5க்கு ₹5ஐ => ஐந்து ரூபாய்க்கு ஐந்து ரூபாயை
    2ஐப் => இரண்டைப்
    5பேர் 5 இல்லை => ஐந்து பேர் ஐந்து இல்லை
    """
    assert said(written) == spoken


@given(st.integers(0, 10**14), st.sampled_from(["இல்", "ஆம்", "உக்கு", "கள்"]))
def test_number_words_are_possible_words(value, ending):
    words = numerals.with_ending(numerals.cardinal(value), ending).split()
    assert mending.mended(words) == {}
    assert not any(re.search("[அ-ஔ]", word[1:]) for word in words)


def test_numbers_below_a_lakh_all_differ():
    assert len(set(map(numerals.cardinal, range(0, 100_000, 7)))) == len(range(0, 100_000, 7))


def test_the_model_speaks_a_number_as_its_words():
    model = lafal.load("ta")
    assert model.phonemize("2020ல்") == model.phonemize("இரண்டாயிரத்து இருபதில்")
    assert model.phonemize("2020ல்", normalize=False) == "2020ல்"


def test_a_lexicons_word_with_a_hyphen_stays_whole():
    model = lafal.train({"அவன்-அவள்": "a b"}, language="ta", engine="rules")
    assert model.phonemize("அவன்-அவள்") == "ab"
