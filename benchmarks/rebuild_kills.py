"""Kills `lafal rebuild` at random moments, and checks that `current` gives old or new answers.

python benchmarks/rebuild_kills.py DATA
"""

import argparse
import random
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections import Counter
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import lafal

CONF = """lexicons = ["corrections.tsv", "benchmark.tsv"]
corpora = ["sentences.txt"]
output = "out"
formats = ["kaldi", "mfa", "pls", "jsonl", "parquet"]
language = "id"
engine = "{engine}"
check.max_per = 5
"""


class State(NamedTuple):
    speech: str
    files: dict[Path, bytes]


def state_of(folder: Path) -> State:
    """All that a user of `current` can see, but for the time of the build."""
    current = folder / "out" / "current"
    text = "apel " + (folder / "sentences.txt").read_text("utf-8")[:5000]
    paths = [path for path in current.rglob("*") if path.is_file() and path.name != "version.json"]
    return State(lafal.load(current).phonemize(text), {path: path.read_bytes() for path in paths})


def start(folder: Path) -> subprocess.Popen:
    command = [sys.executable, "-m", "lafal", "rebuild", folder / "rebuild.toml"]
    return subprocess.Popen(command, stderr=subprocess.PIPE, text=True)


def finish(job: subprocess.Popen) -> None:
    said = job.communicate()[1]
    if job.returncode:
        sys.exit(f"the rebuild failed with {job.returncode}: {said}")


def names_in(folder: Path) -> set[str]:
    return {path.name for path in (folder / "out" / "versions").iterdir()}


def wait_for_writing(job: subprocess.Popen, folder: Path, before: set[str]) -> None:
    while job.poll() is None and names_in(folder) <= before:
        time.sleep(0.002)


def timed_run(folder: Path) -> tuple[float, float]:
    """The seconds of a whole run, and of its part from the first write on."""
    before, began, job = names_in(folder), time.monotonic(), start(folder)
    wait_for_writing(job, folder, before)
    writing = time.monotonic()
    finish(job)
    return time.monotonic() - began, time.monotonic() - writing


def was_killed(folder: Path, delay: float, while_writing: bool) -> bool:
    before, job = names_in(folder), start(folder)
    if while_writing:
        wait_for_writing(job, folder, before)
    with suppress(subprocess.TimeoutExpired):
        job.wait(delay)
    job.kill()
    job.communicate()
    return job.returncode == -signal.SIGKILL


def main(data: Path, engine: str, kills: int, folder: Path) -> None:
    for name in ("benchmark.tsv", "sentences.txt"):
        shutil.copy(data / "id" / name, folder)
    (folder / "rebuild.toml").write_text(CONF.format(engine=engine))
    (folder / "corrections.tsv").write_text("apel\ta p ə l\n", "utf-8")
    finish(start(folder))
    old = state_of(folder)
    saved = shutil.copytree(folder / "out", folder / "saved", symlinks=True)
    (folder / "corrections.tsv").write_text("apel\ta p e l\n", "utf-8")
    spans = list(timed_run(folder))
    new = state_of(folder)
    assert old.speech != new.speech

    chance, found = random.Random(0), Counter()
    while found.total() < kills:
        shutil.rmtree(folder / "out")
        shutil.copytree(saved, folder / "out", symlinks=True)
        # Most of a run only reads and trains, so every second kill is aimed at its writing.
        while_writing = found.total() % 2 == 1
        delay = chance.uniform(0, spans[while_writing])
        if not was_killed(folder, delay, while_writing):
            spans[while_writing] = delay  # Runs have become faster than the one that was timed.
            continue
        state = state_of(folder)
        answers = "old" if state == old else "new" if state == new else "OTHER"
        leftovers = sum(name.startswith(".") for name in names_in(folder))
        finish(start(folder))
        if state_of(folder) != new or names_in(folder) != {"000001", "000002"}:
            sys.exit("the run after a kill did not finish the job")
        found[answers] += 1
        since = "first write" if while_writing else "start"
        print(f"{delay:5.2f} s after the {since}: {answers}, {leftovers} leftovers", flush=True)
    print(f"{kills} kills: {found['old']} old, {found['new']} new, {found['OTHER']} other")
    sys.exit(bool(found["OTHER"]))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path)
    parser.add_argument("--engine", default="pnnr")
    parser.add_argument("--kills", type=int, default=20)
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        main(given.data, given.engine, given.kills, Path(scratch))
