"""Times whole processes on chosen cores, and watches their memory. Linux only."""

import os
import select
import subprocess
import tempfile
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from statistics import median
from typing import NamedTuple

import psutil


class Job(NamedTuple):
    command: Sequence[str | Path]
    cores: int = 1
    stdin: Path | None = None


class Cost(NamedTuple):
    seconds: float
    megabytes: float  # resident in the process and all that it starts, at the peak; sampled


def medians(jobs: Sequence[Job], runs: int) -> list[Cost]:
    """The jobs take turns, so that a slow spell of the machine falls on all alike."""
    rounds = [list(map(cost_of, jobs)) for _ in range(runs)]
    return [Cost(*map(median, zip(*own, strict=True))) for own in zip(*rounds, strict=True)]


def cost_of(job: Job) -> Cost:
    cores = sorted(os.sched_getaffinity(0))[-job.cores :]
    with Path(job.stdin or os.devnull).open("rb") as stdin, tempfile.TemporaryFile() as errors:
        start = time.perf_counter()
        process = psutil.Popen(
            job.command,
            stdin=stdin,
            stdout=subprocess.DEVNULL,
            stderr=errors,
            preexec_fn=lambda: os.sched_setaffinity(0, cores),
        )
        ended, peak = os.pidfd_open(process.pid), 0
        while not select.select([ended], [], [], 0.1)[0]:
            peak = max(peak, _resident(process))
        seconds = time.perf_counter() - start
        os.close(ended)
        if process.wait():
            errors.seek(0)
            raise RuntimeError(f"{job.command} failed: {errors.read().decode()[-2000:]}")
    return Cost(seconds, peak / 1e6)


def _resident(process: psutil.Process) -> int:
    total = 0
    with suppress(psutil.Error):
        for member in (process, *process.children(recursive=True)):
            total += member.memory_info().rss
    return total
