"""Gets this package to the executors, so that they run the very code that the driver runs."""

import os
import sys
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from pyspark import SparkContext

_PACKAGE = Path(__file__).parents[1]
_UNPACKED = "lafal-code"


def ship(context: SparkContext, scratch: Path) -> None:
    """On a cluster the code is unpacked in each executor's own working folder,
    where Numba can keep what it compiles."""
    if not _PACKAGE.is_dir():  # imported from --py-files, which Spark ships itself
        return
    if is_local(context):
        folder = str(_PACKAGE.parent)
    else:
        context.addArchive(f"{pack(scratch).as_uri()}#{_UNPACKED}")
        folder = _UNPACKED
    folders = [folder, context.environment.get("PYTHONPATH")]
    context.environment["PYTHONPATH"] = os.pathsep.join(filter(None, folders))


def is_local(context: SparkContext) -> bool:
    """Whether tasks run on this machine, and so see its files."""
    return str(context.master).partition("[")[0] == "local"


def pack(folder: Path) -> Path:
    archive = folder.resolve() / "lafal.zip"
    with ZipFile(archive, "w", ZIP_DEFLATED, compresslevel=1, strict_timestamps=False) as packed:
        for path in sorted(_PACKAGE.rglob("*")):
            if "__pycache__" not in path.parts:
                packed.write(path, path.relative_to(_PACKAGE.parent))
    return archive


if __name__ == "__main__":  # for spark-submit.sh
    print(pack(Path(sys.argv[1])))
