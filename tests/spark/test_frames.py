import os
import re
from pathlib import Path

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
        ("text string, tokens int", {"tokens": True}, "already has a column 'tokens'.*prefix="),
        ("text string, Phonemes string", {}, "already has a column 'Phonemes'"),
        ("text string, text string", {}, "several columns"),
        ("text string", {"token": True}, "unknown option 'token'; did you mean 'tokens'"),
        ("text string", {"model": "folder"}, "lafal.load"),
    ],
)
def test_a_wrong_column_is_refused_at_once(spark, schema, options, message):
    with pytest.raises(lafal.LafalError, match=message):
        phonemize(spark.createDataFrame([], schema), **options)


def test_nested_text_is_named_by_its_path(spark):
    df = spark.createDataFrame([([("2",)],), ([],)], "a array<struct<text: string>>")
    assert [row.phonemes for row in phonemize(df, "a.0.text").collect()] == ["dua", None]


def test_a_prefix_keeps_the_new_columns_apart(spark):
    df = spark.createDataFrame([("apel", "web", 1)], "word string, source string, tokens int")
    row = pronounce(df, prefix="g2p_").first()
    assert (row.source, row.g2p_source) == ("web", "lexicon")
    added = phonemize(df, "word", tokens=True, prefix="g2p_").columns[3:]
    assert added == ["g2p_phonemes", "g2p_tokens"]


@pytest.mark.parametrize(
    "query",
    [
        lambda df: phonemize(df).where("phonemes != ''"),
        lambda df: phonemize(df, tokens=True).select("phonemes", sql.explode("tokens")),
        lambda df: pronounce(df, "text").where("confidence < 1"),
        lambda df: syllabify(df, "text").where("syllables != ''"),
    ],
    ids=["filter", "explode", "pronounce", "syllabify"],
)
def test_a_row_enters_python_once_and_only_if_it_is_wanted(spark, capsys, query):
    df = spark.range(9).selectExpr("id", "concat('ada ', id) as text")
    query(df).where("id > 6").explain()
    plan = capsys.readouterr().out
    assert plan.count("ArrowEvalPython") == 1
    assert "> 6" in plan.partition("ArrowEvalPython")[2]


@pytest.mark.parametrize("function", [phonemize, pronounce, syllabify])
def test_a_cell_that_is_not_utf8_is_named_so_that_its_row_can_be_found(spark, function):
    cells = [(1, b"satu"), (2, None), (3, b"kafe caf\xe9 itu"), (4, b"kafe")]
    df = spark.createDataFrame(cells, "id int, raw binary").selectExpr("id", "string(raw) as own")
    with pytest.raises(Exception, match="kafe caf") as caught:
        function(df.coalesce(1), "own").collect()
    test = re.search(r"contains\(hex\(COLUMN\), '\w+'\)", str(caught.value))[0]
    assert df.where(test.replace("COLUMN", "own")).select("id").collect() == [(3,)]


@pytest.mark.skipif("SPARK_REMOTE" in os.environ, reason="Connect keeps no files in this process")
def test_calling_again_and_again_leaves_no_more_files(spark):
    df = spark.createDataFrame([("apel",)], "text string")
    counts = []
    for _ in range(3):
        phonemize(df, model=lafal.load(lexicon={"apel": "a p"}))
        pronounce(df, "text")
        counts.append(len(list(Path(spark.sparkContext._temp_dir).iterdir())))
    assert len(set(counts)) == 1
