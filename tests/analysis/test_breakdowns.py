import pandas as pd
import pytest

from lafal import LafalError, analysis


def mistake(letter, reference, predicted):
    return {"letter": letter, "reference": reference, "predicted": predicted}


WORDS = pd.DataFrame(
    [
        (0, "berat", "", 1, [mistake("e", "ə", "e")]),
        (0, "berteh", "ber", 2, [mistake("e", "ə", "e"), mistake("h", "h", "")]),
        (0, "berair", "ber", 0, []),
        (0, "tebe", "", 1, [mistake("e", "e", "ə")]),
    ],
    columns=["trial", "word", "prefix", "edits", "mistakes"],
)


def rows(table):
    return list(table.itertuples(name=None))


def test_errors_by_letter():
    table = analysis.errors_by_letter(WORDS)
    assert rows(table)[:3] == [("e", 6, 3, 50, 75), ("h", 1, 1, 100, 25), ("a", 2, 0, 0, 0)]


def test_confusions_put_references_in_rows():
    matrix = analysis.confusion_matrix(WORDS)
    assert list(matrix.columns) == ["e", "ə", "∅"]
    assert rows(matrix) == [("ə", 2, 0, 0), ("e", 0, 1, 0), ("h", 0, 0, 1)]


def test_errors_by_prefix_and_length():
    def counts(table):
        return [row[:3] for row in rows(table)]

    assert counts(analysis.errors_by_prefix(WORDS)) == [("", 2, 2), ("ber", 2, 1)]
    assert counts(analysis.errors_by_prefix(WORDS, 3)) == [("ber", 3, 2), ("teb", 1, 1)]
    assert counts(analysis.errors_by_prefix(WORDS.assign(prefix=None)))[0] == ("be", 3, 2)
    assert counts(analysis.errors_by_length(WORDS)) == [(4, 1, 1), (5, 1, 1), (6, 2, 1)]


@pytest.mark.parametrize("function", [analysis.errors_by_letter, analysis.errors_by_length])
def test_several_trials_are_not_added_up(function):
    with pytest.raises(LafalError, match="choose one"):
        function(WORDS.assign(trial=[0, 0, 1, 1]))


def test_prefixes_come_from_the_languages_stemmer(results):
    lexicon = {word: " ".join(word) for word in ("memukul", "bermain", "beras", "mereka")}
    folder = results('language = "id"\nfolds = 2\n[[method]]\nengine = "pnnr"', lexicon)
    words = analysis.read_predictions(folder).set_index("word")
    assert words["prefix"].to_dict() == {
        "memukul": "mem",
        "bermain": "ber",
        "beras": "",
        "mereka": "",
    }
    with pytest.raises(LafalError, match="from 0 to 0"):
        analysis.read_predictions(folder, [1])
