"""The cost of a 9 x 9 grid of k and c beside one setting: python benchmarks/grid.py DATA"""

import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

import click

from lafal.evaluation.config import read_config
from lafal.evaluation.experiment import Experiment, in_processes, read_entries

HEAD = 'language = "id"\n[[method]]\nengine = "pnnr"\n'
CONFIGURATIONS = {
    "one": HEAD + "settings.k = 9\n",
    "grid": HEAD + f"grid.k = {[*range(1, 10)]}\ngrid.c = {[c / 10 for c in range(8, 17)]}\n",
}


def whole_command(conf: Path, lexicon: Path) -> float:
    def children_seconds() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    start = children_seconds()
    options = ["--lexicon", lexicon, "-o", conf.with_suffix(""), "--overwrite", "--jobs", "1"]
    command = [sys.executable, "-m", "lafal", "experiment", conf, *options]
    subprocess.run(command, check=True, capture_output=True)
    return children_seconds() - start


def folds_and_tables(conf: Path, lexicon: Path) -> float:
    """Without what both share: starting Python, reading the lexicon and drawing the report."""
    config = read_config(conf)._replace(lexicon=lexicon)
    entries = read_entries(config, None, None)
    experiment = Experiment(config, entries, conf.with_suffix(""), overwrite=True)
    start = time.process_time()
    experiment.run(in_processes(1))
    return time.process_time() - start


@click.command(help=__doc__)
@click.argument("data", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--runs", type=click.IntRange(1), default=3, show_default=True)
def main(data: Path, runs: int) -> None:
    lexicon = data / "id" / "benchmark.tsv"
    with tempfile.TemporaryDirectory() as scratch:
        confs = [Path(scratch) / f"{name}.toml" for name in CONFIGURATIONS]
        for conf in confs:
            conf.write_text(CONFIGURATIONS[conf.stem])
            folds_and_tables(conf, lexicon)  # imports
        print(f"{'CPU seconds':<18}{'k = 9':>8}{'9 x 9':>8}{'ratio':>8}")
        for measure in (whole_command, folds_and_tables):
            seconds = [[measure(conf, lexicon) for conf in confs] for _ in range(runs)]
            one, grid = map(median, zip(*seconds, strict=True))
            print(f"{measure.__name__.replace('_', ' '):<18}{one:8.2f}{grid:8.2f}{grid / one:8.2f}")


if __name__ == "__main__":
    main()
