import random
import re

import pytest

import lafal
from lafal.errors import LafalError


def spoken(word):
    """A made-up language with a digraph, a soft c, a silent last e and a letter of two phones."""
    for letters, phones in [("sh", "ʃ"), ("c(?=[ei])", "s"), ("c", "k"), ("(?<=..)e$", "")]:
        word = re.sub(letters, phones, word)
    return " ".join(word.replace("x", "ks"))


def made_up_words(count):
    pick = random.Random(1).choice
    onsets = ["b", "c", "s", "sh", "t", "x", "m"]
    words = ("".join(pick(onsets) + pick("aeio") for _ in range(3)) for _ in range(count))
    return list(dict.fromkeys(words))


WORDS = made_up_words(700)
LEXICON = {word: spoken(word) for word in WORDS[100:]}
UNSEEN = {word: spoken(word) for word in WORDS[:100]}


@pytest.fixture(scope="module")
def model():
    return lafal.train(LEXICON, engine="rewrite")


def right_answers(model):
    return sum(" ".join(row.phones) == UNSEEN[row.word] for row in model.pronounce(UNSEEN))


def test_learns_context_from_examples(model):
    assert right_answers(model) >= 95


def test_the_papers_method_learns_and_follows_its_seed():
    first, again, other = (
        lafal.train(LEXICON, engine="rewrite", method="paper", seed=seed) for seed in (0, 0, 1)
    )
    assert right_answers(first) >= 80
    assert first.rules() == again.rules() != other.rules()


@pytest.mark.parametrize("method", ["vetted", "paper"])
def test_every_letter_keeps_a_rule_of_its_own(method):
    odd = {"w": "d ʌ b ə l j u", "qq": "k", "ab": "a b", "ba": "b", "bab": "p"}
    rules = lafal.train(odd, engine="rewrite", method=method).rules()
    assert {letters for letters, _, _ in rules if len(letters) == 1} == set("wqab")


def test_rules_are_printed_longest_first_with_their_marks(model):
    rules = model.rules()
    assert [len(rule[0]) for rule in rules] == sorted((len(r[0]) for r in rules), reverse=True)
    assert ("x", "k s", 1.0) in rules
    assert any(letters.endswith("e$") for letters, _, _ in rules)


def test_a_rules_probability_is_successes_over_uses():
    variants = [("a", "A"), ("aa", "A A"), ("aa", "A E")]
    model = lafal.train(variants, engine="rewrite")
    assert model.rules() == [("a", "A", 0.8), ("a", "E", 0.2)]
    assert [row.phones for row in model.pronounce("a", nbest=3, lookup=False)] == [("A",), ("E",)]


def test_reversed_rules_show_phones():
    model = lafal.train({"sha": "ʃː a", "ash": "a ʃː"}, engine="rewrite", reverse=True)
    assert ("ʃː", "s h", 1.0) in model.rules()
    assert "".join(model.pronounce("a ʃː a")[0].phones) == "asha"


def test_training_in_other_processes_gives_the_same_model(lafal_command, tmp_path, monkeypatch):
    (tmp_path / "lexicon.tsv").write_text("".join(f"{w}\t{p}\n" for w, p in LEXICON.items()))
    monkeypatch.setenv("PYTHONHASHSEED", "7")
    assert lafal_command("train", "lexicon.tsv", "--engine", "rewrite", "-o", "m").returncode == 0
    here = lafal.train(tmp_path / "lexicon.tsv", engine="rewrite")
    assert lafal.load(tmp_path / "m").rules() == here.rules()


@pytest.mark.parametrize("settings", [{"method": "papers"}, {"seed": -1}, {"seed": "x"}])
def test_bad_settings_are_refused(settings):
    with pytest.raises(LafalError, match=next(iter(settings))):
        lafal.train(LEXICON, engine="rewrite", **settings)
