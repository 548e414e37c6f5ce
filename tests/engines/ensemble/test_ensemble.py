import random
from itertools import groupby

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lafal
from lafal.model.api import pronouncer_of


@pytest.fixture(scope="module")
def held_out(indonesian_entries):
    return indonesian_entries[::5]


@pytest.fixture(scope="module")
def training(indonesian_entries):
    return [entry for at, entry in enumerate(indonesian_entries) if at % 5]


@pytest.fixture(scope="module")
def model(training):
    return lafal.train(training, language="id")


def test_it_beats_pnnr_on_unseen_words(model, training, held_out):
    pnnr = lafal.train(training, language="id", engine="pnnr")
    assert lafal.evaluate(model, held_out).wer < 0.85 * lafal.evaluate(pnnr, held_out).wer


def test_wrong_words_get_less_confidence(model, held_out):
    rows = model.pronounce([entry.word for entry in held_out], lookup=False)
    right = np.array(
        [row.phones == entry.phones for row, entry in zip(rows, held_out, strict=True)]
    )
    confidence = np.array([row.confidence for row in rows])
    assert confidence[~right].mean() < confidence[right].mean() - 0.1


def test_training_is_deterministic_and_the_seed_matters(training):
    def checksum(**settings):
        return pronouncer_of(lafal.train(training[::8], language="id", **settings)).stored.checksum

    assert checksum() == checksum() != checksum(seed=1)


@given(st.lists(st.text("aeeknrbgi", min_size=1, max_size=12), min_size=1, max_size=6, unique=True))
def test_variants_are_ranked_distinct_and_independent_of_the_batch(model, words):
    rows = model.pronounce(words, nbest=5, lookup=False)
    assert rows == [row for word in words for row in model.pronounce(word, nbest=5, lookup=False)]
    best = model.pronounce(words, lookup=False)
    for first, (_, own) in zip(best, groupby(rows, lambda row: row.word), strict=True):
        phones, shares = zip(*((row.phones, row.confidence) for row in own), strict=True)
        assert phones[0] == first.phones
        assert len(set(phones)) == len(phones) <= 5
        assert list(shares) == sorted(shares, reverse=True)
        assert shares[-1] > 0
        assert sum(shares) <= 1 + 1e-6


def test_a_language_of_any_script_is_learned_from_its_lexicon_alone():
    source = random.Random(0)
    sounds = {"а": "a", "и": "i", "к": "k", "т": "t", "щ": "ʃ t͡ʃ ʲ", "ъ": ""}

    def spoken(word):
        pairs = zip(word, word[1:] + " ", strict=True)
        return " ".join("t͡s" if pair == ("к", "и") else sounds[pair[0]] for pair in pairs).split()

    words = list(
        dict.fromkeys("а" + "".join(source.choices(list(sounds), k=5)) for _ in range(600))
    )
    model = lafal.train([(word, spoken(word)) for word in words[100:]])
    assert lafal.evaluate(model, [(word, spoken(word)) for word in words[:100]]).wer <= 2


@pytest.mark.parametrize("language", ["id", "generic"])
@pytest.mark.parametrize(
    "lexicon", [[("a", "a")], [("ab", "a b"), ("ba", "b a")], [("a", "a"), ("a", "e")]]
)
def test_the_smallest_lexicons_train(language, lexicon):
    (row,) = lafal.train(lexicon, language=language).pronounce("aa", lookup=False)
    assert len(row.phones) == 2


def test_explain_shows_each_candidate_with_its_nearest_training_words(model, training):
    explanation = model.explain("berembel")
    doubts = [doubt for doubt in explanation.doubts if doubt.letter == "e"]
    assert [doubt.position for doubt in doubts] == [1, 3, 6]
    vowels = [phone for phone in explanation.engine_phones.split() if phone in "eə"]
    assert [doubt.candidates[0].phones for doubt in doubts] == vowels
    known = {entry.word for entry in training}
    for candidate in doubts[1].candidates:
        assert {word for word, _ in candidate.neighbours} <= known
        assert candidate.scores["PNNR total"] > 0
