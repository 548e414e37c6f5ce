"""Gets this package to the executors, so that they run the very code that the driver runs."""

import os
import sys
import tempfile
from contextlib import suppress
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

from pyspark import SparkContext

from lafal.compiled import SEED_VARIABLE, cache_files
from lafal.storage.folder import MAPPED_FOLDER

_PACKAGE = Path(__file__).parents[1]
# Folders in each executor's working folder.
_CODE, _COMPILED, _CACHE = "lafal-code", "lafal-compiled", "lafal-cache"


def ship(context: SparkContext, scratch: Path) -> None:
    """On a cluster the code is unpacked in each executor's own working folder,
    where Numba can keep what it compiles."""
    if not _PACKAGE.is_dir():  # imported from --py-files, which Spark ships itself
        if not is_local(context):
            context.environment.setdefault("XDG_CACHE_HOME", _CACHE)
        return
    if is_local(context):
        folder = str(_PACKAGE.parent)
    else:
        context.addArchive(f"{pack(scratch).as_uri()}#{_CODE}")
        folder = _CODE
    folders = [folder, context.environment.get("PYTHONPATH")]
    context.environment["PYTHONPATH"] = os.pathsep.join(filter(None, folders))


def ship_compiled(context: SparkContext) -> None:
    """Send the loops that the driver has compiled, before the first task that needs them.

    Numba uses them where the processor and its own version are the same, and compiles elsewhere.
    """
    if is_local(context) or SEED_VARIABLE in context.environment:
        return
    # Spark removes this folder when it stops.
    archive = Path(tempfile.mkdtemp(dir=context._temp_dir)) / f"{_COMPILED}.zip"
    with ZipFile(archive, "w", ZIP_DEFLATED, compresslevel=1, strict_timestamps=False) as packed:
        for path in cache_files():
            packed.write(path, path.name)
    context.addArchive(f"{archive.as_uri()}#{_COMPILED}")
    context.environment[SEED_VARIABLE] = _COMPILED


def is_local(context: SparkContext) -> bool:
    """Whether tasks run on this machine, and so see its files."""
    return str(context.master).partition("[")[0] == "local"


def pack(folder: Path) -> Path:
    """The package with its bundled models, and its version for where it is not installed."""
    archive = folder.resolve() / "lafal.zip"
    with ZipFile(archive, "w", ZIP_DEFLATED, compresslevel=1, strict_timestamps=False) as packed:
        for path in sorted(_PACKAGE.rglob("*")):
            if "__pycache__" not in path.parts and path.parent != MAPPED_FOLDER:
                kind = ZIP_STORED if path.suffix == ".parquet" else ZIP_DEFLATED
                packed.write(path, path.relative_to(_PACKAGE.parent), kind)
        with suppress(PackageNotFoundError):
            about = f"Metadata-Version: 2.1\nName: lafal\nVersion: {version('lafal')}\n"
            packed.writestr(f"lafal-{version('lafal')}.dist-info/METADATA", about)
    return archive


if __name__ == "__main__":  # for spark-submit.sh
    print(pack(Path(sys.argv[1])))
