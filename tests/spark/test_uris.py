import gzip
from pathlib import Path

import pytest

from lafal.spark.storage import Remote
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


def test_nothing_is_replaced_unasked(command, uri):
    for name in ("in/a.txt", "out/part-0", "out/_SUCCESS", "killed/_temporary/0/part-0"):
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text("satu\n")
    for arguments, message in [
        (["in", "-o", uri("out")], "already exists; choose another, or use --overwrite"),
        (["in", "-o", uri("killed")], "not finished; choose another, or use --overwrite"),
        ([uri("out/part-*"), "-o", uri("out"), "--overwrite"], "holds this job's input"),
        (["out", "-o", uri("in"), "--overwrite"], "no job wrote it"),
        (["out", "-o", uri("in/a.txt"), "--overwrite"], "as a file"),
        ([f"file://{Path.cwd()}/in", "-o", "in/a.txt", "--overwrite"], "own input"),
        ([uri("missing")], "no such file"),
        ([uri("killed/*/*")], "no such file"),
    ]:
        run = command("phonemize", *arguments, "--spark")
        assert run.code == 1 and message in run.last


def test_an_earlier_output_outlives_a_failure_and_the_marker_never_lies(command, uri, monkeypatch):
    old = {"_SUCCESS": b"", "A": b"sorts before the marker", "part-1": b"old"}
    Path("out").mkdir()
    for name, content in old.items():
        Path("out", name).write_bytes(content)
    arguments = ["phonemize", "in.txt", "-o", uri("out"), "--overwrite", "--spark"]
    Path("in.txt").write_text("கொடி\n", "utf-8")
    assert command(*arguments).code == 1
    assert contents("out") == old and len(list(Path("out").iterdir())) == len(old)

    states = []

    def watched(change):
        return lambda *given: change(*given) or states.append(contents("out"))

    for name in ("rename", "remove"):
        monkeypatch.setattr(Remote, name, watched(getattr(Remote, name)))
    Path("in.txt").write_text("satu\n")
    assert command(*arguments).code == 0
    new = contents("out")
    assert sorted(new.values()) == [b"", b"satu\n"] and len(states) > 4
    assert all(state == new or "_SUCCESS" not in state for state in states)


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
