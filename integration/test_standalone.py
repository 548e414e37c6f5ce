"""Jobs on Spark's standalone cluster, whose executors have only what the job sends them."""

import os
import re
import signal
import subprocess
import sys
import time
from pathlib import Path

import pyspark
import pytest
import servers

from lafal.spark.bootstrap import BUILT
from lafal.spark.java import java_home
from lafal.spark.shipping import pack

LOG_TASKS = """
appender.tasks.type = File
appender.tasks.name = tasks
appender.tasks.fileName = ${env:LAFAL_SPARK_LOG}
logger.tasks.name = org.apache.spark.scheduler
logger.tasks.level = info
logger.tasks.appenderRef.tasks.ref = tasks
"""
# Stage 0 is the first pass over the text; the next shuffle is the sort, before the real work.
AFTER_THE_SORT = r"(?s)Submitting ShuffleMapStage [1-9].*?Submitting ResultStage"
UNPACKED = f"worker-*/*/*/lafal.zip-*/{BUILT}"  # by executors, as they import it


@pytest.fixture(scope="module")
def state(tmp_path_factory):
    return tmp_path_factory.mktemp("cluster")


@pytest.fixture(scope="module")
def master(state):
    with servers.standalone(state) as url:
        yield url


@pytest.fixture(scope="module")
def expected(corpus):
    command = [sys.executable, "-m", "lafal", "phonemize", corpus, "--jobs", "1"]
    return subprocess.run(command, capture_output=True, check=True)


def kill_busy_executor(job, log, state, stage_mark):
    """Waits until an executor has finished one task of the real work and begun another."""
    while job.poll() is None:
        said = "".join(re.split(stage_mark, log.read_text("utf-8", "replace"), maxsplit=1)[1:])
        finished = dict(re.findall(r"Finished task .*\(TID (\d+)\).*\(executor (\d+)\)", said))
        for task, executor in re.findall(r"Starting task .*\(TID (\d+)\).*executor (\d+)", said):
            if task not in finished and executor in finished.values():
                # It is sought only among the children of this cluster's workers.
                workers = ",".join(path.read_text().strip() for path in state.glob("worker-*.pid"))
                search = ["pgrep", "-P", workers, "-f", f"executor-id {executor} "]
                os.kill(int(subprocess.check_output(search)), signal.SIGKILL)
                return
        time.sleep(0.02)
    pytest.fail(f"the job ended before an executor could be killed: {job.stderr.read()}")


def content_of(output):
    parts = sorted(output.glob("part-*")) if output.is_dir() else [output]
    return b"".join(part.read_bytes() for part in parts)


@pytest.mark.parametrize(
    ("scheme", "stage_mark"),
    [("file://", AFTER_THE_SORT), ("", "Submitting ResultStage")],
    ids=["read by executors", "fed by the driver"],
)
def test_a_killed_executor_changes_nothing(
    master, state, corpus, expected, tmp_path, scheme, stage_mark
):
    log, settings, out = tmp_path / "spark.log", tmp_path / "log4j2.properties", tmp_path / "out"
    log.touch()
    settings.write_text(LOG_TASKS)
    command = [servers.ROOT / "spark-submit.sh", "--master", master]
    command += [f"--driver-java-options=-Dlog4j2.configurationFile={settings}"]
    command += ["phonemize", f"{scheme}{corpus}", "-o", f"{scheme}{out}"]
    variables = os.environ | {"LAFAL_SPARK_LOG": str(log)}
    with servers.own_group(command, env=variables, stderr=subprocess.PIPE) as job:
        kill_busy_executor(job, log, state, stage_mark)
        said = job.stderr.read()
        assert job.wait() == 0, said
    assert re.search("Lost task .*ExecutorLostFailure", log.read_text("utf-8", "replace"))
    assert content_of(out) == expected.stdout
    assert said.splitlines()[-1] == expected.stderr.splitlines()[-1]
    assert (b"the driver reads" in said) == (not scheme)


def test_a_driver_that_runs_from_the_zip_has_all_it_needs_and_so_do_its_executors(
    master, state, corpus, expected, tmp_path
):
    """As in cluster deploy mode, which this cluster does not offer to Python."""
    home = Path(pyspark.__file__).parent
    variables = {"SPARK_HOME": home, "JAVA_HOME": java_home(tmp_path)}
    variables |= {"PYSPARK_PYTHON": sys.executable, "PYTHONPATH": "", "SPARK_LOCAL_IP": "127.0.0.1"}
    command = [home / "bin" / "spark-submit", "--master", master, "--py-files", pack(tmp_path)]
    command += [servers.ROOT / "jobs" / "phonemize.py", f"file://{corpus}"]
    earlier = set(state.glob(UNPACKED))

    subprocess.run(
        [*command, "-o", f"file://{tmp_path}/out"], env=os.environ | variables, check=True
    )

    assert content_of(tmp_path / "out") == expected.stdout
    assert set(state.glob(UNPACKED)) - earlier
