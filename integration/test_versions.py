"""The Spark tests of the ordinary suite, on other versions of Spark and on Spark Connect."""

import os
import subprocess
import sys

import components
import pytest
import servers


def passes(tests, packages, **variables):
    folders = [str(packages), str(servers.ROOT / "lib")]
    environment = os.environ | variables | {"PYTHONPATH": os.pathsep.join(folders)}
    command = [sys.executable, "-m", "pytest", "-q", "--tb=short", tests]
    return subprocess.run(command, cwd=servers.ROOT, env=environment).returncode == 0


@pytest.mark.parametrize("version", ["3.5.10", "4.1.4"], ids=lambda version: f"spark{version[:3]}")
def test_the_jobs_pass_on(version):
    assert passes("tests/spark", components.packages(f"pyspark-{version}", f"pyspark=={version}"))


def test_the_dataframe_functions_pass_on_connect(tmp_path):
    needs = "grpcio", "grpcio-status", "googleapis-common-protos", "zstandard"
    packages = components.packages("connect", *needs)
    with servers.connect(tmp_path) as url:
        assert passes("tests/spark/test_frames.py", packages, SPARK_REMOTE=url)
