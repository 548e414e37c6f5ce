"""An experiment's tasks on Spark. Executors get the lexicon by broadcast and touch no file."""

from collections.abc import Generator
from concurrent.futures import as_completed
from functools import partial
from pathlib import Path

import pyarrow as pa
from pyspark import Broadcast, SparkContext
from pyspark.sql import SparkSession

from lafal.analysis.report import write_report
from lafal.batch.runner import Output, Runner
from lafal.evaluation.config import Config
from lafal.evaluation.experiment import Executor, Experiment
from lafal.evaluation.folds import Folded
from lafal.evaluation.journal import Journal
from lafal.evaluation.tasks import run_task
from lafal.evaluation.trials import Task
from lafal.files.paths import is_uri
from lafal.lexicon.entry import Entry
from lafal.spark.jobs.experiment_folder import MirroredResults
from lafal.spark.jobs.job_threads import job_threads
from lafal.spark.jobs.runner import SparkRunner


def run_on_spark(runner: Runner, config: Config, entries: list[Entry], output: Output) -> None:
    """Run an experiment and write its report, to a folder on the driver or at a URI."""
    assert isinstance(runner, SparkRunner)
    mirror = MirroredResults(runner, output) if is_uri(output.path) else None
    folder = mirror.path if mirror else str(output.path)
    experiment = Experiment(config, entries, folder, output.overwrite, output.inputs)
    executor = on_spark(runner.spark)
    experiment.run(mirror.sending(executor) if mirror else executor)
    write_report(Path(folder))
    if mirror:
        mirror.send()


def on_spark(spark: SparkSession) -> Executor:
    return partial(_execute, spark.sparkContext)


def _execute(
    context: SparkContext, lexicon: Folded, tasks: list[Task], journal: Journal
) -> Generator[None, None, None]:
    """Each task is a job of its own, so that it is saved as soon as it ends."""
    shared = context.broadcast(lexicon)

    def run(task: Task) -> None:
        (answers,) = context.parallelize([task], 1).map(partial(_answers, shared)).collect()
        journal.write(task, answers)

    with job_threads(context) as threads:
        for future in as_completed([threads.submit(run, task) for task in tasks]):
            yield future.result()
    shared.destroy()


def _answers(lexicon: Broadcast[Folded], task: Task) -> pa.Table:
    return run_task(lexicon.value, task)
