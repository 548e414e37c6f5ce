"""Models stored by earlier releases must keep their answers. Never regenerate these folders."""

import json
from pathlib import Path

import pytest

import lafal

FOLDER = Path(__file__).with_name("format_1")
ANSWERS = json.loads((FOLDER / "answers.json").read_text("utf-8"))
FOLDER_2 = FOLDER.with_name("format_2")
ANSWERS_2 = json.loads((FOLDER_2 / "answers.json").read_text("utf-8"))


@pytest.mark.parametrize("name", ANSWERS)
def test_a_stored_model_answers_as_it_did(name):
    words, phones, confidences = zip(*ANSWERS[name], strict=True)
    rows = lafal.load(FOLDER / name).pronounce(dict.fromkeys(words), nbest=2)
    assert [(row.word, " ".join(row.phones)) for row in rows] == list(
        zip(words, phones, strict=True)
    )
    assert [row.confidence for row in rows] == pytest.approx(confidences, abs=1e-3)


@pytest.mark.parametrize("name", ANSWERS_2)
def test_a_model_of_format_2_answers_as_it_did(name):
    model, stored = lafal.load(FOLDER_2 / name), ANSWERS_2[name]
    options = stored["options"]
    rows = model.pronounce(dict.fromkeys(word for word, *_ in stored["words"]), nbest=2, **options)
    assert [[row.word, " ".join(row.phones), row.source, row.confidence] for row in rows] == [
        [*row, pytest.approx(confidence, abs=1e-4)] for *row, confidence in stored["words"]
    ]
    for line, phonemes, confidences in stored["lines"]:
        assert model.phonemize(line, **options) == phonemes
        words = [word for token in model.tokens(line, **options) for word in token.words]
        assert [word.confidence for word in words] == pytest.approx(confidences, abs=1e-4)


@pytest.mark.parametrize("options", [{"language": "id"}, {"reverse": True}])
def test_a_model_with_an_entry_that_was_cleaned_to_nothing_still_answers(options):
    entries = [("ab", "a b"), ("ba", "b a"), ("\u200b", "a")]
    model = lafal.train(entries, engine="pnnr", **options)
    if "reverse" in options:
        assert [row.phones for row in model.pronounce(["a", "a b"])] == [(), ("a", "b")]
    else:
        assert model.phonemize("ab bbb, ba").startswith("ab ")
