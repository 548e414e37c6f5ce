import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lafal.lexicon.cleaning import clean


@pytest.mark.parametrize(
    ("text", "cleaned"),
    [
        ("Apel itu", "Apel itu"),
        ("cafe\u0301", "café"),
        ("cafe\u200b\u0301", "café"),
        (unicodedata.normalize("NFD", "கொடி"), "கொடி"),
        ("\ufeffbu\u00adku\u200b", "buku"),
        ("di\u00a0sini\u202fsaja", "di sini saja"),
        ("Jum’at", "Jum'at"),
        ("anak\u2011anak", "anak-anak"),
        ("\ufb01lm ＫＰＫ １２", "film KPK 12"),
        ("km² ½ 1–2", "km² ½ 1–2"),
    ],
)
def test_look_alikes_get_one_spelling(text, cleaned):
    assert clean(text) == cleaned


@given(st.text())
def test_clean_text_stays_as_it_is(text):
    assert clean(clean(text)) == clean(text)


def test_long_text_is_cleaned_like_short_text():
    assert clean("cafe\u0301 " * 1000 + "x") == "café " * 1000 + "x"
