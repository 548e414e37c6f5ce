"""Accuracy and speed of `lafal segment`.

python benchmarks/speech.py accuracy DATA [--set tune]
python benchmarks/speech.py speed DATA
"""

import argparse
import csv
import os
import subprocess
import sys
import time
from collections import defaultdict
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import numpy as np
import soundfile

from lafal import Pronunciation
from lafal.speech import segment
from lafal.speech.methods import DEFAULT_METHOD, METHODS
from lafal.speech.scores import TOLERANCE, score

MINUTES = (6, 15, 30, 60)


def accuracy(folder: Path) -> None:
    starts, words = defaultdict(list), defaultdict(list)
    with folder.with_suffix(".tsv").open(encoding="utf-8") as table:
        for row in csv.DictReader(table, delimiter="\t"):
            path, label = folder / row["file"], row["label"]
            starts[path].append(float(row["start"]))
            words[path].append(Pronunciation(label, label.split("-"), [label], None, None, None))

    def report(name: str, found: list[list[float]]) -> None:
        scores = score(zip(found, starts.values(), strict=True))
        print(f"| {name} | {' | '.join(f'{value:.1f}' for value in scores)} |")

    print(
        "| Method | Accuracy | Insertion | Deletion | Misplaced | F1 |\n|---|---|---|---|---|---|"
    )
    for method in METHODS:
        report(method, [[s.start for s in segment(path, method=method)] for path in starts])
    known = [[s.start for s in segment(path, words=words[path])] for path in starts]
    report(f"{DEFAULT_METHOD}, syllables known", known)
    errors = np.concatenate(known) - np.concatenate(list(starts.values()))
    print(f"\n{len(starts)} recordings, {len(errors)} syllables")
    print(f"Known syllables at their own start: {np.mean(np.abs(errors) <= TOLERANCE):.1%}")


def speed(folder: Path) -> None:
    """Whole processes on one core, on the recordings joined and repeated to each length."""
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    paths = sorted(folder.glob("*.flac"))
    rate = soundfile.info(paths[0]).samplerate
    speech = np.concatenate([soundfile.read(path, dtype="int16")[0] for path in paths])
    print("| Method | Input | Seconds | Times real time |\n|---|---|---|---|")
    with TemporaryDirectory() as scratch:
        inputs = {f"{len(paths)} files": (folder, len(speech) / rate)}
        for minutes in MINUTES:
            path = Path(scratch) / f"{minutes}.flac"
            soundfile.write(path, np.resize(speech, minutes * 60 * rate), rate)
            inputs[f"{minutes} min"] = path, minutes * 60
        for method in METHODS:
            run(paths[0], method)  # imports
            for name, (path, length) in inputs.items():
                seconds = median(run(path, method) for _ in range(3))
                print(f"| {method} | {name} | {seconds:.2f} | {length / seconds:.0f} |", flush=True)


def run(path: Path, method: str) -> float:
    began = time.perf_counter()
    command = [sys.executable, "-m", "lafal", "segment", str(path), "--method", method]
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - began


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("measure", choices=["accuracy", "speed"])
    parser.add_argument("data", type=Path, help="the folder that holds speech/")
    parser.add_argument("--set", choices=["test", "tune"], default="test")
    arguments = parser.parse_args()
    measure = accuracy if arguments.measure == "accuracy" else speed
    measure(arguments.data / "speech" / arguments.set)
