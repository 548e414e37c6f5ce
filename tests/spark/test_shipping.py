"""The zip that executors get, tried in Pythons that have only the libraries."""

import os
import shutil
import subprocess
import sys
from importlib.machinery import EXTENSION_SUFFIXES
from importlib.metadata import version
from pathlib import Path
from zipfile import ZipFile

import pyarrow
import pytest

import lafal
from lafal.spark.bootstrap import BUILT
from lafal.spark.shipping import pack
from lafal.spark.stack_traces import root_cause

TEXT = "Mereka bermain zebeletek di blorfing smartphone, 2 kali."
PROGRAM = "import sys, lafal; print(lafal.__file__); print(lafal.load().phonemize(sys.argv[1]))"
PACKAGE = Path(lafal.__file__).parent


@pytest.fixture(scope="module")
def archive(tmp_path_factory):
    return pack(tmp_path_factory.mktemp("packed"))


@pytest.fixture(scope="module")
def expected():
    return lafal.load().phonemize(TEXT)


@pytest.fixture(scope="module")
def libraries(tmp_path_factory):
    folder = tmp_path_factory.mktemp("libraries")
    for path in Path(pyarrow.__file__).parents[1].iterdir():
        if "lafal" not in path.name:
            (folder / path.name).symlink_to(path)
    return folder


def started(*folders):
    variables = os.environ | {"PYTHONPATH": os.pathsep.join(map(str, folders))}
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
    return subprocess.Popen([sys.executable, "-SP", "-c", PROGRAM, TEXT], env=variables, **pipes)


def installed(folder, its_version):
    about = folder / f"lafal-{its_version}.dist-info"
    about.mkdir(parents=True)
    (about / "METADATA").write_text(f"Name: lafal\nVersion: {its_version}\n")
    (folder / "lafal").symlink_to(PACKAGE)
    return folder


@pytest.fixture(params=["another platform", "another C library"])
def foreign(request, archive, tmp_path):
    """The zip as Spark unpacks it, with a native module that cannot run here."""
    with ZipFile(archive) as packed:
        packed.extractall(tmp_path / "code", [n for n in packed.namelist() if "/data/" not in n])
    module = tmp_path / "code" / BUILT / "lafal" / f"native{EXTENSION_SUFFIXES[0]}"
    if request.param == "another platform":
        module.rename(module.with_name("native.cpython-311-elsewhere.so"))
    else:
        module.write_bytes(b"no library")
    return tmp_path / "code"


def test_the_shipped_package_comes_before_an_installed_one(archive, libraries, expected, tmp_path):
    shutil.unpack_archive(archive, tmp_path / "code")
    out, err = started(
        tmp_path / "code", installed(tmp_path / "old", "0.1"), libraries
    ).communicate()
    assert out.splitlines() == [f"{tmp_path}/code/{BUILT}/lafal/__init__.py", expected], err


def test_workers_that_start_from_the_zip_share_one_copy(archive, libraries, expected, tmp_path):
    own = shutil.copy(archive, tmp_path)
    for out, err in [worker.communicate() for worker in [started(own, libraries) for _ in "ab"]]:
        assert out.splitlines()[1:] == [expected], err
    assert len(list(tmp_path.iterdir())) == 2


def test_another_kind_of_machine_uses_its_own_lafal(foreign, libraries, expected, tmp_path):
    own = installed(tmp_path / "own", version("lafal"))
    out, err = started(foreign, own, libraries).communicate()
    assert out.splitlines() == [f"{own}/lafal/__init__.py", expected], err


def test_or_else_the_job_says_what_to_install(foreign, libraries, tmp_path):
    old = installed(tmp_path / "old", "0.1")
    for folders, has in (([], "none of its own"), ([old], "Lafal 0.1")):
        said = root_cause(started(foreign, *folders, libraries).communicate()[1])
        assert f"has {has}; install Lafal {version('lafal')} for {sys.executable}" in said
