"""Habits of writing that a model must see through: Turkish capitals, vowel marks, no spaces."""

import pytest

import lafal
from lafal.model import training
from lafal.words.alphabet import Alphabet

TURKISH = {"kapı": "k a p ɯ", "kız": "k ɯ z", "iyi": "i j i", "iki": "i k i", "ıpı": "ɯ p ɯ"}
PERSIAN = {"کتاب": "k e t ɒː b", "باب": "b ɒː b", "تاکی": "t ɒː k i", "שלם": "ʃ a l e m"}
CHINESE = {"我": "w o3", "是": "sh i4", "学生": "x ue2 sh eng1"}


def trained(lexicon):
    return lafal.train(lexicon, engine="pnnr")


def said(model, *words):
    return [("".join(row.phones), row.source, row.flag) for row in model.pronounce(words)]


def test_where_the_alphabet_has_a_dotless_i_its_capital_is_the_plain_one():
    model = trained(TURKISH | {"Izık": "ɯ z ɯ k", "İzik": "i z i k"})
    assert said(model, "KIZ", "İyi", "I\u0307Kİ", "ızık", "izik") == [
        (phones, "lexicon", None) for phones in ["kɯz", "iji", "iki", "ɯzɯk", "izik"]
    ]
    assert model.phonemize("Ipı KAPI, iki İKİ Iz") == "ɯpɯ kapɯ, iki iki ɯz"
    assert model.tokens("KIZ")[0].words[0].word == "kız"


def test_a_model_that_stored_its_capitals_as_i_still_finds_them(monkeypatch):
    monkeypatch.setattr(training, "alphabet_for", lambda words: Alphabet())
    model = trained(TURKISH | {"Izak": "ɯ z aː k", "İzık": "iː z ɯ k"})
    assert model.phonemize("Izak IZAK izak İzık KIZ") == "ɯzaːk ɯzaːk ɯzaːk iːzɯk kɯz"


def test_one_turkish_name_changes_no_other_language(indonesian_entries):
    model = trained([*indonesian_entries[:200], ("aydın", "a j d ɯ n"), ("ibu", "i b u")])
    assert model.phonemize("Ibu IBU") == "ibu ibu"


@pytest.mark.parametrize("is_own", [False, True])
def test_a_word_with_vowel_marks_sounds_as_it_does_without(is_own):
    model = lafal.load(lexicon=PERSIAN) if is_own else trained(PERSIAN)
    assert model.phonemize("کِتاب کتـــاب שָׁלֵם") == "ketɒːb ketɒːb ʃalem"


def test_arabic_letter_forms_stand_for_persian_ones():
    assert trained(PERSIAN).phonemize("كتاب تاكي بَات") == "ketɒːb tɒːki " + trained(
        PERSIAN
    ).phonemize("بات")


@pytest.mark.parametrize("is_own", [False, True])
def test_an_unknown_character_does_not_lose_its_clause(is_own):
    model = lafal.load(lexicon=CHINESE) if is_own else trained(CHINESE)
    tokens = model.tokens("我是好学生。他们是学生")
    assert [token.text for token in tokens if token.flag] == ["好", "他们"]
    assert model.phonemize("我是好学生。") == "wo3 shi4好xue2sheng1。"
