import pytest

import lafal
from lafal.errors import LafalError
from lafal.model import labelling
from lafal.model.labelling import labelled_words


@pytest.fixture
def words(tmp_path):
    path = tmp_path / "words.txt"
    path.write_text("வா\nhello\n்\nபலகை\nவா\n", encoding="utf-16")
    return path


def test_each_readable_word_gets_one_entry(words, caplog):
    entries, records = labelled_words([words], "ta-roman", None)
    assert [entry[:2] for entry in entries] == [("வா", ("va:",)), ("பலகை", ("pa", "la", "gai"))]
    assert [record["name"] for record in records] == ["words.txt", "labels by ta-roman"]
    assert "2 words" in caplog.text


@pytest.mark.parametrize("text", ["", "hello\n"])
def test_a_list_without_a_readable_word_is_refused(words, text):
    words.write_text(text)
    with pytest.raises(LafalError, match="none of the words"):
        labelled_words([words], "ta", None)


def test_a_reversed_model_is_refused(words, tmp_path):
    lafal.train({"a": "a"}, engine="rewrite", reverse=True).save(tmp_path / "m")
    with pytest.raises(LafalError, match="cannot label"):
        labelled_words([words], str(tmp_path / "m"), None)


def test_too_many_words_are_refused(words, monkeypatch):
    monkeypatch.setattr(labelling, "MAX_LEXICON_ENTRIES", 3)
    with pytest.raises(LafalError, match="above 3"):
        labelled_words([words], "ta", None)


def test_no_cure_names_an_option_that_train_lacks(tmp_path):
    (tmp_path / "words.tsv").write_text("1\tbuku\n2\tmeja\n")
    with pytest.raises(LafalError, match=r"put the words first$"):
        labelled_words([tmp_path / "words.tsv"], "id", None)
