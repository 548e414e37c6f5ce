import pickle
import random
import subprocess
import sys
from itertools import groupby, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lafal
from lafal.cli import main
from lafal.engines.ensemble.engine import Ensemble, MemberWeights
from lafal.engines.neural import Neural
from lafal.engines.neural.scorer import Scorer
from lafal.model.api import pronouncer_of

SMALL = {"engine": "neural", "networks": 1, "units": 32}


@pytest.fixture(scope="module")
def harmony():
    """A word's one e or o colours its a, from further off than the ensemble sees."""
    endings = list(product("eo", *["kti"] * 4))
    random.Random(0).shuffle(endings)
    words = ["akikiki" + "".join(ending) for ending in endings]
    return [(word, ["æ" if "e" in word else "ɑ", *word[1:]]) for word in words]


@pytest.fixture(scope="module")
def harmonic(harmony):
    return lafal.train(harmony[:120], passes=40, **SMALL)


@pytest.fixture(scope="module")
def held_out(indonesian_entries):
    return indonesian_entries[1::8]


@pytest.fixture(scope="module")
def model(indonesian_entries):
    return lafal.train(indonesian_entries[::4], language="id", passes=6, **SMALL)


@pytest.fixture(scope="module")
def ensemble(indonesian_entries):
    return lafal.train(indonesian_entries[::4], language="id")


def surprise(model, entries):
    """The mean negative log confidence in the right answers, by a copy with nothing cached."""
    rows = pickle.loads(pickle.dumps(model)).pronounce(
        [entry[0] for entry in entries], nbest=8, lookup=False
    )
    found = {(row.word, row.phones): row.confidence for row in rows}
    return np.mean([-np.log(found.get(entry[:2], 0) + 1e-3) for entry in entries])


def test_it_learns_what_lies_beyond_the_ensembles_window(harmony, harmonic):
    training, test = harmony[:120], harmony[120:]
    assert lafal.evaluate(lafal.train(training), test).wer > 20
    assert lafal.evaluate(harmonic, test).wer < 5


@pytest.mark.parametrize(
    ("weights", "member"),
    [
        (weights, member)
        for weights in (Neural.weights, Neural.weights_with_roots)
        for member, own in weights._asdict().items()
        if own
    ],
)
def test_answers_get_worse_when_a_members_sign_is_flipped(
    model, held_out, monkeypatch, weights, member
):
    engine, surprises = pronouncer_of(model).engine, []
    for own in (weights, weights._replace(**{member: -getattr(weights, member)})):
        monkeypatch.setattr(engine, "weights", own)
        surprises.append(surprise(model, held_out))
    assert surprises[0] < surprises[1]


def test_the_ensembles_networks_count_for_more_where_they_know_roots(model, harmonic):
    with_roots, without = (pronouncer_of(own).engine.weights for own in (model, harmonic))
    assert with_roots.plain > without.plain
    assert with_roots.settler < without.settler


@pytest.mark.parametrize("member", Ensemble.weights._fields)
def test_each_of_the_ensembles_members_alone_prefers_right_answers(
    ensemble, held_out, monkeypatch, member
):
    """Beside the others PNNR changes too few answers for its sign to show."""
    weight, silent = getattr(Ensemble.weights, member), MemberWeights(0.0, 0.0, 0.0, 0.0)
    monkeypatch.setattr(Ensemble, "settled_lead", 50.0)
    surprises = []
    for own in (weight, -weight):
        monkeypatch.setattr(Ensemble, "weights", silent._replace(**{member: own}))
        surprises.append(surprise(ensemble, held_out))
    assert surprises[0] < surprises[1]


@pytest.mark.parametrize("signs", [[[-1], [1]], [[1], [-1]]])
def test_answers_get_worse_when_a_decoders_sign_is_flipped(harmony, harmonic, monkeypatch, signs):
    test = [(word, tuple(phones)) for word, phones in harmony[120:]]
    usual, costs = surprise(harmonic, test), Scorer.costs
    monkeypatch.setattr(Scorer, "costs", lambda *given: costs(*given) * signs)
    assert surprise(harmonic, test) > usual + 0.1


@given(st.lists(st.text("aeeknrbgi", min_size=1, max_size=12), min_size=1, max_size=4, unique=True))
def test_the_first_variant_is_the_answer_whatever_the_batch(model, words):
    rows = model.pronounce(words, nbest=4, lookup=False)
    for word, own in groupby(rows, lambda row: row.word):
        variants = list(own)
        assert variants == model.pronounce(word, nbest=4, lookup=False)
        assert variants[0].phones == model.pronounce(word, lookup=False)[0].phones
        assert 0 < sum(row.confidence for row in variants) <= 1 + 1e-6


def test_explain_puts_the_chosen_class_first_and_shows_training_words(model):
    explanation = model.explain("berembel")
    firsts = [doubt.candidates[0] for doubt in explanation.doubts if doubt.letter == "e"]
    vowels = [phone for phone in explanation.engine_phones.split() if phone in "eə"]
    assert [candidate.phones for candidate in firsts] == vowels
    assert all(candidate.neighbours for candidate in firsts)


def test_a_reversed_model_spells(indonesian_entries):
    model = lafal.train(indonesian_entries[::16], reverse=True, passes=2, **SMALL)
    assert lafal.evaluate(model, indonesian_entries[1::32]).wer < 25


def test_a_rebuild_trains_it(harmony, tmp_path):
    lines = (f"{word}\t{' '.join(phones)}\n" for word, phones in harmony)
    (tmp_path / "words.tsv").write_text("".join(lines), "utf-8")
    recipe = 'lexicons = ["words.tsv"]\noutput = "out"\nengine = "neural"\nsettings.passes = 1\n'
    (tmp_path / "conf.toml").write_text(recipe + "check.max_per = 20", "utf-8")
    main(["rebuild", str(tmp_path / "conf.toml")])
    model = lafal.load(tmp_path / "out/current")
    assert model.info()["engine"] == "neural"
    assert model.pronounce("kit")[0].phones == ("k", "i", "t")


@pytest.mark.parametrize("lexicon", [[("a", "a")], [("a", "a"), ("a", "e")]])
def test_the_smallest_lexicons_train(lexicon):
    (row,) = lafal.train(lexicon, passes=2, **SMALL).pronounce("aa", lookup=False)
    assert len(row.phones) == 2


def test_without_the_framework_a_model_answers_and_training_says_what_to_install(
    model, held_out, tmp_path, monkeypatch
):
    model.save(tmp_path / "model")
    words = [entry.word for entry in held_out[:50]]
    program = "import sys; sys.modules['torch'] = None; from lafal.cli import main; main()"
    run = subprocess.run(
        [sys.executable, "-c", program, "pronounce", "--no-lookup", "-m", tmp_path / "model"],
        input="\n".join(words),
        capture_output=True,
        encoding="utf-8",
        check=True,
    )
    printed = [tuple(line.split("\t")[1].split()) for line in run.stdout.splitlines()]
    assert printed == [row.phones for row in model.pronounce(words, lookup=False)]
    monkeypatch.setitem(sys.modules, "torch", None)
    with pytest.raises(lafal.LafalError, match=r"lafal\[neural\]"):
        lafal.train([("a", "a")], engine="neural")
