import logging
import subprocess
import sys

import pytest
from hypothesis import HealthCheck, settings

from lafal.lexicon.entry import Entry
from lafal.model.bundled import stored_model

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


@pytest.fixture(scope="session")
def indonesian_entries():
    """Every twelfth entry of the bundled lexicon: real words, few enough to train on at once."""
    columns = stored_model("id").table("lexicon").to_pydict()
    rows = zip(columns["key"], columns["phones"], columns["aligned"], strict=True)
    return [Entry(word, tuple(phones.split())) for word, phones, aligned in rows if aligned][::12]


@pytest.fixture(autouse=True)
def restored_logger(monkeypatch):
    """The command line sets up logging, also when a test calls it in this process."""
    logger = logging.getLogger("lafal")
    for attribute in ("handlers", "level", "propagate"):
        monkeypatch.setattr(logger, attribute, getattr(logger, attribute))
