import json
import os
import sys
import traceback
from itertools import product
from pathlib import Path
from typing import NamedTuple

import pytest

import lafal
from lafal.cli import main

WORDS = ["".join(letters) for letters in product("bkt", "ae", "bkt", "ae")]
CONF = """
lexicons = ["first.tsv", "base.tsv"]
corpora = ["texts/*.txt"]
output = "out"
engine = "pnnr"
{top}
[check]
{check}
"""


class Run(NamedTuple):
    code: int
    said: str


class Project:
    """A made-up language in which each letter is its own phone, but `e` is `ə`."""

    def __init__(self, folder):
        self.folder = folder
        self.out = folder / "out"
        self.current = self.out / "current"
        self.write("base.tsv", "".join(f"{w}\t{' '.join(w).replace('e', 'ə')}\n" for w in WORDS))
        self.write("first.tsv", "kat\tk a t\n")
        self.write("texts/a.txt", "Bakat kata, bakat.\n")
        self.configure()

    def write(self, name, text):
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_text(text, "utf-8")

    def configure(self, top="", check="max_per = 20\nheld_out = 25"):
        self.write("conf.toml", CONF.format(top=top, check=check))

    def edit(self, name, old, new):
        text = (self.folder / name).read_text("utf-8")
        assert old in text
        self.write(name, text.replace(old, new))

    def start(self, prepare=lambda: None):
        """The command in a process of its own, forked so that it starts at once."""
        reader, writer = os.pipe()
        if process := os.fork():
            os.close(writer)
            return process, reader
        code = 0
        try:
            os.dup2(writer, 2)
            sys.stderr = os.fdopen(2, "w", 1, "utf-8")
            os.chdir("/")
            prepare()
            main(["rebuild", str(self.folder / "conf.toml")])
        except SystemExit as end:
            code = end.code
        except BaseException:
            code = 99
            traceback.print_exc()
        finally:
            os._exit(code)

    def finish(self, process, reader):
        with os.fdopen(reader, encoding="utf-8") as stream:
            said = stream.read()
        return Run(os.waitstatus_to_exitcode(os.waitpid(process, 0)[1]), said)

    def run(self, prepare=lambda: None):
        return self.finish(*self.start(prepare))

    def rebuilt(self):
        run = self.run()
        assert run.code == 0, run.said
        assert "rebuilt; " in run.said or "nothing changed" in run.said
        return "rebuilt; " in run.said

    def rows(self, name):
        return [row.split("\t") for row in (self.current / name).read_text("utf-8").splitlines()]

    def record(self):
        return json.loads((self.current / "version.json").read_text())

    def says(self, word):
        return lafal.load(self.current).phonemize(word)

    def versions(self):
        return sorted(path.name for path in (self.out / "versions").iterdir())

    def snapshot(self):
        """Every name, link and byte in the output."""
        return {
            path.relative_to(self.out): path.readlink()
            if path.is_symlink()
            else path.is_dir() or path.read_bytes()
            for path in self.out.rglob("*")
        }

    def roll_back(self, version):
        self.current.unlink()
        self.current.symlink_to(Path("versions", version))


@pytest.fixture(scope="session")
def imported():
    """Imports what a rebuild needs once, for all forked runs."""
    import lafal.rebuild.job

    model = lafal.train({word: " ".join(word) for word in WORDS} | {"be": "b ə"}, engine="pnnr")
    model.pronounce(["bekat"])
    model.phonemize("ketab")


@pytest.fixture
def project(tmp_path, imported):
    return Project(tmp_path / "my [data]")


@pytest.fixture
def built(project):
    assert project.rebuilt()
    return project
