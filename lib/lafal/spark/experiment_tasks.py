"""An experiment's tasks on Spark. Executors get the lexicon by broadcast and touch no file."""

from collections.abc import Generator
from concurrent.futures import as_completed
from functools import partial

import pyarrow as pa
from pyspark import Broadcast, SparkContext
from pyspark.sql import SparkSession

from lafal.evaluation.experiment import Executor
from lafal.evaluation.folds import Folded
from lafal.evaluation.journal import Journal
from lafal.evaluation.tasks import run_task
from lafal.evaluation.trials import Task
from lafal.spark.job_threads import job_threads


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
