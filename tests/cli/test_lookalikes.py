"""Files with more than speech in them: each is read rightly, or gets a hint that names the cure."""

import json
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from lafal.cli import main

VTT = """WEBVTT - ada 2
Kind: captions

NOTE ada 2
dan 3

STYLE
::cue { color: red }

ada 2
00:01.000 --> 00:02.500 align:start line:0%
<v Ani Budi>{} <00:02.000><c.loud>{}</c>

01:00:03.000 --> 01:00:04.000
\x20
{}
\x20
7
01:00:05.000 --> 01:00:06.000
- {}
{}
{}
"""
CUTS = [
    {"id": "a", "supervisions": [{"id": "s", "text": "Ada 2"}, {"id": "t", "text": "apel"}]},
    {"id": "b", "supervisions": []},
]


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def command(name, content, *options, job="phonemize"):
        if content is not None:
            Path(name).write_text(content, "utf-8")
        try:
            main([job, name, *options])
        except SystemExit:
            return None, capsys.readouterr().err
        return capsys.readouterr()

    return command


def filled(*speech):
    return VTT.replace("{}", "%s").replace("0%", "0%%") % speech


@pytest.mark.parametrize(
    ("name", "content", "cure"),
    [
        ("train.txt", "a1.wav|Selamat pagi.\n", "--column 2 --verbatim"),
        ("train.txt", "LJ001-1|3|Ada dua kapal.\nLJ001-2|3|Ya\n", "--column 3 --verbatim"),
        ("text", "utt1 Ada dua\n\n", "--input-format kaldi"),
        ("a.trans.txt", "103-1240-0000 ADA\n103-1240-0001 DUA\n", "--input-format kaldi"),
        ("a.srt", "1\n", "--input-format srt"),
        ("a.txt", "1\n00:00:01,000 --> 00:00:02,000\nAda\n", "--input-format srt"),
        ("a.txt", "WEBVTT\n\n00:01.000 --> 00:02.000\nAda\n", "--input-format vtt"),
        ("a", "[Script Info]\nTitle: ada\n", "convert it to SRT"),
        ("a", ";; ada\nutt1 1 0.00 0.25 ada 0.9\n", "awk"),
        ("a.ctm", "utt1 1 0 1 ada\n", "awk"),
        ("a", 'File type = "ooTextFile"\nObject class = "TextGrid"\n', "Praat"),
        ("part-0.txt", '{"id": 1, "text": "ada"}\n', "--column"),
        ("part-0.txt", "id,text,phonemes\n1,ada,ada\n", "--column"),
    ],
)
def test_ids_and_times_are_not_spoken_without_a_hint(run, name, content, cure):
    out, err = run(name, content)
    assert out.count("\n") == content.count("\n") and f"{name} looks like" in err and cure in err
    if cure.endswith(("verbatim", "kaldi")):
        out, err = run(name, None, *cure.split())
        assert out[:4] == content[:4] and "looks like" not in err


@pytest.mark.parametrize(
    "content",
    [
        "COVID-19 naik.\n",
        "1. Satu\n2. Dua\n",
        "Berita | Kompas\n",
        "\n",
        "anak2 itu\nanak2 ini\n",
        "2019 lalu\n17-08-1945 itu\n",
    ],
)
def test_prose_gets_no_hint(run, content):
    assert "looks like" not in run("a.txt", content).err


def test_a_folder_of_such_files_gets_one_hint(run):
    Path("in").mkdir()
    for name in "abc":
        Path("in", name).write_text("a.wav|Ada\n")
    assert run("in", None).err.count("looks like") == 1


def test_of_webvtt_only_the_cues_text_changes(run):
    written = filled("Ada 2", "apel", "12", "Ya", "-5", "NOTE 2")
    expected = filled("ada dua", "apəl", "dua bəlas", "ja", "- lima", "not dua")
    assert run("a.vtt", written, "--input-format", "vtt").out == expected
    rows = run("a.vtt", None, "--input-format", "vtt", "--format", "tsv").out.splitlines()
    assert [row.split("\t")[0] for row in rows] == ["id", "ada 2", "", "7", "7", "7"]
    words = run("a.vtt", None, "--input-format", "vtt", "--from-text", job="pronounce").out
    assert "belas" in words and "budi" not in words


@pytest.mark.parametrize(
    ("body", "line"),
    [
        ("Ada\n\n", 3),
        ("Ada", 3),
        ("00:01.000 -> 00:02.000\nAda\n", 3),
        ("0:1 --> 0:2\n\na\nb", 5),
        ("0:1 --> 0:2\na\n0:3 -> 0:4\nb", 5),
        ("0:1 --> 0:2\na\nx --> y\nb", 5),
    ],
)
def test_webvtt_with_speech_outside_a_cue_is_refused(run, body, line):
    out, err = run("a.vtt", f"WEBVTT\n\n{body}", "--input-format", "vtt")
    assert out is None and f"a.vtt, line {line}: expected a cue's times" in err


@pytest.mark.parametrize("name", ["cuts.jsonl", "cuts.parquet"])
def test_nested_text_is_named_by_its_path(run, name):
    Path("cuts.jsonl").write_text("".join(f"{json.dumps(cut)}\n" for cut in CUTS))
    pq.write_table(pa.Table.from_pylist(CUTS), "cuts.parquet")

    out = run(name, None, "--column", "supervisions.0.text", "--no-tokens").out
    assert list(map(json.loads, out.splitlines())) == [
        CUTS[0] | {"phonemes": "ada dua"},
        CUTS[1] | {"phonemes": None},
    ]
    second = "--column", "Supervisions.1.Text"
    assert run(name, None, *second, job="pronounce").out == "apel\ta p ə l\n"
    out = run(name, None, *second, "--format", "jsonl", job="pronounce").out
    assert [json.loads(row)["phones"] for row in out.splitlines()] == [[*"apəl"], None]
    for path, message in [
        ("supervisions.0.txet", "no row has text at"),
        ("supervisions.2.text", "no row has text at"),
        ("supervisions.0", " 1: found a value of type dict"),
        ("supervision.0.text", "unknown column"),
    ]:
        assert message in run(name, None, "--column", path)[1]


@pytest.mark.parametrize("options", [[], ["--verbatim"]])
@pytest.mark.parametrize(
    ("rows", "phonemes"),
    [
        ([{"a.b": "2", "a": {"b": "3"}}], ["dua"]),
        ([{"a": {"b": "2", "c": 1}}, {"a": {"b": 3, "c": []}}, {"a": 1}], ["dua", "tiɡa", None]),
        ([{"a": {"b": None}}], [None]),
        ([{"a": ["2"]}, {"a": {"b": "3"}}], [None, "tiɡa"]),
    ],
    ids=["a name with dots wins", "values of several types", "only nulls", "a list for an object"],
)
def test_a_path_in_any_json(run, rows, phonemes, options):
    content = "".join(f"{json.dumps(row)}\n" for row in rows)
    out = run("a.jsonl", content, "--column", "a.b", *options).out
    assert [json.loads(row)["phonemes"] for row in out.splitlines()] == phonemes


def test_a_number_in_a_path_may_be_a_key_and_a_null_text_gives_a_null(run):
    out = run("a.jsonl", '{"a": {"0": "2"}, "text": null}', "--column", "a.0").out
    assert json.loads(out)["phonemes"] == "dua"
    assert json.loads(run("a.jsonl", None).out)["phonemes"] is None
