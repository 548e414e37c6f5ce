import json
import subprocess
import sys

import numpy as np
import pyarrow.parquet as pq
import pytest
import soundfile
from matplotlib.image import imread

from lafal.cli import main
from lafal.speech import segment


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Runs the command on `audio/`, whose recordings are two and three swells of a buzz."""
    monkeypatch.chdir(tmp_path)
    for name, swells in ("audio/a.wav", 2), ("audio/more/b b.FLAC", 3):
        time = np.arange(swells * 3200) / 16_000
        buzz = (time * 150 % 1 - 0.5) * np.sin(time * 5 * np.pi) ** 2
        (tmp_path / name).parent.mkdir()
        soundfile.write(name, np.pad(buzz, 4000), 16_000)

    def run(*arguments):
        status = 0
        try:
            main(["segment", *arguments])
        except SystemExit as end:
            status = end.code
        out, err = capsys.readouterr()
        return status, [line.split("\t") for line in out.splitlines()], err

    return run


def test_a_folder_gives_one_table(run, tmp_path):
    (tmp_path / "audio/notes.txt").write_text("not a recording")
    status, (header, *rows), err = run("audio", "audio/a.wav")
    assert (status, header) == (0, ["file", "start", "end"])
    assert [row[0] for row in rows] == ["a.wav"] * 2 + ["more/b b.FLAC"] * 3
    assert [(float(a), float(b)) for _, a, b in rows[:2]] == [s[:2] for s in segment("audio/a.wav")]
    assert "1 files are not .wav or .flac" in err


def test_a_pipe_is_read(run, tmp_path):
    command = [sys.executable, "-m", "lafal", "segment", "-"]
    piped = subprocess.run(command, input=(tmp_path / "audio/a.wav").read_bytes(), stdout=-1)
    times = [line.split("\t")[1:] for line in piped.stdout.decode().splitlines()]
    assert times == [row[1:] for row in run("audio/a.wav")[1]]


def test_parquet_holds_the_same_rows(run):
    run("audio", "-o", "out.parquet")
    table = pq.read_table("out.parquet")
    assert [list(map(str, row.values())) for row in table.to_pylist()] == run("audio")[1][1:]


def test_a_transcript_labels_the_segments(run):
    _, rows, _ = run("audio/more", "--transcript", "Ke-2!")
    assert [row[3:] for row in rows] == [
        ["syllable", "phones"],
        ["ke", "k ə"],
        ["du", "d u"],
        ["a", "a"],
    ]


@pytest.mark.parametrize(
    ("row", "problem"), [("", "no transcript"), ("a;", "no words"), ("a;🙂", "cannot pronounce")]
)
def test_a_bad_transcript_fails_only_its_recording(run, tmp_path, row, problem):
    (tmp_path / "said.csv").write_text(f"file;text\nb b;mereka\n{row}\n", "utf-8")
    status, rows, err = run("audio", "--transcripts", "said.csv")
    assert (status, [row[3] for row in rows[1:]]) == (1, ["me", "re", "ka"])
    assert "skipped audio/a.wav" in err
    assert problem in err


def test_rows_that_name_no_recording_are_counted(run, tmp_path):
    (tmp_path / "said.tsv").write_text("file\ttext\na.wav\tapa\ntypo.wav\titu\n")
    status, rows, err = run("audio/a.wav", "--transcripts", "said.tsv")
    assert (status, len(rows)) == (0, 3)
    assert "said.tsv: 1 of its files are not among the recordings" in err


def test_one_recording_gives_one_document(run, tmp_path):
    run("audio/a.wav", "--transcript", "nyanyi", "-o", "a.TextGrid")
    assert 'text = "ɲ i"' in (tmp_path / "a.TextGrid").read_text("utf-8")
    (tmp_path / "audio/a.wav").rename(r"$\no$.wav")  # which Matplotlib would take for a formula
    run(r"$\no$.wav", "--method", "alnsa", "-o", "a.png")
    red, green = imread("a.png").transpose(2, 0, 1)[:2]
    boundary_columns = (red - green > 0.2).mean(axis=0) > 0.5
    assert np.diff(boundary_columns).sum() == 2 * 3


def test_several_give_a_folder_that_can_be_replaced(run, tmp_path):
    for extra, status in ([], 0), ([], 1), (["--overwrite"], 0):
        assert run("audio", "--format", "TextGrid", "-o", "grids", *extra)[0] == status
    written = {str(path.relative_to(tmp_path)) for path in tmp_path.glob("grids/**/*.*")}
    assert written == {"grids/a.TextGrid", "grids/more/b b.TextGrid", "grids/segments.tsv"}


def test_unreadable_files_are_reported_and_the_rest_go_on(run, tmp_path):
    expected = run("audio")[1]
    (tmp_path / "audio/0.wav").write_text("not audio")
    soundfile.write("audio/quiet.wav", np.zeros(8000), 8000)
    status, rows, err = run("audio")
    assert (status, rows) == (1, expected)
    assert "skipped audio/0.wav: not readable" in err
    assert "audio/quiet.wav: no speech" in err
    assert "1 of 4 recordings failed" in err.splitlines()[-1]


def test_silence_gives_only_the_header(run):
    soundfile.write("quiet.wav", np.zeros(8000), 8000)
    assert run("quiet.wav")[:2] == (0, [["file", "start", "end"]])
    run("quiet.wav", "-o", "quiet.parquet")
    assert pq.read_table("quiet.parquet").to_pydict() == {"file": [], "start": [], "end": []}


def test_tuned_parameters_are_written_and_used(run, tmp_path):
    (tmp_path / "labels.tsv").write_text("file\tstart\na.wav\t0.25\na.wav\t0.45\n")
    assert run("audio", "--method", "agn", "--tune", "labels.tsv", "-o", "p.json")[0] == 0
    stored = json.loads((tmp_path / "p.json").read_text())
    assert stored["method"] == "agn"
    starts = [float(row[1]) for row in run("audio/a.wav", "--parameters", "p.json")[1][1:]]
    assert starts == pytest.approx([0.25, 0.45], abs=0.03)
    stored["values"]["silence_db"] = 20
    (tmp_path / "p.json").write_text(json.dumps(stored))
    assert float(run("audio/a.wav", "--parameters", "p.json")[1][1][1]) > starts[0]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("bad.wav -o out.tsv", "bad.wav: not readable as audio"),
        ("missing.wav", "no such file"),
        ("audio -o out.svg", "give --format"),
        ("audio --format png", "name a folder"),
        ("bad.wav bad.flac --format png -o out", "2 recordings would be written as bad.png"),
        ("audio --format png -o audio --overwrite", "holds this job's input"),
        ("bad.wav --format tsv -o bad.wav --overwrite", "own input"),
        ("audio --transcript apa", "use --transcripts"),
        ("audio --transcripts other.tsv", "names none of the recordings"),
        ("audio --tune other.tsv -o out.json", "names none of the recordings"),
        ("audio --tune other.tsv --spark", "--tune goes only with"),
        ("audio --method algn", "did you mean"),
    ],
)
def test_a_mistake_gets_one_line_and_no_output(run, tmp_path, arguments, message):
    for name in "bad.wav", "bad.flac", "other.tsv":
        (tmp_path / name).write_text("file\tstart\ttext\nz.wav\t0\tapa\n")
    before = set(tmp_path.rglob("*"))
    status, rows, err = run(*arguments.split())
    assert status
    assert (rows, err.count("\n"), set(tmp_path.rglob("*"))) == ([], 1, before)
    assert message in err


@pytest.mark.parametrize(
    ("argument", "unused"), [("--help", {"soundfile", "soxr"}), ("audio", {"pandas", "pyspark"})]
)
def test_unused_libraries_are_not_loaded(run, argument, unused):
    command = [sys.executable, "-X", "importtime", "-m", "lafal", "segment", argument]
    shown = subprocess.run(command, capture_output=True, text=True, check=True)
    assert not {*unused, "matplotlib", "cmaes"} & set(shown.stderr.split())
