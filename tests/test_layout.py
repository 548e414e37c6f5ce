"""The rules of docs/architecture.md, checked on the source."""

import ast
import re
import subprocess
import sys
from collections import defaultdict
from graphlib import TopologicalSorter
from itertools import permutations
from pathlib import Path

import pytest

import lafal

ROOT = Path(lafal.__file__).parent
LAYERS = [
    *("__main__", "cli", "compat", "spark", "rebuild", "analysis", "evaluation", "batch", "model"),
    *("text", "words", "storage", "engines", "languages", "lexicon", "speech", "files"),
    *(
        "arrays",
        "native",
        "collector",
        "cores",
        "forks",
        "progress",
        "limits",
        "errors",
    ),
]
MODULES = {
    ".".join(("lafal", *path.relative_to(ROOT).with_suffix("").parts)).removesuffix(
        ".__init__"
    ): path
    for path in (*ROOT.rglob("*.py"), *ROOT.rglob("*.pyx"))
}
CYTHON_IMPORT = re.compile(r"^ *((?:from \S+ )?)c?import (\([^)]*\)|.*)", re.MULTILINE)


def tree_of(path):
    """A module's syntax; for a Cython module, that of its imports and those of its `.pxd`."""
    if path.suffix == ".py":
        return ast.parse(path.read_bytes())
    source = "".join(own.read_text("utf-8") for own in path.parent.glob(f"{path.stem}.p[xy][dx]"))
    found = CYTHON_IMPORT.findall(source)
    return ast.parse("\n".join(f"{origin}import {names}" for origin, names in found))


def imports_of(module):
    """All that a module imports when it runs, also inside functions."""
    pending = [tree_of(MODULES[module])]
    while pending:
        match node := pending.pop():
            case ast.Import():
                yield from (alias.name for alias in node.names)
            case ast.ImportFrom():
                names = (f"{node.module}.{alias.name}" for alias in node.names)
                yield from (name if name in MODULES else node.module for name in names)
            case ast.If(test=ast.Name("TYPE_CHECKING")):
                pass
            case _:
                pending += ast.iter_child_nodes(node)


def test_imports_point_down_and_only_spark_imports_pyspark():
    faults = []
    for module in set(MODULES) - {"lafal"}:
        layer = module.split(".")[1]
        for name in imports_of(module):
            package, _, rest = name.partition(".")
            below = LAYERS[LAYERS.index(layer) :]
            if (package == "lafal" and rest.split(".")[0] not in below) or (
                package == "pyspark" and layer != "spark"
            ):
                faults.append(f"{module} imports {name}")
    assert faults == []


def test_each_native_module_has_a_stub():
    native = [path for path in MODULES.values() if path.suffix == ".pyx"]
    assert [path for path in native if not path.with_suffix(".pyi").exists()] == []


def test_sparks_functions_and_its_storage_know_nothing_of_each_other_or_of_jobs():
    parts = ("lafal.spark.frames", "lafal.spark.remote", "lafal.spark.jobs")
    crossings = {
        (part, other)
        for module in MODULES
        for part, other in permutations(parts, 2)
        if module.startswith(part) and any(name.startswith(other) for name in imports_of(module))
    }
    assert crossings == {(parts[2], parts[0]), (parts[2], parts[1])}


def test_there_is_no_import_cycle():
    graph = {module: set(imports_of(module)) & set(MODULES) for module in MODULES}
    assert set(TopologicalSorter(graph).static_order()) == set(MODULES)


def test_modules_share_a_name_only_if_they_share_a_job():
    # A package's public face, the reader of a TOML file, and what runs steps.
    same_job = {"api", "config", "numerals", "runner"}
    homes = defaultdict(list)
    for module, path in MODULES.items():
        if path.stem != "__init__" and module.split(".")[1] not in ("cli", "engines"):
            # Each language has the same parts.
            homes[path.stem].append(re.sub(r"languages\.\w\w\.", "languages.xx.", module))
    assert {name for name, own in homes.items() if len(set(own)) > 1} <= same_job


@pytest.mark.parametrize("command", ["--help", "phonemize", "pronounce", "syllabify", "info"])
def test_short_commands_leave_heavy_libraries_unloaded(command):
    run = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "lafal", command],
        input="selekedepan\n",
        capture_output=True,
        encoding="utf-8",
        check=True,
    )
    loaded = {line.rpartition("|")[2].strip() for line in run.stderr.splitlines()}
    assert "click" in loaded
    assert not loaded & {"pandas", "pyspark", "matplotlib", "soundfile", "pycrfsuite", "openpyxl"}
