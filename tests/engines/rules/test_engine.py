import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

import lafal
from lafal.errors import LafalError

TAMIL = lafal.load("ta")
LETTERS = "".join(TAMIL.info()["letters"])


@pytest.mark.parametrize("name", ["ta", "ta-printed"])
@given(words=st.lists(st.text(LETTERS, min_size=1, max_size=10), min_size=1, max_size=5))
def test_any_run_of_letters_gives_listed_phones(name, words):
    model = lafal.load(name)
    rows = model.pronounce(words, nbest=3)
    assert [row.word for row in rows] == words
    assert {phone for row in rows for phone in row.phones} <= set(model.info()["phones"])


def test_a_bundled_model_saves_and_loads(tmp_path):
    lafal.load("ta-printed-roman").save(tmp_path / "model")
    assert lafal.load(tmp_path / "model").phonemize("தலை") == "dhalai"


def test_a_lexicon_adds_exceptions_and_takes_no_letters_away():
    model = lafal.train({"பந்தா": "b a n d aː", "ok": "oː k eː"}, language="ta", engine="rules")
    assert model.phonemize("பந்தா ok ஜோடி ko") == "bandaː oːkeː d͡ʑoːɖɪ ko"


def test_a_users_word_keeps_its_phones_when_syllables_are_marked():
    model = lafal.load("ta", lexicon={"பந்தா": "b a n d aː"})
    assert model.phonemize("பந்தா பந்தை", syllable_breaks=True) == "bandaː pɐ.n̪.d̪ɐɪ̯"


def test_rules_are_printed_in_order_of_precedence():
    rules = [rule[:2] for rule in lafal.load("ta-printed").rules()]
    assert rules.index(("க / க_", "k")) < rules.index(("க / #_ஔ", "ɡ")) < rules.index(("க", "k"))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({}, "generic has no table of rules"),
        ({"language": "ta", "reverse": True}, "no table of rules"),
        ({"language": "ta", "rule_set": "print"}, "did you mean 'printed'"),
        ({"language": "ta", "notation": ["ipa"]}, "unknown notation"),
    ],
)
def test_bad_choices_are_refused(options, message):
    with pytest.raises(LafalError, match=message):
        lafal.train({"வா": "v aː"}, engine="rules", **options)


def test_the_command_needs_no_training(lafal_command):
    assert lafal_command("phonemize", "-m", "ta", stdin="வா, மகனே!\n").stdout == "ʋaː, mɐɡɐneː!\n"


def test_rules_load_no_heavy_library():
    code = "import lafal, sys; lafal.load('ta').phonemize('வா'); print(*sys.modules)"
    run = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert not {"pandas", "pycrfsuite"} & set(run.stdout.split())
