import gzip
from pathlib import Path

import pytest

from lafal.spark.remote.storage import Remote
from lafal.storage.folder import StoredModel

LEXICON = "baba\tb a b a\nabu\ta b u\nubi\tu b i\n"


def contents(folder):
    return {path.name: path.read_bytes() for path in Path(folder).glob("[!.]*") if path.is_file()}


def test_models_and_lexicons_live_at_uris(command, uri):
    Path("lexicon.tsv").write_text(LEXICON)
    Path("mine.tsv").write_text("bibi\tb e b e\n")
    train = ["train", "--engine", "rewrite"]
    command(*train, "lexicon.tsv", "-o", "here")

    assert command(*train, uri("lex*.tsv"), "-o", uri("model"), "--spark").code == 0

    assert StoredModel.read("model") == StoredModel.read("here")
    assert "--overwrite" in command(*train, "lexicon.tsv", "-o", uri("model"), "--spark").last
    model = ["-m", uri("model"), "--spark"]
    Path("words.txt").write_text("bibi\nbubu\n")
    spoken = command("pronounce", "words.txt", "--lexicon", uri("mine.tsv"), *model)
    assert spoken.out == b"bibi\tb e b e\nbubu\tb u b u\n"

    Path("bad.tsv").write_text(f"{LEXICON}lone\n")
    assert f"{uri('bad.tsv')}, line 4" in command("evaluate", uri("bad.tsv"), *model).last
    scored = command("evaluate", uri("bad.tsv"), "--rejects", uri("rejects"), *model)
    assert b"0.00%" in scored.out and f"listed in {uri('rejects')}" in scored.err
    assert b"line 4" in b"".join(contents("rejects").values())


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"], ids=["by executors", "by the driver"])
def test_an_empty_folder_is_taken_and_gz_is_compressed(command, uri, encoding):
    Path("in.txt").write_text("satu\n", encoding)
    Path("out.txt.gz").mkdir()
    assert command("phonemize", uri("in.txt"), "-o", uri("out.txt.gz"), "--spark").code == 0
    marker, part = sorted(Path("out.txt.gz").glob("[!.]*"))
    assert (marker.name, part.suffix) == ("_SUCCESS", ".gz")
    assert gzip.decompress(part.read_bytes()) == b"satu\n"


@pytest.mark.parametrize(
    ("options", "suffix"),
    [(["--format", "csv"], ".csv"), (["--format", "jsonl"], ".jsonl"), (["--verbatim"], ".csv")],
)
def test_an_output_is_the_next_jobs_input_with_its_columns(command, uri, options, suffix):
    Path("in.csv").write_text("id,text\n7,satu\n")
    command("phonemize", "in.csv", *options, "-o", uri("out"), "--spark")
    assert [path.suffix for path in Path("out").glob("part-*")] == [suffix]
    again = command("phonemize", uri("out"), "--format", "text", "--spark")
    assert again.out == b"satu\n"


def test_a_folder_stands_for_the_files_that_spark_would_read(command, uri):
    for name in ("_day=1/a.csv", "_day=1/b.csv._COPYING_", "_day=1/_c.csv", "_logs/d.csv"):
        Path("in", name).parent.mkdir(parents=True, exist_ok=True)
        Path("in", name).write_text("id,text\n7,satu\n")
    for given in ("in", "in/*/*"):
        here, there = command("phonemize", given), command("phonemize", uri(given), "--spark")
        assert here.out == there.out == b"id,text,_day,phonemes\n7,satu,1,satu\n" and not there.fed


def test_listing_a_folder_takes_no_more_calls_into_java_for_more_files(
    spark, uri, monkeypatch, tmp_path
):
    client, calls = spark.sparkContext._gateway._gateway_client, []
    send = client.send_command

    def counted(command, *rest, **options):
        calls.append(command.startswith("c\n"))
        return send(command, *rest, **options)

    (tmp_path / "in").mkdir()
    for number in range(500):
        (tmp_path / "in" / f"{number:03}.txt").write_text("a" * number)
    monkeypatch.setattr(client, "send_command", counted)
    sources = Remote.at(spark, uri("in")).sources()
    assert [source.size for source in sources] == list(range(500))
    assert 0 < sum(calls) < 100


@pytest.mark.parametrize(
    "arguments",
    [
        ["train", "lexicon.tsv", "-o", "hdfs:///model"],
        ["train", "s3a://bucket/lexicon.tsv", "-o", "model"],
        ["train", "lexicon.tsv", "-o", "model", "--rejects", "s3a://bucket/rejects"],
        ["evaluate", "lexicon.tsv", "-m", "s3a://bucket/model"],
        ["phonemize", "lexicon.tsv", "--lexicon", "s3a://bucket/lexicon.tsv"],
        ["info", "-m", "hdfs:///model"],
        ["rebuild", "hdfs:///rebuild.toml", "--spark"],
    ],
    ids=" ".join,
)
def test_a_uri_that_cannot_serve_is_refused_and_never_taken_for_a_folder(command, arguments):
    Path("lexicon.tsv").write_text(LEXICON)
    run = command(*arguments)
    assert run.code == 1 and "is a URI" in run.last
    assert [path.name for path in Path().iterdir()] == ["lexicon.tsv"]


@pytest.mark.parametrize(
    ("arguments", "content", "is_fed"),
    [
        (["phonemize", "--input-format", "kaldi"], "utt1 Ada 2\nutt2 apel\n", True),
        (["phonemize", "--verbatim", "--column", 2], "a.wav|Ada 2\nb.wav|apel\n", True),
        (["phonemize", "--format", "piper", "--column", "text"], "id|text\na.wav|Ada 2\n", False),
        (["pronounce", "--format", "kaldi-dir"], "apel\nbuku\n", True),
    ],
    ids=["kaldi", "verbatim", "piper", "kaldi-dir"],
)
def test_speech_toolkits_get_the_same_files(command, uri, arguments, content, is_fed):
    Path("in").write_text(content)
    command(*arguments, "in", "-o", "here")
    assert bool(command(*arguments, uri("in"), "-o", uri("out"), "--spark").fed) == is_fed
    if Path("here").is_dir():
        assert contents("out") == contents("here")
    else:
        assert b"".join(contents("out").values()) == Path("here").read_bytes()
