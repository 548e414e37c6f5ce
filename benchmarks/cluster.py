"""Spark's costs: its rate beside an in-process run, a new executor's wait, the driver's memory.

python benchmarks/cluster.py DATA [rate] [warm] [memory]
"""

import argparse
import json
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from shutil import rmtree

import psutil
import pyarrow as pa
import pyarrow.parquet as pq
from corpora import write_text
from timing import Job, cost_of

ROOT = Path(__file__).resolve().parents[1]
SUBMIT = ROOT / "spark-submit.sh"
FILES = 8


def rate(data: Path, tokens: int, scratch: Path) -> None:
    """Parquet to Parquet on two cores. Start-up is the job's time on 2,000 tokens."""
    small, large = table(data, 2000, scratch), table(data, tokens, scratch)
    out = scratch / "out.parquet"
    commands = {
        "in-process": [sys.executable, "-m", "lafal", "phonemize", "-o", out],
        "Spark": [SUBMIT, "--master", "local[2]", "phonemize", "-o", out.as_uri()],
    }

    def seconds(command: list[str | Path]) -> float:
        cost = cost_of(Job(command, cores=2))
        rmtree(out) if out.is_dir() else out.unlink()
        return cost.seconds

    seconds([*commands["in-process"], small])  # warms the disk cache
    for label, options in {"with tokens": [], "without tokens": ["--no-tokens"]}.items():
        rates = []
        for name, command in commands.items():
            start_up, whole = (seconds([*command, *options, given]) for given in (small, large))
            rates.append(tokens / (whole - start_up))
            print(f"{label}, {name}: {rates[-1]:,.0f} tokens/s after {start_up:.1f} s of start-up")
        print(f"{label}, Spark against in-process: {rates[1] / rates[0]:.2f}")


def warm(data: Path, tokens: int, scratch: Path) -> None:
    """Each executor's first and second task of the stage that runs Lafal."""
    write_text(data, tokens // 2, text := scratch / "text.txt")
    (events := scratch / "events").mkdir()
    settings = "enabled=true", f"dir={events}", "compress=false", "rolling.enabled=false"
    options = [f"--conf=spark.eventLog.{setting}" for setting in settings]
    with cluster(scratch) as master:
        job = ["phonemize", text.as_uri(), "-o", (scratch / "out").as_uri()]
        subprocess.run([SUBMIT, "--master", master, *options, *job], check=True)
    (log,) = events.glob("app-*")
    ends = [own for own in map(json.loads, log.open()) if own["Event"] == "SparkListenerTaskEnd"]
    seconds = defaultdict(list)
    for task in (end["Task Info"] for end in ends if end["Stage ID"] == ends[-1]["Stage ID"]):
        seconds[task["Executor ID"]].append((task["Finish Time"] - task["Launch Time"]) / 1000)
    for executor, (first, second, *_) in seconds.items():
        more = first - second
        print(
            f"executor {executor}: first task {first:.1f} s, second {second:.1f} s, {more:+.1f} s"
        )


def memory(data: Path, tokens: int, scratch: Path) -> None:
    """The peaks of the driver's two processes, for text at a URI."""
    with cluster(scratch) as master:
        for size in (tokens // 2, tokens * 5):
            write_text(data, size, text := scratch / "text.txt")
            job = ["phonemize", text.as_uri(), "-o", (scratch / f"out-{size}").as_uri()]
            driver = psutil.Popen([SUBMIT, "--master", master, *job])
            python = java = 0
            while driver.poll() is None:
                with suppress(psutil.Error):
                    python = max(python, driver.memory_info().rss)
                    java = max([java, *(own.memory_info().rss for own in driver.children())])
                time.sleep(0.1)
            if driver.returncode:
                sys.exit("the job failed")
            print(f"{size:,} tokens: Python {python / 1e6:.0f} MB, Java {java / 1e6:.0f} MB")


def table(data: Path, tokens: int, scratch: Path) -> Path:
    write_text(data, tokens, text := scratch / "text.txt")
    lines = text.read_text("utf-8").splitlines()
    rows = pa.table({"id": range(len(lines)), "text": lines})
    (folder := scratch / f"table-{tokens}").mkdir()
    size = len(rows) // FILES + 1
    for number in range(FILES):
        pq.write_table(rows.slice(number * size, size), folder / f"part-{number}.parquet")
    return folder


@contextmanager
def cluster(scratch: Path) -> Iterator[str]:
    script, state = ROOT / "scripts" / "cluster.sh", scratch / "cluster"
    master = subprocess.check_output([script, "start", state], text=True).strip()
    try:
        yield master
    finally:
        subprocess.run([script, "stop", state], check=True)


def main() -> None:
    measures = {measure.__name__: measure for measure in (rate, warm, memory)}
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path, metavar="DATA", help="the evaluation data folder")
    parser.add_argument(
        "measures", nargs="*", help=f"some of {', '.join(measures)}; by default all"
    )
    parser.add_argument("--tokens", type=int, default=4_000_000)
    arguments = parser.parse_args()
    for name in arguments.measures or measures:
        with tempfile.TemporaryDirectory(prefix="lafal-") as scratch:
            measures[name](arguments.data, arguments.tokens, Path(scratch))


if __name__ == "__main__":
    main()
