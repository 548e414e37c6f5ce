"""Kills an executor of a real standalone cluster in mid-job, and compares with an in-process run.

python benchmarks/cluster.py DATA
"""

import argparse
import os
import random
import re
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
CLUSTER = ROOT / "scripts" / "cluster.sh"
WORDS_A_LINE = 12
LOG_TASKS = """
appender.tasks.type = File
appender.tasks.name = tasks
appender.tasks.fileName = ${env:LAFAL_SPARK_LOG}
logger.tasks.name = org.apache.spark.scheduler.TaskSetManager
logger.tasks.level = info
logger.tasks.appenderRef.tasks.ref = tasks
"""


def write_corpus(data: Path, tokens: int, corpus: Path) -> None:
    """Real words in random order, so that no two lines are alike and any misplacing shows."""
    words = (data / "id" / "sentences.txt").read_text("utf-8").split()
    chance = random.Random(0)
    with corpus.open("w", encoding="utf-8") as out:
        for _ in range(tokens // WORDS_A_LINE):
            print(*chance.choices(words, k=WORDS_A_LINE), file=out)


def kill_busy_executor(job: subprocess.Popen, log: Path, state: Path) -> None:
    """Waits until an executor has finished one task and begun another, then kills it."""
    while job.poll() is None:
        said = log.read_text("utf-8", "replace")
        finished = dict(re.findall(r"Finished task .*\(TID (\d+)\).*\(executor (\d+)\)", said))
        for task, executor in re.findall(r"Starting task .*\(TID (\d+)\).*executor (\d+)", said):
            if task not in finished and executor in finished.values():
                os.kill(process_of(executor, state), signal.SIGKILL)
                return
        time.sleep(0.05)
    sys.exit(f"the job ended before an executor could be killed: {job.stderr.read()}")


def process_of(executor: str, state: Path) -> int:
    """Looks only among the children of this cluster's workers."""
    workers = ",".join(path.read_text().strip() for path in state.glob("worker-*.pid"))
    return int(subprocess.check_output(["pgrep", "-P", workers, "-f", f"executor-id {executor} "]))


def run_with_a_kill(master: str, source: str, target: str, scratch: Path) -> tuple[str, int]:
    """The job's closing line, and how many of its tasks died with the executor."""
    log = scratch / "spark.log"
    log.write_text("")
    settings = scratch / "log4j2.properties"
    settings.write_text(LOG_TASKS)
    options = ["--master", master, f"--driver-java-options=-Dlog4j2.configurationFile={settings}"]
    with subprocess.Popen(
        [ROOT / "spark-submit.sh", *options, "phonemize", source, "-o", target],
        env=os.environ | {"LAFAL_SPARK_LOG": str(log)},
        stderr=subprocess.PIPE,
        text=True,
    ) as job:
        kill_busy_executor(job, log, scratch / "cluster")
        said = job.stderr.read()
    if job.returncode:
        sys.exit(said)
    lost = re.findall("Lost task .*ExecutorLostFailure", log.read_text("utf-8", "replace"))
    return said.splitlines()[-1], len(lost)


def content_of(output: Path) -> bytes:
    parts = sorted(output.glob("part-*")) if output.is_dir() else [output]
    return b"".join(part.read_bytes() for part in parts)


def compare(master: str, corpus: Path, scratch: Path) -> bool:
    command = [sys.executable, "-m", "lafal", "phonemize", corpus]
    expected = subprocess.run(command, capture_output=True, check=True)
    expected_counts = expected.stderr.decode().splitlines()[-1]
    print(f"in-process: {expected_counts}")
    passed = True
    for route, scheme in {"fed by the driver": "", "read by executors": "file://"}.items():
        output = scratch / route
        counts, lost = run_with_a_kill(master, f"{scheme}{corpus}", f"{scheme}{output}", scratch)
        same_bytes, same_counts = content_of(output) == expected.stdout, counts == expected_counts
        print(f"{route}: tasks lost {lost}, same bytes {same_bytes}, same counts {same_counts}")
        passed = passed and lost > 0 and same_bytes and same_counts
    return passed


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path, metavar="DATA", help="the evaluation data folder")
    parser.add_argument("--tokens", type=int, default=2_000_000)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory(prefix="lafal-") as folder:
        scratch = Path(folder)
        write_corpus(arguments.data, arguments.tokens, scratch / "corpus.txt")
        master = subprocess.check_output([CLUSTER, "start", scratch / "cluster"], text=True).strip()
        try:
            passed = compare(master, scratch / "corpus.txt", scratch)
        finally:
            subprocess.run([CLUSTER, "stop", scratch / "cluster"], check=True)
    sys.exit(0 if passed else 1)


if __name__ == "__main__":
    main()
