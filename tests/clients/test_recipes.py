"""Each recipe of docs/pipelines.md, run as printed."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

PAGE = (Path(__file__).parents[2] / "docs" / "pipelines.md").read_text("utf-8")
RECIPES = {
    part.partition("\n")[0]: re.findall(r"(?s)```(\w+)\n(.*?)```", part)
    for part in PAGE.split("\n## ")
    if "```" in part
}


def test_the_page_has_its_four_recipes():
    assert len(RECIPES) == 4 and "num_proc=2" in PAGE


@pytest.mark.parametrize("title", RECIPES)
def test_a_recipe_prints_what_the_page_shows(title, monkeypatch):
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    blocks = RECIPES[title]
    for (language, code), (_, shown) in zip(blocks[::2], blocks[1::2], strict=True):
        Path("recipe").write_text(code, "utf-8")
        runner = ["bash", "-e", "-o", "pipefail"] if language == "sh" else [sys.executable]
        run = subprocess.run([*runner, "recipe"], capture_output=True, encoding="utf-8")
        assert (run.returncode, run.stdout) == (0, shown), run.stderr
