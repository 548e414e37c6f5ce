import json

import pyarrow as pa
import pyarrow.parquet as pq
import pytest

import lafal


def rows_of(text):
    return [line.split("\t") for line in text.splitlines()]


def test_one_row_a_word_in_order_with_duplicates(lafal_command):
    run = lafal_command("pronounce", stdin="Satu\ndu.a\nகொடி\nSatu\n")
    assert run.stdout == "Satu\ts a t u\ndua\td u a\nகொடி\t\nSatu\ts a t u\n"
    assert run.stderr.endswith("lafal: 4 words, 0 from the engine, 1 flagged\n")


@pytest.mark.parametrize(("option", "value"), [("nbest", 1), ("nbest", 3), ("mass", 0.01)])
def test_variants_come_with_probabilities(lafal_command, option, value):
    run = lafal_command("pronounce", "--no-lookup", f"--{option}", value, stdin="berseteret\n")
    expected = lafal.load().pronounce("berseteret", lookup=False, **{option: value})
    rows = rows_of(run.stdout)
    assert [tuple(phones.split()) for _, phones, _ in rows] == [row.phones for row in expected]
    shares = [float(share) for *_, share in rows]
    assert shares == pytest.approx([row.confidence for row in expected], abs=1e-6)
    assert run.stderr.endswith("lafal: 1 word, 1 from the engine, 0 flagged\n")


def test_a_chosen_column_keeps_the_others(lafal_command, tmp_path):
    table = {"id": [1, 2, 3], "kata": ["apel", None, "dua"], "syllables": [None, None, "d.ua"]}
    pq.write_table(pa.table(table), tmp_path / "in.parquet")
    lafal_command("pronounce", "in.parquet", "--column", "kata", "--nbest", 2, "-o", "out.parquet")
    out = pq.read_table(tmp_path / "out.parquet").to_pydict()
    assert out["id"] == [1, 1, 2, 3]
    assert {"".join(phones) for phones in out["phones"][:2]} == {"apel", "apəl"}
    assert out["phones"][2:] == [None, ["d", "u", "a"]]
    assert out["syllables"][2:] == [None, ["d", "ua"]]
    assert out["input_syllables"] == [None, None, None, "d.ua"]


def test_a_strict_format_lists_each_word_once(lafal_command):
    run = lafal_command("pronounce", "--format", "kaldi", stdin="satu\ndua\nsatu\n")
    assert run.stdout == "satu s a t u\ndua d u a\n"


def test_text_gives_its_vocabulary_and_the_words_to_review(lafal_command, tmp_path):
    text = "Dua, 2 dan dua.\n" + "zebeletek " * 2 + "kebelezet"
    run = lafal_command("pronounce", "--from-text", "--review", "review.tsv", stdin=text)
    counts = [(word, count) for word, _, count in rows_of(run.stdout)]
    assert counts == [("dua", "3"), ("zebeletek", "2"), ("dan", "1"), ("kebelezet", "1")]
    header, *review = rows_of((tmp_path / "review.tsv").read_text("utf-8"))
    assert header == ["word", "phones", "count", "confidence", "flag"]
    assert {row[0] for row in review} == {"zebeletek", "kebelezet"}
    errors = [int(count) * (1 - float(confidence)) for _, _, count, confidence, _ in review]
    assert errors == sorted(errors, reverse=True)


def test_a_reversed_model_spells(lafal_command, tmp_path):
    lexicon = {"shak": "ʃ a k", "kash": "k a ʃ", "aka": "a k a"}
    lafal.train(lexicon, engine="pnnr", reverse=True).save(tmp_path / "model")
    assert lafal_command("pronounce", "-m", "model", stdin="k a ʃ\n").stdout == "k a ʃ\tkash\n"
    assert "reads phones" in lafal_command("phonemize", "-m", "model", stdin="kash").stderr


def test_an_empty_list_gives_an_empty_table(lafal_command, tmp_path):
    assert lafal_command("pronounce", "-o", "out.parquet").returncode == 0
    assert pq.read_table(tmp_path / "out.parquet").to_pydict()["phones"] == []


def test_json_lines_name_each_source(lafal_command, tmp_path):
    (tmp_path / "own.tsv").write_text("buku\tb o k o\n")
    options = ["--lexicon", "own.tsv", "--format", "jsonl"]
    run = lafal_command("pronounce", *options, stdin="buku\nsatu\nzebeletek\n")
    sources = [json.loads(line)["source"] for line in run.stdout.splitlines()]
    assert sources == ["user", "lexicon", "engine"]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ([], "knows none of the input's letters"),
        (["--from-text", "--review", "review"], "knows none of the input's letters"),
        (["--review", "review"], "add --from-text"),
        (["--from-text", "--review", "./out"], "same file"),
    ],
)
def test_a_mistake_leaves_no_output(lafal_command, tmp_path, options, message):
    run = lafal_command("pronounce", "-o", "out", *options, stdin="கொடி\n")
    assert run.returncode != 0
    assert message in run.stderr
    assert not list(tmp_path.iterdir())
