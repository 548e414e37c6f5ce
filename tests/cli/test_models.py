import json

import pytest


@pytest.fixture
def lexicon(tmp_path, indonesian_entries):
    lines = (f"{entry.word}\t{' '.join(entry.phones)}\n" for entry in indonesian_entries[::6])
    (tmp_path / "lexicon.tsv").write_text("".join(lines), encoding="utf-8")
    return "lexicon.tsv"


def test_train_then_info_evaluate_and_explain(lafal_command, lexicon, tmp_path):
    options = "--language id --engine pnnr --preset 2016 -k 3 --L 8 --set filter=false -o model"
    assert lafal_command("train", lexicon, *options.split()).returncode == 0
    info = json.loads(lafal_command("info", "-m", "model", "--json").stdout)
    assert {"k": 3, "c": 1.6, "L": 8, "filter": False}.items() <= info["settings"].items()
    assert info["sources"][0]["name"] == lexicon
    assert "k=3" in lafal_command("info", "-m", "model").stdout

    (tmp_path / "test.tsv").write_text("batu\tb a t u\nlima\tl i m o\n")
    scores = json.loads(lafal_command("evaluate", "test.tsv", "-m", "model", "--json").stdout)
    assert (scores["per"], scores["wer"]) == (12.5, 50)
    assert "e, letter 2 of beras" in lafal_command("explain", "beras", "-m", "model").stdout


def test_evaluate_does_not_look_words_up_and_warns_of_training_words(lafal_command, tmp_path):
    # The engine cannot give one letter this many phones, so only a look-up would be right.
    (tmp_path / "both.tsv").write_text("ab\ta b\nb\t" + "a " * 11 + "b\n")
    lafal_command("train", "both.tsv", "--engine", "pnnr", "-o", "model")
    run = lafal_command("evaluate", "both.tsv", "-m", "model", "--json")
    assert json.loads(run.stdout)["wer"] == 50
    assert "trained on 2 of these 2" in run.stderr


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("train missing.tsv -o model", "missing.tsv"),
        ("train bad.tsv -o model", "line 2"),
        ("train lexicon.tsv -o model --engine pnr", "pnnr"),
        ("train lexicon.tsv -o model --engine pnnr -L 7", "even"),
        ("train lexicon.tsv -o model -k 3", "'k'"),
        ("train lexicon.tsv -o model --set seed", "NAME=VALUE"),
        ("train lexicon.tsv -o lexicon.tsv --overwrite", "lexicon.tsv"),
        ("evaluate lexicon.tsv -m model", "does not exist"),
        ("evaluate lexicon.tsv -m ta", "knows none"),
        ("explain கொடி", "unknown letters"),
        ("pronounce lexicon.tsv -o out.csv", "tab-separated"),
        ("syllabify lexicon.tsv -o out.parquet", "tab-separated"),
        ("syllabify lexicon.tsv -o out.jsonl.gz", "tab-separated"),
        ("info --rules", "no rules"),
        ("speak", "speak"),
    ],
)
def test_a_mistake_gets_one_line_and_no_output(lafal_command, lexicon, tmp_path, arguments, cause):
    (tmp_path / "bad.tsv").write_text("satu\ts a t u\ndua\t\n")
    run = lafal_command(*arguments.split())
    assert (run.returncode != 0, run.stdout, len(run.stderr.splitlines())) == (True, "", 1)
    assert cause in run.stderr
    assert sorted(path.name for path in tmp_path.iterdir()) == ["bad.tsv", "lexicon.tsv"]


def test_explain_names_the_known_word_that_overrules_the_engine(lafal_command):
    assert "known word embel" in lafal_command("explain", "berembel").stdout
    assert "known word" not in lafal_command("explain", "embel").stdout


def test_evaluate_can_set_bad_rows_aside(lafal_command, tmp_path):
    (tmp_path / "bad.tsv").write_text("satu\ts a t u\ndua\t\n")
    run = lafal_command("evaluate", "bad.tsv", "--rejects", "rejects.txt", "--json")
    assert json.loads(run.stdout)["words"] == 1
    assert "line 2" in (tmp_path / "rejects.txt").read_text()


def test_the_help_names_each_bundled_language(lafal_command):
    shown = lafal_command("--help").stdout.partition("Options:")[0]
    assert all(name in shown for name in ("Indonesian", "English", "Tamil"))
