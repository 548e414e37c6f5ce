import os
import re
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


def submit(folder, *arguments, **variables):
    return subprocess.run(
        [ROOT / "spark-submit.sh", *arguments],
        input="Mereka bermain.\n\n2\n",
        capture_output=True,
        encoding="utf-8",
        cwd=folder,
        env=os.environ | variables,
    )


def test_a_job_runs_from_any_folder_with_spark_options_and_keeps_its_streams(tmp_path):
    options = ["--master=local[1]", "--conf", 'spark.lafal.test=it\'s  "so"', "--verbose"]

    run = submit(tmp_path, *options, "phonemize", LAFAL_SPARK_LOG="log")

    assert (run.returncode, run.stdout) == (0, "məreka bərmain.\n\ndua\n")
    assert all(line.startswith("lafal: ") for line in run.stderr.splitlines())
    assert [path.name for path in tmp_path.iterdir()] == ["log"]
    log = (tmp_path / "log").read_text()
    assert '(spark.lafal.test,it\'s  "so")' in log
    assert "(spark.master,local[1])" in log
    assert "(spark.driver.memory,2g)" in log


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["phonemise"], "unknown job 'phonemise'; JOB is one of: evaluate"),
        (["--master"], "--master needs a value"),
        (["--no-such", "option", "phonemize"], "Spark did not start: .*--no-such"),
    ],
)
def test_a_mistake_gets_one_line(tmp_path, arguments, message):
    run = submit(tmp_path, *arguments)
    assert run.returncode != 0
    assert re.fullmatch(f"lafal: error: .*{message}.*\n", run.stderr)
