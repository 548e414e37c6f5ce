"""Readies the bundled models as files that can be mapped: python scripts/map_models.py LIB

LIB holds the package, with its native modules built. The package's build runs this.
"""

import compileall
import sys
from pathlib import Path

# What the readied arrays depend on.
SOURCES = ("data/*/manifest.json", "engines/**/*", "languages/id/*", "lexicon/*", "storage/*")


def is_outdated(package: Path) -> bool:
    sources = (path for pattern in SOURCES for path in package.glob(pattern) if path.is_file())
    changed = max(path.stat().st_mtime for path in sources if path.suffix != ".pyc")
    made = [path.stat().st_mtime for path in package.glob("data/mapped/*")]
    return len(made) != len(list(package.glob(SOURCES[0]))) or min(made) < changed


def map_models() -> None:
    from lafal.storage.folder import BUNDLED_FOLDER, MAPPED_FOLDER, StoredModel
    from lafal.storage.mapped import write_mapped
    from lafal.storage.readying import PARTS

    MAPPED_FOLDER.mkdir(exist_ok=True)
    outdated = set(MAPPED_FOLDER.iterdir())
    for manifest in BUNDLED_FOLDER.glob("*/manifest.json"):
        model = StoredModel.read(manifest.parent)
        path = MAPPED_FOLDER / model.checksum
        write_mapped(path, {ready.__name__: ready(model) for ready in PARTS})
        outdated.discard(path)
    for path in outdated:
        path.unlink()


if __name__ == "__main__":
    package = Path(sys.argv[1], "lafal")
    compileall.compile_dir(package, quiet=1)  # as pip would, but does not for an editable install
    if is_outdated(package):
        sys.path.insert(0, sys.argv[1])
        map_models()
