import gzip
import io
import lzma
import random
import sys
from datetime import UTC, datetime
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from pyspark import TaskContext

from lafal.spark.frames import step_columns
from lafal.spark.jobs import feeding, scanning

TEXT = "Mereka di café.\n\nnan\n  Ada 2 buku; “apel”!\n"


def corpus_table(**more):
    when = [datetime(1500, 1, 2, tzinfo=UTC), None, None]
    texts = pa.array(["Ada 2", None, "apel"], pa.large_string())
    return pa.table({"id": [2**60 + 1, None, 3], "text": texts, "when": when, **more})


def parquet(table):
    stream = io.BytesIO()
    pq.write_table(table, stream)
    return stream.getvalue()


@pytest.mark.parametrize(
    ("name", "content", "reason"),
    [
        ("a b[1]%20#+.txt", TEXT.replace("\n", "\r\n").rstrip().encode("utf-8-sig"), None),
        ("joined.gz", gzip.compress(TEXT.replace("\n", "\r").encode("utf-8-sig") * 2), None),
        ("_hidden.txt", TEXT.encode(), "passes over"),
        ("a:b.txt", TEXT.encode(), "Spark cannot read"),
        ("utf16.txt", TEXT.encode("utf-16-le"), "utf-16-le"),
        ("cp1252.txt", (b" " * 1023 + b"\n") * 1024 + TEXT.encode("cp1252"), "not all UTF-8"),
        ("text.xz", lzma.compress(TEXT.encode()), "not all UTF-8"),
        ("empty.txt", b"", "empty"),
        ("title.csv", b"Title\n\nid;text\n007;satu\n", "plain header"),
        ("lines.csv", b'id;text\n007;"satu\ndua"\n', "not one whole row"),
        ("table.csv", b'id,Text,x\n007, =satu ,""\n\n,,\n2,"dua, ""tiga"" \\",#\n', None),
        ("nul.csv", b'id,text\n1,"satu\0"\n', "NUL"),
        ("spark.csv", b'id,text\n1,"kata \\"satu\\", dua"\n', None),
        ("table.tsv", b'text\tid\n"satu\t\n dua"\t2', None),
        ("table.jsonl", b'{"z": {"b": 1, "a": [2.5]}, "text": null}\n\n{"text": "dua"}\n', None),
        ("hollow.jsonl", b'{"z": {}, "text": "dua"}\n', "leave out the key 'z'"),
        ("huge.jsonl", b'{"id": 9007199254740993, "text": "a"}\n{"id": 2.5}\n', "would round"),
        (
            "deep.jsonl",
            b'{"n": [{"a": -9007199254740993}, {"a": 2.5}], "text": "a"}\n',
            "would round",
        ),
        ("long.jsonl", b'{"id": 9007199254740993, "s": 2.5, "text": ""}\n', None),
        ("blank.jsonl", b'{"id": 1, "text": "a"}\n{"id": "", "text": "b"}\n', "cannot read"),
        ("000000_0", parquet(corpus_table()), None),
        ("table.parquet", parquet(corpus_table()), None),
    ],
    ids=lambda value: value if isinstance(value, str) and "." in value else "",
)
def test_every_kind_of_file_gives_the_same_bytes_by_a_route_that_is_announced(
    command, name, content, reason
):
    Path(name).write_bytes(content)
    here, there = command("phonemize", name), command("phonemize", name, "--spark")
    assert (there.code, there.out, there.last) == (0, here.out, here.last)
    assert reason in there.fed if reason else not there.fed


@pytest.mark.parametrize(
    ("arguments", "content", "is_fed"),
    [
        (["pronounce", "--nbest", 2], " apel\nzebeletek\n\nrumah sakit\napel\n\n", False),
        (["pronounce", "--format", "pls"], "apel\nbuku\napel\n", True),
        (["pronounce"], "word,syllables\n\nberangin,be.ra.ngin\n", True),
        (["pronounce", "--from-text", "--review", "-", "-o", "out", "--overwrite"], TEXT, False),
        (["phonemize", "--column", "a.0.b"], '{"a": [{"b": "2"}]}\n{"a": []}\n', False),
        (["phonemize", "--column", "a.b", "--format", "text"], '{"a": {"b": "2"}}\n', False),
        (["pronounce", "--column", "a.b"], '{"a": {"b": "apel"}}\n', True),
        (["pronounce", "--column", "a.b", "--from-text"], '{"a": {"b": "2"}}\n', False),
        (["phonemize", "--column", "a.b"], '{"a.b": "2", "a": {"b": "3"}}\n', False),
        (["syllabify"], "berangin\nMe.re.ka\n", False),
        (["phonemize", "--format", "tsv", "--diphthongs"], f"pantai\n{TEXT}", False),
        (["phonemize", "--format", "jsonl"], TEXT, False),
    ],
    ids=lambda value: " ".join(map(str, value)) if isinstance(value, list) else "",
)
def test_every_command_gives_the_same_bytes(command, arguments, content, is_fed):
    Path("in.txt").write_text(content, encoding="utf-8")
    here, there = command(*arguments, "in.txt"), command(*arguments, "in.txt", "--spark")
    assert here.out
    assert (there.code, there.out, there.last) == (0, here.out, here.last)
    assert bool(there.fed) == is_fed


@pytest.mark.parametrize(
    ("job", "more", "is_fed"),
    [
        (["phonemize"], {"Tokens": [["a"], [], None]}, False),
        (["phonemize"], {"big": pa.array([2**63] * 3, "u8")}, True),
        (["phonemize"], {"ns": pa.array([1, 2, 3], pa.timestamp("ns"))}, True),
        (["pronounce", "--nbest", 2], {"syllables": [None, None, ["ap", "el"]]}, False),
    ],
)
def test_tables_are_equal_with_their_types(command, job, more, is_fed):
    pq.write_table(corpus_table(**more), "in.parquet")
    arguments = [*job, "in.parquet", "--column", "text", "-o"]
    here, there = command(*arguments, "here.parquet"), command(*arguments, "s.parquet", "--spark")
    assert pq.read_table("s.parquet").equals(pq.read_table("here.parquet"))
    assert (there.last, bool(there.fed)) == (here.last, is_fed)


@pytest.mark.parametrize("options", [[], ["--spark"]])
def test_parquet_needs_no_suffix(command, options):
    Path("hive").mkdir()
    pq.write_table(corpus_table(), "hive/000000_0")
    command("phonemize", "hive", "-o", "out", *options)
    assert pq.read_table("out")["phonemes"].to_pylist() == ["ada dua", None, "apəl"]


def test_executors_read_a_word_list_in_parquet_without_being_told_its_column(command):
    words = {"n": [1, 2, 3], "Kata": [" beruang", None, "apel"], "syllables": ["ber.u.ang", "", ""]}
    pq.write_table(pa.table(words), "in.parquet")
    command("pronounce", "in.parquet", "-o", "here.parquet")
    there = command("pronounce", "in.parquet", "-o", "spark.parquet", "--spark")
    assert pq.read_table("spark.parquet").equals(pq.read_table("here.parquet"))
    assert not there.fed and "no word: 1" in there.err


def test_standard_input_is_fed_in_order(command, monkeypatch):
    monkeypatch.setattr("lafal.batch.phonemize.TextStep.block_characters", 100)
    results = []
    for options in ([], ["--spark"]):
        text = "\n".join(map(str, range(300)))
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(text.encode())))
        results.append(command("phonemize", *options))
    here, there = results
    assert (there.out, there.last) == (here.out, here.last)
    assert there.out.count(b"\n") == 300 and "standard input" in there.fed


@pytest.fixture
def uneven_folder(tmp_path, monkeypatch):
    """Files that are cut into several splits, the later ones the larger."""
    monkeypatch.setattr(scanning, "_SMALLEST_SPLIT", 1)
    (tmp_path / "in" / "b").mkdir(parents=True)
    numbers = random.Random(0)
    for name, lines in {"a.txt": 3, "b/x.txt": 300, "b.txt": 0, "c.txt": 700, "d.txt": 1}.items():
        text = "\r\n".join(str(numbers.randrange(1000)) for _ in range(lines))
        (tmp_path / "in" / name).write_text(text)
    return tmp_path / "in"


@pytest.mark.parametrize("paths", [["in/d.txt", "in/b", "in/[a-c].txt"], ["in/c.txt"]])
def test_parts_sort_in_the_order_of_the_lines_across_splits_and_files(
    command, uri, uneven_folder, paths
):
    here = command("phonemize", *paths)
    there = command("phonemize", *map(uri, paths), "-o", uri("out"), "--spark")
    parts = sorted(Path("out").glob("part-*"))
    assert len(parts) > 5 and not there.fed and there.last == here.last
    assert b"".join(part.read_bytes() for part in parts) == here.out


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("mixed.txt", "café\n".encode() * 9 + b"caf\xe9\n"),
        ("two.jsonl", b'{"text": "a"}\n' * 300 + b'{"text": "b"},{"text": "c"}\n'),
        ("tamil.txt", "கொடி\n".encode()),
        ("long.parquet", parquet(pa.table({"text": ["a" * 10_000_001]}))),
        ("damaged.parquet", b"PAR1\x15" + b"\xff" * 40 + parquet(corpus_table())[45:]),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_input_gives_the_same_error_and_no_output(command, uri, tmp_path, name, content):
    Path(name).write_bytes(content)
    expected = command("phonemize", name, "-o", "out")
    there = command("phonemize", name, "-o", uri("out"), "--spark")
    assert (there.code, there.last) == (1, expected.last)
    assert [path.name for path in tmp_path.iterdir()] == [name]


@pytest.mark.parametrize(("module", "encoding"), [(step_columns, "utf-8"), (feeding, "utf-16")])
def test_a_retried_task_is_written_and_counted_once(
    command, monkeypatch, tmp_path, module, encoding
):
    work = module._pieces

    def fails_once_at_the_end(*arguments):
        yield from work(*arguments)
        if TaskContext.get().attemptNumber() == 0:
            (tmp_path / "failed").touch()
            raise RuntimeError("a passing fault")

    monkeypatch.setattr(module, "_pieces", fails_once_at_the_end)
    Path("in.txt").write_text(TEXT, encoding=encoding)
    here, there = command("phonemize", "in.txt"), command("phonemize", "in.txt", "--spark")
    assert (there.out, there.last) == (here.out, here.last)
    assert Path("failed").exists()
