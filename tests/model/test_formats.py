"""Models stored by earlier releases must keep their answers. Never regenerate these folders."""

import json
from pathlib import Path

import pytest

import lafal

FOLDER = Path(__file__).with_name("format_1")
ANSWERS = json.loads((FOLDER / "answers.json").read_text("utf-8"))


@pytest.mark.parametrize("name", ANSWERS)
def test_a_stored_model_answers_as_it_did(name):
    words, phones, confidences = zip(*ANSWERS[name], strict=True)
    rows = lafal.load(FOLDER / name).pronounce(dict.fromkeys(words), nbest=2)
    assert [(row.word, " ".join(row.phones)) for row in rows] == list(
        zip(words, phones, strict=True)
    )
    assert [row.confidence for row in rows] == pytest.approx(confidences, abs=1e-3)
