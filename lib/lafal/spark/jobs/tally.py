"""A job's counts, gathered from its tasks."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import wait
from typing import TYPE_CHECKING, Any, TypeVar

from pyspark import Accumulator, AccumulatorParam, SparkContext, TaskContext

from lafal.batch.step import Piece
from lafal.progress import progress
from lafal.spark.jobs.job_threads import job_threads
from lafal.text.tokens import Counts

if TYPE_CHECKING:
    from tqdm import tqdm

Result = TypeVar("Result")
Item = TypeVar("Item")
_Reports = dict[int, Any]  # by partition


class Tally:
    """Made on the driver, and sent to the tasks of one stage."""

    def __init__(self, context: SparkContext) -> None:
        self._counts = context.accumulator({}, _ByPartition())
        self._rows = context.accumulator({}, _ByPartition())

    @property
    def counts(self) -> Counts:
        return sum(list(self._counts.value.values()), Counts())

    @property
    def rows(self) -> int:
        """How many rows, or lines of text, the tasks gave to Spark's writer."""
        return sum(self._rows.value.values())

    def counted(self, pieces: Iterable[Piece]) -> Iterator[Piece]:
        return _summed(self._counts, pieces, lambda piece: piece.counts, Counts())

    def as_rows(self, pieces: Iterable[Piece]) -> Iterator[Piece]:
        """`counted`, for pieces whose rows are written as they are."""
        return self.written(self.counted(pieces), lambda piece: len(piece.data))

    def written(self, items: Iterable[Item], rows_in: Callable[[Item], int]) -> Iterator[Item]:
        return _summed(self._rows, items, rows_in, 0)

    def watch(self, context: SparkContext, action: Callable[[], Result], unit: str) -> Result:
        """Run the job, with a progress bar, so that Ctrl-C can cancel it."""
        bar: tqdm[None] = progress(None, "done", unit)
        with bar, job_threads(context) as threads:
            job = threads.submit(action)
            while not wait([job], timeout=1).done:
                bar.update(self.counts.lines - bar.n)
        return job.result()


def _summed(
    reports: Accumulator[_Reports], items: Iterable[Item], share: Callable[[Item], Any], total: Any
) -> Iterator[Item]:
    task = TaskContext.get()
    assert task is not None
    for item in items:
        total += share(item)
        reports.add({task.partitionId(): total})
        yield item


class _ByPartition(AccumulatorParam[_Reports]):
    """A task that runs again replaces its report, so that nothing is counted twice."""

    def zero(self, value: _Reports) -> _Reports:
        return {}

    def addInPlace(self, value1: _Reports, value2: _Reports) -> _Reports:  # noqa: N802
        value1.update(value2)
        return value1
