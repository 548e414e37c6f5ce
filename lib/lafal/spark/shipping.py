"""Gets this package to the executors, so that they run the very code that the driver runs."""

import os
import sys
from contextlib import suppress
from importlib.machinery import EXTENSION_SUFFIXES
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

from pyspark import SparkContext

from lafal.spark import bootstrap

_PACKAGE = Path(__file__).parents[1]
_CODE = "lafal-code"  # a folder in each executor's working folder


def ship(context: SparkContext, scratch: Path) -> None:
    """On a cluster, Spark unpacks the code in each executor's own working folder."""
    if _PACKAGE.parent.name == bootstrap.BUILT:  # from --py-files, which Spark ships itself
        return
    if is_local(context):
        folder = str(_PACKAGE.parent)
    else:
        context.addArchive(f"{pack(scratch).as_uri()}#{_CODE}")
        folder = _CODE
    folders = [folder, context.environment.get("PYTHONPATH")]
    context.environment["PYTHONPATH"] = os.pathsep.join(filter(None, folders))


def is_local(context: SparkContext) -> bool:
    """Whether tasks run on this machine, and so see its files."""
    return str(context.master).partition("[")[0] == "local"


def pack(folder: Path) -> Path:
    """The package as it is built here, with its bundled models and its version."""
    archive = folder.resolve() / "lafal.zip"
    with ZipFile(archive, "w", ZIP_DEFLATED, compresslevel=1, strict_timestamps=False) as packed:
        packed.write(bootstrap.__file__, "lafal.py")
        for path in sorted(filter(_is_needed, _PACKAGE.rglob("*"))):
            kind = ZIP_STORED if path.suffix == ".parquet" else ZIP_DEFLATED
            packed.write(path, bootstrap.BUILT / path.relative_to(_PACKAGE.parent), kind)
        with suppress(PackageNotFoundError):
            about = f"Metadata-Version: 2.1\nName: lafal\nVersion: {version('lafal')}\n"
            packed.writestr(f"{bootstrap.BUILT}/lafal-{version('lafal')}.dist-info/METADATA", about)
    return archive


def _is_needed(path: Path) -> bool:
    """A checkout may also hold modules that were built for another Python."""
    is_foreign = path.suffix in (".so", ".pyd") and not path.name.endswith(EXTENSION_SUFFIXES[0])
    return not is_foreign and "__pycache__" not in path.parts


if __name__ == "__main__":  # for spark-submit.sh
    print(pack(Path(sys.argv[1])))
