"""The bundled English model."""

import pytest

import lafal
from lafal.model.bundled import stored_model


@pytest.fixture(scope="module")
def model():
    return lafal.load("en")


def test_stress_is_written_only_on_request(model):
    assert model.phonemize("Hello, world!") == "həloʊ, wɝld!"
    assert model.phonemize("Hello, world!", stress=True) == "həlˈoʊ, wˈɝld!"


def test_numbers_ordinals_years_and_money_are_spelled_out(model):
    written = "the 2nd of 21 books, $3.50 in 1984"
    spelled = (
        "the second of twenty one books, three dollars and fifty cents in nineteen eighty four"
    )
    assert model.phonemize(written) == model.phonemize(spelled)


def test_the_commonest_variant_comes_first(model):
    assert model.phonemize("live read wind") == "lɪv ɹid wɪnd"
    assert {own.phones for own in model.pronounce(["read"], nbest=3)} == {
        ("ɹ", "i", "d"),
        ("ɹ", "ɛ", "d"),
    }


def test_the_engine_says_unseen_words_and_parts_hyphenated_ones(model):
    unseen, joined = model.pronounce(["blicket", "blicket-free"], stress=True)
    assert (unseen.source, unseen.phones[:4]) == ("engine", ("b", "l", "ˈɪ", "k"))
    assert joined.phones == (*unseen.phones, "f", "ɹ", "ˈi")


def test_espeak_symbols_mark_long_vowels(model):
    assert model.phonemize("happy food", symbols="espeak", stress=True) == "hˈæpi fˈuːd"


def test_the_bundled_models_leave_the_wheel_under_its_limit():
    files = [data for name in ("id", "en") for data in stored_model(name).files.values()]
    assert sum(map(len, files)) < 38_000_000
