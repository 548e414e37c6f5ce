import os
import subprocess
import sys


def test_compiling_is_announced_and_happens_once(tmp_path, compile_notice):
    def messages():
        return subprocess.run(
            [sys.executable, "-m", "lafal", "syllabify"],
            input="pantai\n",
            env=os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)},
            capture_output=True,
            encoding="utf-8",
            check=True,
        ).stderr

    assert [messages(), messages()] == [compile_notice, ""]
