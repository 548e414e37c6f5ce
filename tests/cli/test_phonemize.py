import csv
import json
import signal
import subprocess
import sys

import pyarrow as pa
import pyarrow.parquet as pq
import pytest

import lafal

LINES = ["Mereka sedang bermain.", "", "nan", "Rp7.000 😀"]
COMMAND = [sys.executable, "-m", "lafal", "phonemize"]
PIPES = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}


@pytest.fixture(scope="module")
def spoken():
    return lafal.load().phonemize


def test_one_line_out_for_each_line_in_and_then_the_counts(lafal_command, spoken):
    run = lafal_command("phonemize", stdin="\n".join(LINES))
    assert run.stdout == "".join(f"{spoken(line)}\n" for line in LINES)
    assert run.stdout.startswith("məreka sədaŋ bərmain.\n\n")
    assert run.stderr.splitlines()[-1].startswith("lafal: 4 lines, 7 words, ")


def test_options_reach_the_reader(lafal_command, tmp_path):
    (tmp_path / "own.tsv").write_text("buku\tb o k o\n")
    options = ["--lexicon", "own.tsv", "--no-normalize", "--diphthongs", "--syllable-breaks"]
    assert lafal_command("phonemize", *options, stdin="2 buku pantai").stdout == (
        "2 bo.ko pan.taɪ\n"
    )


@pytest.mark.parametrize("format", ["jsonl", "parquet"])
def test_the_tokens_column_can_be_left_out(lafal_command, tmp_path, format):
    pq.write_table(pa.table({"id": [1, 2], "text": ["Dua buku.", None]}), tmp_path / "in.parquet")
    lafal_command("phonemize", "in.parquet", "--no-tokens", "-o", f"out.{format}")
    out = tmp_path / f"out.{format}"
    is_json = format == "jsonl"
    rows = (
        map(json.loads, out.read_text().splitlines()) if is_json else pq.read_table(out).to_pylist()
    )
    assert list(rows) == [
        {"id": 1, "text": "Dua buku.", "phonemes": "dua buku."},
        {"id": 2, "text": None, "phonemes": None},
    ]


def test_a_csv_corpus_comes_back_with_its_ids(lafal_command, tmp_path):
    (tmp_path / "in.csv").write_text('id;Kalimat;phonemes\n007;"satu\ndua";=1+1\n008;;\n')
    run = lafal_command("phonemize", "in.csv", "--column", "Kalimat")
    assert list(csv.reader(run.stdout.splitlines(keepends=True))) == [
        ["id", "Kalimat", "input_phonemes", "phonemes"],
        ["007", "satu\ndua", "'=1+1", "satu\ndua"],
        ["008", "", "", ""],
    ]
    as_text = lafal_command("phonemize", "in.csv", "--column", "Kalimat", "--format", "text")
    assert as_text.stdout == "satu dua\n\n"


def test_parquet_and_json_lines_hold_the_same_tokens(lafal_command, tmp_path):
    pq.write_table(pa.table({"n": [1, None], "text": ["Ada 2", None]}), tmp_path / "in.parquet")
    lafal_command("phonemize", "in.parquet", "-o", "out")
    printed = lafal_command("phonemize", "in.parquet").stdout
    first, null = rows = pq.read_table(tmp_path / "out").to_pylist()
    assert list(map(json.loads, printed.splitlines())) == rows
    assert null == dict.fromkeys(["n", "text", "phonemes", "tokens"])
    number = first["tokens"][1]
    assert (number["start"], number["end"], number["words"][0]["phones"]) == (4, 5, list("dua"))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["missing.txt", "-o", "out"], "missing.txt: no such file"),
        (["tamil.txt", "-o", "out"], "knows none of the input's letters"),
        (["tamil.txt", "-o", "tamil.txt", "--overwrite"], "own input"),
        (["-o", "tamil.txt"], "--overwrite"),
        (["file:///missing.txt"], "add --spark"),
        (["missing.txt", "--spark"], "no such file"),
    ],
)
def test_a_mistake_gets_one_line_and_no_output(lafal_command, tmp_path, arguments, message):
    (tmp_path / "tamil.txt").write_text("கொடி 12\n", encoding="utf-8")
    run = lafal_command("phonemize", *arguments)
    assert run.returncode != 0
    assert message in run.stderr
    assert len(run.stderr.splitlines()) == 1
    assert [path.name for path in tmp_path.iterdir()] == ["tamil.txt"]


def test_a_short_run_imports_nothing_heavy():
    command = [sys.executable, "-X", "importtime", *COMMAND[1:]]
    run = subprocess.run(command, input=b"Mereka mengetwitkannya.", capture_output=True)
    imported = {line.rpartition("|")[2].strip() for line in run.stderr.decode().splitlines()}
    assert "lafal.batch.runner" in imported
    assert not imported & {"pandas", "pyspark", "tqdm", "lafal.batch.workers"}


def test_each_line_of_a_slow_pipe_is_answered_at_once_and_ctrl_c_ends_it():
    def take_interrupts():  # which a job in the background would ignore
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    with subprocess.Popen(COMMAND, **PIPES, bufsize=0, preexec_fn=take_interrupts) as process:
        for word in [b"satu\n", b"dua\n", b"ini\n", b"lima\n"]:
            process.stdin.write(word)
            assert process.stdout.readline() == word
        process.send_signal(signal.SIGINT)
        assert process.wait() == 130
        assert process.stderr.read().endswith(b"lafal: error: interrupted\n")


def test_workers_keep_the_order_and_a_closed_pipe_ends_them_quietly(tmp_path):
    words = ["satu", "dua", "ini", "lima", "buku"]
    lines = [f"{words[number % 5]} " * (number % 7 * 50) for number in range(7000)]
    (tmp_path / "in.txt").write_text("\n".join(lines))
    with subprocess.Popen([*COMMAND, tmp_path / "in.txt", "--jobs", "2"], **PIPES) as process:
        for line in lines[:5000]:
            assert process.stdout.readline().decode() == f"{line}\n"
        process.stdout.close()
        assert process.stderr.read() == b""
        assert process.wait() == 141
