import random
import subprocess
import sys

import numpy as np
import pytest

import lafal
from lafal.engines.crf.units import Units
from lafal.errors import LafalError
from lafal.lexicon.spellings import Spellings


def made_up_words(count):
    pick = random.Random(1).choice
    first = ["க", "ப", "த", "ம", "வ", "ந", "ல"]
    inner = [*first, "க்க", "ங்க", "ம்ப", "த்த", "ந்த", "ட", "ட்ட"]
    signs = ["", "", "ா", "ி", "ு", "ை"]
    parts = [first, signs, inner, signs, inner, signs, ["", "ம்", "ல்"]]
    return list(dict.fromkeys("".join(map(pick, parts)) for _ in range(count)))


WORDS = made_up_words(500)
SEEN, UNSEEN = WORDS[100:], WORDS[:100]


def labelled(model, words):
    return {row.word: row.phones for row in model.pronounce(words)}


def agreement(model, teacher):
    return len(labelled(model, UNSEEN).items() & labelled(teacher, UNSEEN).items())


@pytest.fixture(scope="module")
def model():
    return lafal.train(labelled(lafal.load("ta"), SEEN), language="ta", engine="crf")


def test_learns_the_rules_from_their_output(model):
    assert agreement(model, lafal.load("ta")) >= 97


@pytest.mark.parametrize(("name", "expected"), [("ta", "ʋ ɐ ɡ aː"), ("ta-roman", "va ga:")])
def test_a_unit_that_was_never_seen_joins_its_letter_and_its_sign(name, expected):
    lexicon = labelled(lafal.load(name), [word for word in SEEN if "கா" not in word])
    model = lafal.train(lexicon, language="ta", engine="crf")
    assert " ".join(model.pronounce("வகா")[0].phones) == expected


def test_stray_signs_are_read(model):
    assert model.phonemize("வாா வல்்") == "ʋaːaː ʋɐl"


def test_any_language_is_labelled_by_letters():
    sound = {"ca": "k a", "ci": "s i", "xa": "k s a", "ha": "a", "ti": "t i"}
    lexicon = {a + b: f"{sound[a]} {sound[b]}" for a in sound for b in sound}
    assert lafal.train(lexicon, engine="crf").phonemize("cicaxaha") == "sikaksaa"


def test_rare_variants_beyond_the_limit_are_never_given():
    lexicon = {"ab": "A B", "ba": "B A", "aab": "A A B", "bab": "B E B"}
    model = lafal.train(lexicon, engine="crf", variants=1)
    (row,) = model.pronounce("bab", nbest=5, lookup=False)
    assert (row.phones, row.confidence) == (("B", "A", "B"), pytest.approx(1))


def test_alternatives_are_ranked_and_do_not_depend_on_the_batch(model):
    batch = model.pronounce(UNSEEN * 30, nbest=4)
    alone = [model.pronounce(word, nbest=4) for word in UNSEEN]
    assert batch == [row for rows in alone for row in rows] * 30
    assert [rows[0] for rows in alone] == model.pronounce(UNSEEN)
    assert max(map(len, alone)) == 4
    for rows in alone:
        shares = [row.confidence for row in rows]
        assert len({row.phones for row in rows}) == len(rows)
        assert shares == sorted(shares, reverse=True) and sum(shares) <= 1 + 1e-9


def test_features_keep_the_hashes_that_stored_models_hold():
    features = Units.of(Spellings.of(["ab"]), None).features(3, signed=False)
    assert np.bitwise_xor.reduce(features, axis=None) == 3982511037307122991


def test_one_command_trains_on_a_word_list(model, lafal_command, tmp_path):
    (tmp_path / "words.txt").write_text("\n".join([*SEEN, "hello", SEEN[0]]), encoding="utf-8")
    options = "--label-with", "ta", "--language", "ta", "--engine", "crf", "-o", "m"
    run = lafal_command("train", "words.txt", *options)
    assert (run.returncode, run.stdout) == (0, "")
    assert "left out: hello" in run.stderr
    trained = lafal.load(tmp_path / "m")
    assert trained.info()["entries"] == len(SEEN)
    assert trained.pronounce(UNSEEN, nbest=3) == model.pronounce(UNSEEN, nbest=3)


def test_a_saved_model_is_used_without_crfsuite(model, tmp_path):
    model.save(tmp_path / "m")
    code = "import lafal, sys; lafal.load('m').phonemize('வா'); print(*sys.modules)"
    run = subprocess.run(
        [sys.executable, "-c", code], cwd=tmp_path, capture_output=True, check=True
    )
    assert not {b"pandas", b"pycrfsuite"} & set(run.stdout.split())


@pytest.mark.parametrize("settings", [{"window": 4}, {"variants": 0}, {"l1": -1}, {"l2": "x"}])
def test_bad_settings_are_refused(settings):
    with pytest.raises(LafalError, match=next(iter(settings))):
        lafal.train({"a": "a"}, engine="crf", **settings)
