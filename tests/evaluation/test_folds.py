from collections import Counter

import pytest

from lafal import LafalError
from lafal.evaluation.folds import in_folds
from lafal.languages import language_named
from lafal.lexicon.entry import Entry

ID = language_named("id")
WORDS = [a + b for a in "abcdefghij" for b in "klmnopqrst"]
ENTRIES = [Entry(word, ("a",)) for word in WORDS]


def folds_of(entries, count=None, sample=None, seed=0):
    return {own.word: own.fold for own in in_folds(entries, ID, count, sample, seed).entries}


def test_folds_are_even_and_follow_the_seed_not_the_order():
    folds = folds_of(ENTRIES)
    assert Counter(folds.values()) == dict.fromkeys(range(1, 6), 20)
    assert folds == folds_of(ENTRIES[::-1])
    assert folds != folds_of(ENTRIES, seed=1)


@pytest.mark.parametrize("seed", range(5))
def test_every_way_of_writing_a_word_shares_its_fold(seed):
    forms = ["café", "cafe\u0301", "CAFÉ", "ca.fé", "ca\u00adfé"]
    folds = folds_of(ENTRIES + [Entry(form, (form,)) for form in forms], seed=seed)
    assert len({folds[form] for form in forms}) == 1


def test_a_sample_keeps_whole_words():
    variants = ENTRIES + [Entry(word, ("b",)) for word in WORDS]
    kept = Counter(entry.word for entry in in_folds(variants, ID, 2, 30, 0).entries)
    assert list(kept.values()) == [2] * 30
    assert set(kept) != set(folds_of(variants, 2, 30, seed=1))


def test_the_fold_column_counts_unless_another_number_is_asked_for():
    given = {word: 10 * (at // 50) for at, word in enumerate(WORDS)}
    entries = [Entry(word, ("a",), fold=fold) for word, fold in given.items()]
    assert folds_of(entries) == folds_of(entries, 2) == given
    assert folds_of(entries, 4) == folds_of(ENTRIES, 4)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([("a", 1), ("b", 2), ("A", 2)], "'A' is in folds 1 and 2"),
        ([("a", 1), ("b", 2), ("c", None)], "'c' has no fold"),
        ([("a", None), ("b", None)], "2 words do not fill 5 folds"),
    ],
)
def test_folds_that_cannot_be_used_are_refused(rows, message):
    with pytest.raises(LafalError, match=message):
        folds_of([Entry(word, ("a",), fold=fold) for word, fold in rows])
