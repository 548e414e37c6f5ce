"""Compiles every `.pyx` module of the package.

The package's build runs this as a hook. Run by hand, it rebuilds in place what has been edited.
"""

import os
import shlex
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from importlib.util import find_spec
from pathlib import Path

from Cython.Build import cythonize
from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from setuptools import Distribution, Extension

ROOT = Path(__file__).resolve().parents[1]
SOURCES = ROOT / "lib"
SUFFIX = sysconfig.get_config_var("EXT_SUFFIX")
# Python passes -O3, under which GCC's vector code for the networks is several times slower.
# Without contraction, every build rounds alike.
FLAGS = [
    "-O2",
    "-ftree-vectorize",
    "-ffp-contract=off",
    "-fno-math-errno",
    "-fno-trapping-math",
    "-fwrapv",
    "-g0",
]
GCC_FLAGS = ["-fvect-cost-model=dynamic"]
DIRECTIVES = {
    "language_level": 3,
    "auto_pickle": False,
    "binding": False,
    "show_performance_hints": False,  # which would have every index go unchecked
}


def build(target: Path, work: Path, flags: tuple[str, ...] = ()) -> list[Path]:
    """Brings the modules below `target` up to date, and gives their paths."""
    own_flags = FLAGS + GCC_FLAGS * ("gcc" in _chosen_compiler() and sys.platform == "linux")
    stems = [path.relative_to(SOURCES).with_suffix("") for path in sorted(SOURCES.rglob("*.pyx"))]
    extensions = [
        Extension(
            ".".join(stem.parts),
            [f"{SOURCES.name}/{stem.as_posix()}.pyx"],
            include_dirs=[str(SOURCES), str(SOURCES / stem.parent)],
            depends=[__file__],
            extra_compile_args=[*own_flags, *flags] if os.name == "posix" else [],
            extra_link_args=list(flags),
        )
        for stem in stems
    ]
    modules = [target / f"{stem}{SUFFIX}" for stem in stems]
    for orphan in set(target.rglob(f"*{SUFFIX}")) - set(modules):
        orphan.unlink()  # It would hide a Python module of its name.
    if extensions:
        os.chdir(ROOT)
        translated = cythonize(
            extensions,
            build_dir=str(work),
            include_path=[str(SOURCES)],
            compiler_directives=DIRECTIVES,
        )
        command = Distribution({"ext_modules": translated}).get_command_obj("build_ext")
        command.build_lib, command.build_temp = str(target), str(work)
        command.parallel = os.cpu_count()
        command.ensure_finalized()
        command.run()
    return modules


def map_models(lib: Path) -> None:
    subprocess.run([sys.executable, ROOT / "scripts" / "map_models.py", lib], check=True)


def _has_compiler() -> bool:
    return os.name != "posix" or bool(shutil.which(shlex.split(compiler())[0]))


def compiler() -> str:
    return os.environ.get("CC") or sysconfig.get_config_var("CC") or ""


def _chosen_compiler() -> str:
    if not _has_compiler():
        if not find_spec("ziglang"):
            sys.exit("There is no C compiler; install one, or run `pip install ziglang`.")
        # Unless told otherwise, Zig builds for this very processor.
        zig = f"{shlex.quote(sys.executable)} -m ziglang cc -mcpu=baseline"
        os.environ.update(CC=zig, LDSHARED=f"{zig} -shared")
    return compiler()


class Hook(BuildHookInterface):
    def dependencies(self) -> list[str]:
        return [] if _has_compiler() else ["ziglang"]

    def initialize(self, version: str, build_data: dict) -> None:
        self.scratch = tempfile.TemporaryDirectory()
        if version == "editable":
            build(SOURCES, ROOT / "build" / "native")
            map_models(SOURCES)
            return
        target = Path(self.scratch.name, "lib")
        shutil.copytree(SOURCES, target, ignore=shutil.ignore_patterns(f"*{SUFFIX}", "mapped"))
        modules = build(target, Path(self.scratch.name))
        map_models(target)
        for made in (*modules, *target.glob("lafal/data/mapped/*")):
            build_data["force_include"][str(made)] = made.relative_to(target).as_posix()
        build_data.update(pure_python=False, infer_tag=True)


if __name__ == "__main__":
    build(SOURCES, ROOT / "build" / "native")
    map_models(SOURCES)
