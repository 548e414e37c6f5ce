"""Spark jobs started from threads, so that several can run at once and all can be cancelled."""

import os
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from typing import Any

from py4j.protocol import Py4JError
from pyspark import SparkContext

MOST_JOBS = 256


@contextmanager
def job_threads(context: SparkContext) -> Iterator[ThreadPoolExecutor]:
    group = f"lafal-{os.urandom(6).hex()}"
    threads = ThreadPoolExecutor(
        MOST_JOBS, initializer=context.setJobGroup, initargs=(group, "lafal")
    )
    try:
        yield threads
    finally:
        threads.shutdown(wait=False, cancel_futures=True)
        java: Any = context._jsc
        with suppress(Py4JError, ConnectionError):  # Java may be what failed
            java.sc().cancelJobGroupAndFutureJobs(group)
        threads.shutdown()
