from pathlib import Path

import pytest

import lafal
from lafal.cli import main
from lafal.engines import ENGINE_NAMES
from lafal.model.api import pronouncer_of
from lafal.spark.jobs.words import answer_on_spark
from lafal.storage.folder import StoredModel
from lafal.words.answers import Request


@pytest.fixture
def both_ways(spark, tmp_path, monkeypatch, capsys):
    """Runs a command in-process and then on Spark, and gives the output that they share."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        outputs = []
        for extra in ([], ["--spark"]):
            main([*arguments, *extra])
            outputs.append(capsys.readouterr().out)
        assert outputs[0] == outputs[1]
        return outputs[0]

    return run


@pytest.mark.parametrize("engine", [name for name in ENGINE_NAMES if name != "rules"])
def test_every_engine_trains_and_answers_alike(
    both_ways, tmp_path, indonesian_entries, engine, capsys
):
    for name, entries in (("train", indonesian_entries[::12]), ("test", indonesian_entries[1::48])):
        lines = (f"{entry.word}\t{' '.join(entry.phones)}\n" for entry in entries)
        (tmp_path / f"{name}.txt").write_text("".join(lines), encoding="utf-8")
    training = ["train", "train.txt", "--language", "id", "--engine", engine]
    training += ["--set", "passes=2"] * (engine == "neural")
    main([*training, "-o", "here"])
    main([*training, "-o", "there", "--spark"])
    assert ("nothing to spread" in capsys.readouterr().err) == (engine in ("crf", "rewrite"))
    assert StoredModel.read("here") == StoredModel.read("there")
    assert "PER" in both_ways("evaluate", "test.txt", "-m", "there")
    assert both_ways("pronounce", "test.txt", "-m", "there", "--nbest", "2")


def test_executors_fit_the_networks(command, indonesian_entries, monkeypatch):
    lines = (f"{entry.word}\t{' '.join(entry.phones)}\n" for entry in indonesian_entries[::48])
    Path("train.txt").write_text("".join(lines), encoding="utf-8")
    monkeypatch.setattr("lafal.engines.ensemble.training.fit", None)  # on the driver
    assert command("train", "train.txt", "-o", "model", "--spark").code == 0


def test_the_tamil_rules_read_alike(both_ways, tmp_path):
    (tmp_path / "text.txt").write_text("பலகை, கம்பம்.\n", encoding="utf-8")
    assert both_ways("phonemize", "text.txt", "-m", "ta-roman") == "palagai, kambam.\n"


@pytest.mark.parametrize("words", [["apel", "buku", "zebeletek", "கொடி", "", "apel"], []])
def test_answers_are_those_of_the_pronouncer(spark, words):
    pronouncer, request = pronouncer_of(lafal.load()), Request(nbest=2, details=True)
    assert answer_on_spark(spark, pronouncer, words, request) == pronouncer.answer(words, request)
