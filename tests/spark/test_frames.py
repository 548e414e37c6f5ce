import pytest

import lafal
from lafal.model.api import pronouncer_of
from lafal.spark import phonemize, pronounce
from lafal.spark.words import answer_on_spark
from lafal.words.answers import Request

WORDS = ["apel", "buku", "zebeletek", "nan", "கொடி", "", "apel"]


@pytest.fixture(scope="module")
def model():
    return lafal.load(lexicon={"buku": "b o k o"})


def test_phonemize_keeps_columns_and_nulls_without_a_shuffle(spark, model):
    texts = ["Ada 2 buku.", None, "", "null", "satu\ndua"]
    df = spark.createDataFrame(
        [(2**60 + at, text) for at, text in enumerate(texts)], "id long, `a.b` string"
    )

    result = phonemize(df, column="a.b", model=model)

    assert result.columns == ["id", "a.b", "phonemes"]
    assert list(map(tuple, result.collect())) == [
        (2**60 + at, text, text and model.phonemize(text)) for at, text in enumerate(texts)
    ]
    assert "Exchange" not in result._jdf.queryExecution().executedPlan().toString()


def test_pronounce_repeats_a_row_for_each_variant(spark, model):
    df = spark.createDataFrame([(word,) for word in [*WORDS, None]], "word string")

    *rows, null = pronounce(df, model=model, nbest=2).collect()

    assert [list(row) for row in rows] == [
        [list(value) if isinstance(value, tuple) else value for value in row]
        for row in model.pronounce(WORDS, nbest=2)
    ]
    assert set(null) == {None}


@pytest.mark.parametrize(
    ("schema", "options", "message"),
    [
        ("txet string", {}, "unknown column 'text'; did you mean 'txet'"),
        ("text int", {}, "holds int"),
        ("text string, Phonemes string", {}, "already has a column 'Phonemes'"),
        ("text string, text string", {}, "several columns"),
        ("text string", {"model": "folder"}, "lafal.load"),
    ],
)
def test_a_wrong_column_is_refused_at_once(spark, schema, options, message):
    with pytest.raises(lafal.LafalError, match=message):
        phonemize(spark.createDataFrame([], schema), **options)


@pytest.mark.parametrize("words", [WORDS, []])
def test_answers_are_those_of_the_pronouncer(spark, model, words):
    pronouncer, request = pronouncer_of(model), Request(nbest=2, details=True)
    assert answer_on_spark(spark, pronouncer, words, request) == pronouncer.answer(words, request)
