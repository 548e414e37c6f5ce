import gzip
import io
import random
import sys
from datetime import UTC, datetime
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from pyspark import TaskContext

from lafal.cli import main
from lafal.spark import feeding, runner, scanning, splits

TEXT = "Mereka di café.\n\nnan\n  Ada 2 buku; “apel”!\n"


@pytest.fixture
def command(spark, tmp_path, monkeypatch, capsysbinary):
    """Runs a command in this process, on the shared session; gives its exit code and output."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        code = 0
        try:
            main(list(map(str, arguments)))
        except SystemExit as end:
            code = end.code
        out, err = capsysbinary.readouterr()
        return code, out, err.decode().splitlines()[-1:]

    return run


@pytest.fixture
def fed(monkeypatch):
    """Fills when the driver feeds the executors."""
    calls = []
    feed = runner.fed_pieces
    monkeypatch.setattr(runner, "fed_pieces", lambda *given: calls.append(1) or feed(*given))
    return calls


def corpus_table(**more):
    when = [datetime(1500, 1, 2, tzinfo=UTC), None, None]
    texts = pa.array(["Ada 2", None, "apel"], pa.large_string())
    return pa.table({"id": [2**60 + 1, None, 3], "text": texts, "when": when, **more})


def parquet(table):
    stream = io.BytesIO()
    pq.write_table(table, stream)
    return stream.getvalue()


@pytest.mark.parametrize(
    ("name", "content", "is_fed"),
    [
        ("a b[1]%20#.txt", TEXT.replace("\n", "\r\n").rstrip().encode("utf-8-sig"), False),
        ("cr.txt", TEXT.replace("\n", "\r").encode(), False),
        ("_hidden.txt", TEXT.encode(), True),
        ("a:b.txt", TEXT.encode(), True),
        ("utf16.txt", TEXT.encode("utf-16-le"), True),
        ("cp1252.txt", b"satu\n" * 2000 + TEXT.encode("cp1252"), True),
        ("text.gz", gzip.compress(TEXT.encode()), True),
        ("empty.txt", b"", True),
        ("table.csv", b'Title\n\nid;text\n007;"satu\ndua"\n', True),
        ("table.jsonl", b'{"id": 1, "text": null}\n{"text": "dua"}\n', True),
        ("table.parquet", parquet(corpus_table()), False),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_every_kind_of_file_gives_the_same_bytes(command, fed, name, content, is_fed):
    Path(name).write_bytes(content)
    expected = command("phonemize", name)
    assert expected[0] == 0
    assert command("phonemize", name, "--spark") == expected
    assert bool(fed) == is_fed


@pytest.mark.parametrize(
    ("arguments", "content"),
    [
        (["pronounce", "--nbest", 2], "apel\nzebeletek\napel\n"),
        (["pronounce", "--format", "pls"], "apel\nbuku\napel\n"),
        (["pronounce"], "word\tsyllables\n\nberangin\tbe.ra.ngin\n"),
        (["pronounce", "--from-text", "--review", "-", "-o", "out", "--overwrite"], TEXT),
        (["pronounce", "--from-text"], TEXT),
        (["syllabify"], "berangin\nMe.re.ka\n"),
        (["phonemize", "--format", "tsv"], TEXT),
    ],
    ids=lambda value: " ".join(map(str, value)) if isinstance(value, list) else "",
)
def test_every_command_gives_the_same_bytes(command, arguments, content):
    Path("in.txt").write_text(content, encoding="utf-8")
    expected = command(*arguments, "in.txt")
    assert expected[0] == 0 and expected[1]
    assert command(*arguments, "in.txt", "--spark") == expected


@pytest.mark.parametrize("job", ["phonemize", "pronounce"])
@pytest.mark.parametrize("odd", [{"tags": [["a"], [], None]}, {"big": pa.array([2**63] * 3, "u8")}])
def test_tables_are_equal_with_their_types(command, fed, job, odd):
    pq.write_table(corpus_table(**odd), "in.parquet")
    command(job, "in.parquet", "--column", "text", "-o", "here.parquet")
    command(job, "in.parquet", "--column", "text", "-o", "spark.parquet", "--spark")
    assert pq.read_table("spark.parquet").equals(pq.read_table("here.parquet"))
    assert bool(fed) == ("big" in odd)


def test_standard_input_is_fed_in_order(command, monkeypatch):
    monkeypatch.setattr("lafal.batch.phonemize.TextStep.block_characters", 100)
    results = []
    for options in ([], ["--spark"]):
        text = "\n".join(map(str, range(300)))
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(text.encode())))
        results.append(command("phonemize", *options))
    assert results[0] == results[1]
    assert results[0][1].count(b"\n") == 300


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


def test_lines_keep_their_order_across_splits_and_files(command, fed, uneven_folder):
    expected = command("phonemize", "in", "-o", "here")
    assert command("phonemize", "in", "-o", "spark", "--spark") == expected
    assert Path("spark").read_bytes() == Path("here").read_bytes()
    assert not fed


def test_uris_give_ordered_parts_and_are_never_overwritten_unasked(command, fed, uneven_folder):
    source, out = f"file://{uneven_folder}", f"file://{Path.cwd()}/out"
    _, expected, counts = command("phonemize", "in")

    assert command("phonemize", f"{source}/*", "-o", out, "--spark") == (0, b"", counts)

    parts = sorted(Path("out").glob("part-*"))
    assert len(parts) > 5 and not fed
    assert b"".join(part.read_bytes() for part in parts) == expected
    for arguments, message in [
        ([source, "-o", out], "--overwrite"),
        (["out/part-*", "-o", out, "--overwrite"], "holds this job's input"),
        ([out, "-o", source, "--overwrite"], "no job wrote it"),
        ([source, "-o", "in/a.txt", "--overwrite"], "own input"),
        ([f"{source}/missing"], "no such file"),
    ]:
        code, _, (line,) = command("phonemize", *arguments, "--spark")
        assert code == 1 and message in line


def test_the_driver_reads_and_writes_uris_that_executors_cannot(command, tmp_path):
    pq.write_table(corpus_table(big=pa.array([1, 2, 3], "u8")), "in.parquet")
    command("phonemize", "in.parquet", "-o", "here")
    arguments = [f"file:{tmp_path}/in.parquet", "-o", f"file:{tmp_path}/out", "--overwrite"]
    for _ in range(2):
        assert command("phonemize", *arguments, "--spark")[0] == 0
    assert pq.read_table("out").equals(pq.read_table("here"))
    assert sorted(path.name for path in tmp_path.iterdir()) == ["here", "in.parquet", "out"]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("mixed.txt", "café\n".encode() * 9 + b"caf\xe9\n"),
        ("tamil.txt", "கொடி\n".encode()),
        ("long.parquet", parquet(pa.table({"text": ["a" * 10_000_001]}))),
        ("damaged.parquet", b"PAR1\x15" + b"\xff" * 40 + parquet(corpus_table())[45:]),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_input_gives_the_same_error_and_no_output(command, tmp_path, name, content):
    Path(name).write_bytes(content)
    expected = command("phonemize", name, "-o", "out")
    assert expected[0] == 1
    assert command("phonemize", name, "-o", "out", "--spark") == expected
    assert [path.name for path in tmp_path.iterdir()] == [name]


@pytest.mark.parametrize(
    ("module", "task", "options"),
    [(splits, "_run_split", []), (feeding, "_pieces", ["--encoding", "utf-8"])],
)
def test_a_retried_task_is_written_and_counted_once(
    command, monkeypatch, tmp_path, module, task, options
):
    work = getattr(module, task)

    def fails_once_at_the_end(*arguments):
        yield from work(*arguments)
        if TaskContext.get().attemptNumber() == 0:
            (tmp_path / "failed").touch()
            raise RuntimeError("a passing fault")

    monkeypatch.setattr(module, task, fails_once_at_the_end)
    Path("in.txt").write_text(TEXT, encoding="utf-8")
    assert command("phonemize", "in.txt", "--spark", *options) == command("phonemize", "in.txt")
    assert Path("failed").exists()
