import pytest

import lafal

KAAL = "\u0bbe"


@pytest.fixture(scope="module")
def model():
    return lafal.load("ta")


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        *((word.replace("ர", KAAL), word) for word in ("அவர்கள்", "தெரிவித்து", "பேர்", "உரிமை")),
        (f"பா{KAAL}்", "பார்"),
        ("தமிிழ்்", "தமிழ்"),
        ("க\u0bbe\u0bc6டி", "கொடி"),
    ],
)
def test_a_certain_slip_is_mended_in_lists_and_text(model, typed, meant):
    mended, plain = model.pronounce([typed, meant])
    assert mended[1:] == plain[1:]
    assert model.phonemize(f"({typed})") == model.phonemize(f"({meant})")


@pytest.mark.parametrize("typed", [f"அ{KAAL}சு", f"பா{KAAL}தம்", "கிுளி", "அவன்ி"])
def test_any_other_stray_sign_is_spoken_and_flagged(model, typed):
    (row,), (token,) = model.pronounce([typed]), model.tokens(typed)
    assert row.phones
    assert row.flag == token.flag == "stray sign"


def test_a_users_entry_is_not_mended():
    typed = f"அவ{KAAL}்"
    (row,) = lafal.load("ta", lexicon={typed: "m"}).pronounce([typed])
    assert (row.phones, row.flag) == (("m",), None)
