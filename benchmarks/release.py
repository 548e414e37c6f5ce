"""An earlier release, to run beside this checkout. Those up to 500d68e need Numba."""

import subprocess
from pathlib import Path

ROOT = Path(__file__).parents[1]
LAST_RELEASE = "500d68e"


def unpack(commit: str, folder: Path) -> Path:
    """Gives the folder to put on PYTHONPATH."""
    archive = subprocess.run(["git", "archive", commit, "lib"], cwd=ROOT, capture_output=True)
    archive.check_returncode()
    subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)
    return folder / "lib"
