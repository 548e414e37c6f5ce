"""The jobs on real HDFS and on S3. The jobs of each share one Spark session."""

import shlex
from pathlib import Path

import components
import numpy as np
import pytest
import servers
import soundfile

from lafal.cli import main
from lafal.spark.session import session
from lafal.spark.staging import upload
from lafal.spark.storage import Remote

CLIPS = """
select id, concat('Ada ', id, ' buku') as text,
    if(id = 1, timestamp '9999-12-31 23:59:59.999999', timestamp '1901-02-03 04:05:06') as seen,
    cast(id / 7 as decimal(30, 12)) as price,
    named_struct('at', array(timestamp '2500-01-01'), 'n', id) as about,
    map('at', timestamp '2500-01-01') as marks,
    element_at(array('ani b', null, 'budi'), int(id % 3) + 1) as speaker
from range(0, 300, 1, 2)
"""


class Cluster:
    """A session, and the storage that it is set up for."""

    def __init__(self, spark, root):
        self.spark, self.root = spark, f"{root}/t"

    def put(self, path):
        """Gives the URI of the copy."""
        for file in path.iterdir() if path.is_dir() else [path]:
            name = file.relative_to(path.parent)
            upload(file, Remote.at(self.spark, f"{self.root}/{name}"))
        return f"{self.root}/{path.name}"

    def read(self, name):
        """The parts of a finished output, joined in the order of their names."""
        folder = Remote.at(self.spark, f"{self.root}/{name}")
        assert [own for own in folder.names() if not own.startswith("part-")] == ["_SUCCESS"]
        content = b""
        for source in folder.sources():
            with source.open() as stream:
                content += stream.read()
        return content


@pytest.fixture(scope="module", params=["hdfs", "s3"])
def cluster(request, tmp_path_factory):
    with (
        getattr(servers, request.param)(tmp_path_factory.mktemp(request.param)) as storage,
        pytest.MonkeyPatch.context() as patch,
    ):
        options = ["--master", "local[2]", *storage.options, "pyspark-shell"]
        patch.setenv("PYSPARK_SUBMIT_ARGS", shlex.join(options))
        with session("checks") as spark:
            yield Cluster(spark, storage.root)


@pytest.fixture
def lafal(tmp_path, monkeypatch, capsysbinary):
    """Runs a command that must not need the driver, and gives what it printed."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        main(list(map(str, arguments)))
        out, err = capsysbinary.readouterr()
        assert b"the driver reads" not in err
        return out

    return run


def test_text_keeps_its_order_and_can_be_written_again(cluster, lafal, corpus):
    expected, text = lafal("phonemize", corpus, "--jobs", 1), cluster.put(corpus)
    for options in ([], ["--overwrite"]):
        lafal("phonemize", text, "-o", f"{cluster.root}/spoken", "--spark", *options)
        assert cluster.read("spoken") == expected


def test_a_partitioned_table_comes_back_with_every_column_equal(cluster, lafal):
    spark, table, out = cluster.spark, f"{cluster.root}/clips", f"{cluster.root}/clips-out"
    spark.sql(CLIPS).write.partitionBy("speaker").parquet(table)

    lafal("phonemize", table, "-o", out, "--spark")

    given, result = spark.read.parquet(table), spark.read.parquet(out)
    kept = result.drop("phonemes", "tokens")
    assert kept.schema == given.schema
    rows = "array_sort(collect_list(to_json(struct(*))))"
    assert kept.selectExpr(rows).first()[0] == given.selectExpr(rows).first()[0]
    assert result.where("id = 2 and size(tokens) = 3").first().phonemes == "ada dua buku"


def test_a_model_is_trained_there_and_used_from_there(cluster, lafal, tmp_path):
    Path("words.txt").write_text("bebek\nsemen\nmeja\nkebun\nbesar\nlemes\n\n")
    Path("lexicon.tsv").write_bytes(lafal("pronounce", "words.txt"))
    lafal("train", "lexicon.tsv", "-o", "model")
    model, lexicon = f"{cluster.root}/model", cluster.put(tmp_path / "lexicon.tsv")

    lafal("train", lexicon, "-o", model, "--spark")
    words = cluster.put(tmp_path / "words.txt")
    lafal("pronounce", words, "-m", model, "--no-lookup", "-o", f"{model}-said", "--spark")

    assert cluster.read("model-said") == lafal(
        "pronounce", "words.txt", "-m", "model", "--no-lookup"
    )
    scores = lafal("evaluate", lexicon, "-m", model, "--spark")
    assert scores == lafal("evaluate", "lexicon.tsv", "-m", "model")
    assert sorted(path.name for path in Path().iterdir()) == ["lexicon.tsv", "model", "words.txt"]


def test_recordings_are_cut_there(cluster, lafal, tmp_path):
    (folder := tmp_path / "audio").mkdir()
    beep = np.pad(np.hanning(1600) * np.sin(np.arange(1600) / 2), 400)
    for count in (1, 2, 3):
        soundfile.write(folder / f"take {count}.wav", np.tile(beep, count), 8000)
    lafal("segment", cluster.put(folder), "-o", f"{cluster.root}/cuts", "--spark")
    assert cluster.read("cuts") == lafal("segment", folder)
    assert cluster.read("cuts").count(b"\n") == 7


def test_a_real_delta_table_is_refused_by_name(lafal, monkeypatch, capsysbinary):
    monkeypatch.syspath_prepend(components.packages("deltalake", "deltalake"))
    import deltalake
    import pyarrow as pa

    deltalake.write_deltalake("table", pa.table({"text": ["satu", "dua"]}))
    deltalake.DeltaTable("table").delete("text = 'dua'")
    with pytest.raises(SystemExit):
        lafal("phonemize", "table")
    assert b"is a Delta Lake table" in capsysbinary.readouterr().err
