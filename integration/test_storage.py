"""The jobs on real HDFS and on S3. The jobs of each share one Spark session."""

import os
import random
import shlex
import signal
import subprocess
import sys
import time
from pathlib import Path

import components
import numpy as np
import pytest
import servers
import soundfile

from lafal.cli import main
from lafal.spark.remote import drafts
from lafal.spark.remote.staging import upload
from lafal.spark.remote.storage import Remote
from lafal.spark.session import session

CLIPS = """
select id, concat('Ada ', id, ' buku') as text,
    if(id = 1, timestamp '9999-12-31 23:59:59.999999', timestamp '1901-02-03 04:05:06') as seen,
    cast(id / 7 as decimal(30, 12)) as price,
    named_struct('at', array(timestamp '2500-01-01'), 'n', id) as about,
    map('at', timestamp '2500-01-01') as marks,
    element_at(array('ani b', null, 'budi'), int(id % 3) + 1) as speaker
from range(0, 300, 1, 2)
"""
# A job that sends a signal to itself and its Java, before its so-manyth change to the output.
STOPPING_JOB = """
import itertools, os, sys, time
from lafal.cli import main
from lafal.spark.remote.storage import Remote

sent, step, changes = int(sys.argv[1]), int(sys.argv[2]), itertools.count(1)

def watched(change):
    def run(remote, *given, **options):
        if not remote.uri.endswith("pulse") and next(changes) == step:
            os.killpg(0, sent)
        return change(remote, *given, **options)
    return run

for name in ("write", "rename", "remove"):
    setattr(Remote, name, watched(getattr(Remote, name)))
main(sys.argv[3:])
"""


class Cluster:
    """A session, and the storage that it is set up for."""

    def __init__(self, spark, storage):
        self.spark, self.storage, self.root = spark, storage, f"{storage.root}/t"

    def at(self, name):
        return Remote.at(self.spark, f"{self.root}/{name}")

    def put(self, path):
        """Gives the URI of the copy."""
        for file in path.iterdir() if path.is_dir() else [path]:
            name = file.relative_to(path.parent)
            upload(file, self.at(name))
        return f"{self.root}/{path.name}"

    def read(self, name):
        """The parts of a finished output, joined in the order of their names."""
        folder = self.at(name)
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
            yield Cluster(spark, storage)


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


def test_the_input_is_not_replaced_under_another_name(cluster, lafal, capsysbinary):
    Path("in.txt").write_text("2\n")
    lafal("phonemize", "in.txt", "-o", table := f"{cluster.root}/own", "--spark")
    alias = f"{cluster.storage.alias}/t/own"
    for given, output in [(table, alias), (f"{alias}/part-*", table)]:
        with pytest.raises(SystemExit):
            lafal("phonemize", given, "-o", output, "--overwrite", "--spark")
        assert b"holds this job's input" in capsysbinary.readouterr().err
    assert cluster.read("own") == b"dua\n"


@pytest.mark.parametrize(
    "names",
    [["speaker=ani/take1.wav"], ["README.md", "_SUCCESS", "_delta_log/0.json", "gold/a.txt"]],
    ids=["recordings", "marked"],
)
def test_a_folder_that_no_job_wrote_is_not_replaced(cluster, lafal, capsysbinary, names):
    Path("in.txt").write_text("2\n")
    folder = cluster.at(f"mine-{len(names)}")
    for name in names:
        (folder / name).write(b"mine")
    for options in ([], ["--overwrite"]):
        with pytest.raises(SystemExit):
            lafal("phonemize", "in.txt", "-o", folder.uri, "--spark", *options)
        assert b"will not replace" in capsysbinary.readouterr().err
    assert folder.sizes() == dict.fromkeys(names, 4)


class Overlap:
    """Two jobs for one folder: the first in a process of its own, and the second in this one."""

    def __init__(self, cluster, lafal, name):
        self.cluster, self.lafal, self.name = cluster, lafal, name
        self.folder = cluster.at(name)
        # Each makes several parts, and is quick to read.
        for job, lines in {"first": 4000, "second": 3000}.items():
            Path(job).write_text("".join(f"{n % 100}{' ' * 1000}\n" for n in range(lines)))
        self.first, self.second = (lafal("phonemize", job) for job in ("first", "second"))
        self.arguments = ["-o", self.folder.uri, "--overwrite", "--spark"]
        self.run_second()

    def start_first(self, sent=0, step=0):
        options = ["--master", "local[1]", *self.cluster.storage.options, "pyspark-shell"]
        command = [sys.executable, "-c", STOPPING_JOB, str(sent), str(step), "phonemize", "first"]
        variables = os.environ | {"PYSPARK_SUBMIT_ARGS": shlex.join(options)}
        return servers.own_group(
            [*command, *self.arguments], env=variables, stdin=subprocess.DEVNULL
        )

    def run_second(self):
        self.lafal("phonemize", "second", *self.arguments)
        assert self.result() == self.second

    def result(self):
        """What the parts hold, if they are marked as whole."""
        if "_SUCCESS" not in self.folder.names():
            return None
        content = b""
        for source in self.folder.sources():
            with source.open() as stream:
                content += stream.read()
        return content


def test_a_job_that_runs_between_anothers_tasks_costs_it_nothing(cluster, lafal):
    jobs = Overlap(cluster, lafal, "between")
    with jobs.start_first() as first:
        while not any("/task_" in name and "part-" in name for name in jobs.folder.sizes()):
            assert first.poll() is None, "the first job ended too soon"
            time.sleep(0.05)
        os.killpg(first.pid, signal.SIGSTOP)
        jobs.run_second()
        os.killpg(first.pid, signal.SIGCONT)
        assert first.wait() == 0
    assert cluster.read("between") == jobs.first


def test_overlapping_jobs_that_are_stopped_at_random_never_mark_a_short_result(
    cluster, lafal, monkeypatch
):
    monkeypatch.setattr(drafts, "TURN_SECONDS", 3.0)  # The first job never runs while one waits.
    jobs, states = Overlap(cluster, lafal, "overlap"), []
    seed = int(os.environ.get("LAFAL_CHECK_SEED", 0))
    # Publishing takes some fourteen changes.
    for turn, step in enumerate(random.Random(f"{seed} {cluster.root}").sample(range(1, 13), 6)):
        sent = (signal.SIGSTOP, signal.SIGKILL)[turn % 2]
        with jobs.start_first(int(sent), step) as first:
            stop = os.waitid(os.P_PID, first.pid, os.WSTOPPED | os.WEXITED | os.WNOWAIT)
            assert stop.si_status == sent
            time.sleep(1)  # for requests that were under way
            left = jobs.result()
            assert left in (None, jobs.first, jobs.second)
            jobs.run_second()
            if sent == signal.SIGSTOP:
                os.killpg(first.pid, signal.SIGCONT)
            code = first.wait()
        is_last = code == 0 and left != jobs.first
        assert jobs.result() in ([jobs.first] if is_last else [None, jobs.second])
        states.append((sent.name, step, left is not None, code))
    sys.__stdout__.write(f"\nsignal, step, marker then, first job's exit: {states}\n")
    assert not all(marked for _, _, marked, _ in states), "no stop met the publishing"


def test_a_real_delta_table_is_refused_by_name(lafal, monkeypatch, capsysbinary):
    monkeypatch.syspath_prepend(components.packages("deltalake", "deltalake"))
    import deltalake
    import pyarrow as pa

    deltalake.write_deltalake("table", pa.table({"text": ["satu", "dua"]}))
    deltalake.DeltaTable("table").delete("text = 'dua'")
    with pytest.raises(SystemExit):
        lafal("phonemize", "table")
    assert b"is a Delta Lake table" in capsysbinary.readouterr().err
