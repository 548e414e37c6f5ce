"""Blocks that the driver reads, streamed through the executors and back in order.

This serves whatever executors cannot read or write themselves. The driver holds only a few
blocks for each core at a time.
"""

from collections.abc import Iterable, Iterator
from functools import partial

from pyspark import Broadcast, SparkContext

from lafal.batch.corpus import Block, Blocks
from lafal.batch.ordering import in_order
from lafal.batch.step import Piece, Step
from lafal.spark.jobs.job_threads import MOST_JOBS, job_threads

_MOST_BLOCKS_A_TASK = 6


def fed_pieces(context: SparkContext, step: Broadcast[Step], blocks: Blocks) -> Iterator[Piece]:
    def run(bundle: list[Block]) -> list[Piece]:
        return context.parallelize([bundle], 1).flatMap(partial(_pieces, step)).collect()

    def width() -> int:  # which grows as executors join
        return min(context.defaultParallelism, MOST_JOBS // 2)

    with job_threads(context) as threads:
        for pieces in in_order(lambda bundle: threads.submit(run, bundle), _bundles(blocks), width):
            yield from pieces


def _pieces(step: Broadcast[Step], bundle: list[Block]) -> Iterable[Piece]:
    return map(step.value, bundle)


def _bundles(blocks: Blocks) -> Iterator[list[Block] | None]:
    """Tasks start small, so that a short input is shared out, and grow, since each has a cost."""
    bundle: list[Block] = []
    for number, block in enumerate(blocks):
        if block is not None:
            bundle.append(block)
        if bundle and (block is None or len(bundle) >= min(number / 4, _MOST_BLOCKS_A_TASK)):
            yield bundle
            bundle = []
        if block is None:
            yield None
    if bundle:
        yield bundle
