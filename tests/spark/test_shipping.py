import os
import shutil
import subprocess
import sys

import lafal
from lafal.compiled import INTERPRETED_CHARACTERS, SEED_VARIABLE, cache_files
from lafal.spark.shipping import pack

TEXT = "Mereka bermain zebeletek di smartphone, 2 kali. " * (INTERPRETED_CHARACTERS // 20)


def test_the_zip_has_the_models_and_runs_on_the_loops_that_were_compiled_here(tmp_path):
    expected = lafal.load().phonemize(TEXT)
    archive, seeds = pack(tmp_path), tmp_path / "seeds"
    seeds.mkdir()
    for file in cache_files():
        shutil.copy(file, seeds)
    program = (
        "import logging, sys, lafal; logging.basicConfig(level='INFO');"
        "print(lafal.__file__, lafal.load().phonemize(sys.argv[1]))"
    )
    variables = {"PYTHONPATH": archive, "XDG_CACHE_HOME": tmp_path, SEED_VARIABLE: seeds}

    run = subprocess.run(
        [sys.executable, "-c", program, TEXT],
        env=os.environ | variables,
        capture_output=True,
        encoding="utf-8",
    )

    assert run.stdout == f"{archive}/lafal/__init__.py {expected}\n"
    assert "compiling" not in run.stderr
