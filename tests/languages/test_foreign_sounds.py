"""From English phones and their letters to Indonesian phones."""

import pytest

from lafal.languages.id.foreign_sounds import borrowed, english_share

ENGLISH_WORDS = {"track", "tracked", "change", "changed", "chang"}


@pytest.mark.parametrize(
    ("word", "english", "with_english_vowels", "as_written"),
    [
        ("thomson", "t||ˈɑ|m|s|ə|n", "tomsən", "tomson"),
        ("mother", "m|ˈʌ|ð||ɚ|", "madər", "modər"),
        ("sector", "s|ˈɛ|k|t|ɚ|", "sektor", "sektor"),
        ("return", "ɹ|ɪ|t||ˈɝ|n", "ritərn", "return"),
        ("days", "d|ˈeɪ||z", "deis", "deis"),
        ("exam", "ɪ ɡ z||ˈæ|m", "eksem", "eksam"),
        ("power", "p|ˈaʊ||ɚ|", "pawər", "pawər"),
        ("salman", "s|ˈæ||m|ə|n", "semən", "salman"),
        ("aqua", "ˈɑ|k w||ə", "akwə", "akua"),
    ],
)
def test_vowels_are_english_or_as_written(word, english, with_english_vowels, as_written):
    said = [borrowed(word, english.split("|"), own) for own in (False, True)]
    assert [len(classes) for classes in said] == [len(word)] * 2
    assert ["".join(own).replace(" ", "") for own in said] == [with_english_vowels, as_written]


def test_words_are_more_english_than_names_and_those_than_latin_names():
    shares = [english_share(word, ENGLISH_WORDS) for word in ("tracks", "jackson", "chang", "roma")]
    assert shares == sorted(set(shares), reverse=True)
    assert shares[1] > 0.5 > shares[2]
