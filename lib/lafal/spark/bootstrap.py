"""Stands as `lafal.py` at the top of the zip that Spark ships, and puts the package in its place.

The zip's own package is used where its native modules load. Anywhere else, it is the Lafal that is
installed there. This file may import nothing of Lafal's.
"""

import ctypes
import os
import sys
import tempfile
from importlib import metadata
from importlib.machinery import EXTENSION_SUFFIXES, ModuleSpec, PathFinder
from importlib.util import module_from_spec
from pathlib import Path
from zipfile import ZipFile

BUILT = "lafal-built"  # the folder beside this file that holds the package and its version


def _unpacked(home: Path) -> Path:
    """A native module cannot be imported from a zip. Spark has unpacked an archive, but it leaves
    --py-files as they are; the workers of an executor share what the first of them unpacks."""
    if home.is_dir():
        return home / BUILT
    about = home.stat()
    parent = home.parent if os.access(home.parent, os.W_OK) else Path(tempfile.mkdtemp())
    folder = parent / f"{home.name}-{about.st_size}-{about.st_mtime_ns}"
    if not folder.exists():
        with tempfile.TemporaryDirectory(dir=parent) as draft, ZipFile(home) as archive:
            archive.extractall(Path(draft, "all"))
            try:
                Path(draft, "all").rename(folder)
            except OSError:
                if not folder.exists():  # or else another worker was quicker
                    raise
    return folder / BUILT


def _misfit(built: Path) -> str | None:
    """Why the native modules cannot run here, if they cannot."""
    for module in (path for path in built.rglob("*") if path.suffix in (".so", ".pyd")):
        if not module.name.endswith(EXTENSION_SUFFIXES[0]):
            return f"is built as {''.join(module.suffixes)}, not {EXTENSION_SUFFIXES[0]}"
        try:
            ctypes.CDLL(str(module))
        except OSError as error:  # The system's C library may be older than the driver's.
            return f"does not load ({error})"
    return None


def _version(folders: list[str]) -> str | None:
    return next((own.version for own in metadata.distributions(name="lafal", path=folders)), None)


def _package(built: Path) -> ModuleSpec:
    if not (misfit := _misfit(built)):
        sys.path.insert(0, str(built))
    found = (PathFinder.find_spec("lafal", [folder]) for folder in sys.path)
    spec = next((own for own in found if own and own.loader and own.parent == "lafal"), None)
    wanted, here = _version([str(built)]), spec and _version(sys.path)
    if not spec or (misfit and here != wanted):
        raise ImportError(
            f"the Lafal that the job sent {misfit}, and this machine has "
            f"{f'Lafal {here}' if here else 'none of its own'}; install Lafal {wanted} for "
            f"{sys.executable} on every machine of its kind"
        )
    return spec


if __name__ == "lafal":
    _spec = _package(_unpacked(Path(__file__).absolute().parent))
    assert _spec.loader
    sys.modules["lafal"] = module_from_spec(_spec)
    _spec.loader.exec_module(sys.modules["lafal"])
