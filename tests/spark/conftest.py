import os
import re
import shlex
from typing import NamedTuple

import pytest
from pyspark.sql import SparkSession

from lafal.cli import main
from lafal.spark.session import session


@pytest.fixture(scope="session")
def spark(tmp_path_factory):
    """One real local session. While it runs, `session()` and `--spark` in this process use it.

    With SPARK_REMOTE it is a Spark Connect session, on which only test_frames.py can run.
    """
    if "SPARK_REMOTE" in os.environ:
        yield SparkSession.builder.getOrCreate()
        return
    mount = (
        f"spark.hadoop.fs.viewfs.mounttable.host.link./tmp=file://{tmp_path_factory.getbasetemp()}"
    )
    options = [
        "--master",
        "local[2,2]",
        "--conf",
        "spark.sql.shuffle.partitions=2",
        "--conf",
        mount,
    ]
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PYSPARK_SUBMIT_ARGS", shlex.join([*options, "pyspark-shell"]))
        patch.setenv(
            "JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"
        )  # for short runs
        with session("tests") as running:
            patch.undo()
            yield running


@pytest.fixture
def uri(spark, tmp_path):
    """A URI with a host, as on HDFS or S3, for a path in the test's own folder."""
    return lambda path: f"viewfs://host/tmp/{tmp_path.name}/{path}"


class Run(NamedTuple):
    code: int
    out: bytes
    err: str

    @property
    def last(self):
        """The closing summary, or the error."""
        lines = self.err.splitlines()
        return lines[-1] if lines else ""

    @property
    def fed(self):
        """Why the driver fed the executors, if it did."""
        return "".join(re.findall("the driver reads and writes.*", self.err))


@pytest.fixture
def command(spark, tmp_path, monkeypatch, capsysbinary):
    """Runs a command in this process, on the shared session."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        code = 0
        try:
            main(list(map(str, arguments)))
        except SystemExit as end:
            code = end.code
        out, err = capsysbinary.readouterr()
        return Run(code, out, err.decode())

    return run
