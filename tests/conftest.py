import subprocess
import sys

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "quick",
    max_examples=50,
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.too_slow, HealthCheck.function_scoped_fixture],
)
settings.load_profile("quick")


@pytest.fixture
def lafal_command(tmp_path):
    """Runs `lafal ARGUMENTS` as a user would, in the test's own folder."""

    def run(*arguments, stdin=""):
        return subprocess.run(
            [sys.executable, "-m", "lafal", *map(str, arguments)],
            input=stdin,
            capture_output=True,
            encoding="utf-8",
            cwd=tmp_path,
        )

    return run
