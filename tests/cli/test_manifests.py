"""Manifests and transcripts come back with only their speech changed."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lafal.cli import main


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Phonemizes files in this process. Gives the output, or else the error."""
    monkeypatch.chdir(tmp_path)
    out = tmp_path / "out"

    def run_on(files, *options):
        for name, text in files.items():
            (tmp_path / name).write_bytes(text.encode() if isinstance(text, str) else text)
        try:
            main(["phonemize", *files, "-o", out.name, "--overwrite", *options])
        except SystemExit:
            return capsys.readouterr().err
        return out.read_bytes().decode()

    return run_on


SUBTITLES = (
    "1\n00:00:01,000 --> 00:00:03,500\n{}\n{}\n\n"
    "02 \n00:00:04,000 --> 00:00:06,000  X1:40\n{}\n"
    "3\n00:00:07.000 --> 00:00:08.000\n\n\n4\n\n1:09,000-->1:10,000\n{}\n"
)
KEPT = {
    "LJSpeech": (
        ["--column", "2", "--verbatim"],
        'a1|"Satu,\n007| dua |\na3|-tiga."\n',
        'a1|"Satu,|"satu,\n007| dua ||dua\na3|-tiga."|-tiɡa."\n',
    ),
    "Common Voice": (
        ["--column", "sentence", "--verbatim"],
        'path\tsentence\tage\na.mp3\t"Satu" itu.\t\nb.mp3\t- Dua?\t-\nc.mp3\ttiga\n',
        'path\tsentence\tage\tphonemes\na.mp3\t"Satu" itu.\t\t"satu" itu.\n'
        "b.mp3\t- Dua?\t-\t- dua?\nc.mp3\ttiga\t\ttiɡa\n",
    ),
    "CSV": (
        ["--verbatim"],
        '"id";text\n"1";"Satu;\n\n""dua"" "\n\n2;Lima\n',
        '"id";text;phonemes\n"1";"Satu;\n\n""dua"" ";"satu;  ""dua"""\n2;Lima;lima\n',
    ),
    "pipes and a line end": (
        ["--verbatim"],
        'id|text\n1|"Satu\ndua"\n2|Lima\n',
        'id|text|phonemes\n1|"Satu\ndua"|satu dua\n2|Lima|lima\n',
    ),
    "a header alone": (["--verbatim"], "id,text\n", "id,text,phonemes\n"),
    "NeMo": (
        ["--verbatim"],
        '{"duration":1.50,"text":"\\"Satu\\"","n":3}\n{"text": null}\n{}\n',
        '{"duration":1.50,"text":"\\"Satu\\"","n":3, "phonemes": "\\"satu\\""}\n'
        '{"text": null, "phonemes": null}\n{"phonemes": null}\n',
    ),
    "Kaldi": (
        ["--input-format", "kaldi"],
        "spk01_utt1 Satu 2\n\n007\tLima\nempty\n",
        "spk01_utt1 satu dua\n\n007\tlima\nempty\n",
    ),
    "SRT": (
        ["--input-format", "srt"],
        SUBTITLES.format("- Satu?\n-5 lagi", "2", "5", "3"),
        SUBTITLES.format("- satu?\n- lima laɡi", "dua", "lima", "tiɡa"),
    ),
    "Kaldi as a table": (
        ["--input-format", "kaldi", "--format", "tsv"],
        "007 Satu\n\nempty\n",
        "id\ttext\tphonemes\n007\tSatu\tsatu\nempty\t\t\n",
    ),
}


@pytest.mark.parametrize("kind", KEPT)
def test_all_but_the_speech_comes_back_untouched(run, kind):
    options, text, expected = KEPT[kind]
    assert run({"in.csv": text}, *options) == expected
    assert run({"in.csv": text.replace("\n", "\r\n")[:-2].encode("utf-16")}, *options) == expected


@settings(max_examples=10)
@given(
    st.lists(st.tuples(st.text("1a'\"=-, ", min_size=1), st.text('"=-,. '))), st.sampled_from("|\t")
)
def test_each_row_is_its_line_then_its_phonemes(run, rows, separator):
    lines = [
        "a{}{}{} lima".format(key.replace(" ", "").replace(",", ""), separator, marks)
        for key, marks in rows
    ]
    out = run({"in.txt": "".join(f"{line}\n" for line in lines)}, "--column", "2", "--verbatim")
    assert [row.rpartition(separator)[0] for row in out.splitlines()] == lines
    assert all(row.endswith("lima") for row in out.splitlines())


def test_rows_stay_with_their_phonemes_over_many_blocks_and_workers(run):
    rows = [
        f'{number},"{"satu" if number % 3 else "lima"}\n{"." * 200}"' for number in range(12_000)
    ]
    out = run({"in.csv": "\n".join(["id,text", *rows])}, "--verbatim", "--jobs", "2")
    spoken = (f"{row},{row.split(chr(34))[1].replace(chr(10), ' ')}\n" for row in rows)
    assert out == "id,text,phonemes\n" + "".join(spoken)


def test_files_share_one_header(run):
    files = {"a.tsv": "id\ttext\n1\tsatu\n", "b.tsv": "id\ttext\n2\tdua\n"}
    assert run(files, "--verbatim") == "id\ttext\tphonemes\n1\tsatu\tsatu\n2\tdua\tdua\n"
    assert "differ in their headers" in run(files | {"c.tsv": "text\tid\n"}, "--verbatim")


def test_subtitles_become_rows_with_their_times(run):
    out = run({"a.srt": SUBTITLES.format(*"1234")}, "--input-format", "srt", "--format", "jsonl")
    row = json.loads(out.splitlines()[-1])
    assert (row["id"], row["times"], row["phonemes"]) == ("4", "1:09,000-->1:10,000", "əmpat")


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("satu\n", ["--input-format", "srt"], "line 1: expected a cue's times"),
        ("1\n0:01 --> 0:02\na\n\n2\n0:03 -> 0:04\n", ["--input-format", "srt"], "line 6: expected"),
        ("1\n0:01 --> 0:02\na\n\n2\nb\n", ["--input-format", "srt"], "line 6: expected"),
        ("1\n0:01 --> 0:02\na\n0:0x --> 0:04\n", ["--input-format", "srt"], "line 4: expected"),
        ("a|satu\n", ["--verbatim"], "a number if there is no header"),
        ("a|satu\nb|dua|tiga\n", ["--verbatim", "--column", "2"], "line 2: expected 2 cells"),
        ('id|text\n1|"a|b"\n', ["--verbatim"], "separates this manifest's cells"),
        ("text,Phonemes\n", ["--verbatim"], "already has a column phonemes"),
        ('[{"text": "a"}]', ["--verbatim"], "drop --verbatim"),
        ("text\n", ["--verbatim", "--format", "csv"], "drop --format"),
        ("a b\n", ["--input-format", "kaldi", "--column", "2"], "--column applies to tables"),
    ],
)
def test_what_cannot_come_back_whole_is_refused(run, tmp_path, text, options, message):
    assert message in run({"in.txt": text}, *options)
    assert not (tmp_path / "out").exists()
