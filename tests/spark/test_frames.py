import pytest
from pyspark.sql import functions as sql

import lafal
from lafal.spark import phonemize, pronounce, register, syllabify

WORDS = ["apel", "buku", "zebeletek", "nan", "கொடி", "", "apel"]


@pytest.fixture(scope="module")
def model():
    return lafal.load(lexicon={"buku": "b o k o"})


def test_phonemize_keeps_columns_and_nulls_without_a_shuffle(spark, model, capsys):
    texts = ["Ada 2 buku.", None, "", "null", "satu\ndua"]
    df = spark.createDataFrame(
        [(2**60 + at, text) for at, text in enumerate(texts)], "id long, `a.b` string"
    )

    result = phonemize(df, column="a.b", model=model)

    assert result.columns == ["id", "a.b", "phonemes"]
    assert list(map(tuple, result.collect())) == [
        (2**60 + at, text, text and model.phonemize(text)) for at, text in enumerate(texts)
    ]
    result.explain()
    plan = capsys.readouterr().out
    assert "ArrowEvalPython" in plan and "Exchange" not in plan


def plain(value):
    """Rows and named tuples alike as lists."""
    return list(map(plain, value)) if isinstance(value, list | tuple) else value


def test_tokens_and_options_are_those_of_the_model_for_any_column(spark, model):
    df = spark.createDataFrame([(("Ke pantai <unk> 2",),), (None,)], "clip struct<said: string>")
    options = {"diphthongs": True, "normalize": False, "stress": True, "markup": True}

    result = phonemize(df, sql.col("clip.said"), model, output="ipa", tokens=True, **options)

    assert result.columns == ["clip", "ipa", "tokens"]
    expected = (
        model.phonemize("Ke pantai <unk> 2", **options),
        model.tokens("Ke pantai <unk> 2", **options),
    )
    assert plain(result.drop("clip").collect()) == plain([expected, (None, None)])


def test_syllabify_splits_words(spark):
    df = spark.createDataFrame([("Mereka",), (None,), ("",)], "word string")
    assert [row.syllables for row in syllabify(df).collect()] == ["Me.re.ka", None, ""]


def test_sql_has_the_same_functions(spark, model):
    register(spark, model, prefix="my_", nbest=2, syllable_breaks=True)
    query = "my_phonemize(w), my_tokens(w), my_pronounce(w), my_syllabify(w)"
    apel, null = spark.sql(f"select {query} from values ('apel'), (null) as words(w)").collect()
    assert plain(apel) == plain(
        [
            model.phonemize("apel", syllable_breaks=True),
            model.tokens("apel", syllable_breaks=True),
            [row[1:] for row in model.pronounce("apel", nbest=2, syllable_breaks=True)],
            "a.pel",
        ]
    )
    assert plain(null) == [None] * 4


def test_a_reversed_model_gives_letters(spark):
    speller = lafal.train({"baba": "b a b a", "abu": "a b u"}, reverse=True, engine="rewrite")
    df = spark.createDataFrame([("a b u",)], "word string")
    assert plain(pronounce(df, model=speller).collect()) == plain(speller.pronounce("a b u"))


def test_pronounce_repeats_a_row_for_each_variant(spark, model):
    df = spark.createDataFrame([(word,) for word in [*WORDS, None]], "word string")

    *rows, null = pronounce(df, model=model, nbest=2).collect()

    assert plain(rows) == plain(model.pronounce(WORDS, nbest=2))
    assert set(null) == {None}


@pytest.mark.parametrize(
    ("schema", "options", "message"),
    [
        ("txet string", {}, "unknown column 'text'; did you mean 'txet'"),
        ("text int", {}, "holds int"),
        ("text string, tokens int", {"tokens": True}, "already has a column 'tokens'"),
        ("text string, Phonemes string", {}, "already has a column 'Phonemes'"),
        ("text string, text string", {}, "several columns"),
        ("text string", {"model": "folder"}, "lafal.load"),
    ],
)
def test_a_wrong_column_is_refused_at_once(spark, schema, options, message):
    with pytest.raises(lafal.LafalError, match=message):
        phonemize(spark.createDataFrame([], schema), **options)
