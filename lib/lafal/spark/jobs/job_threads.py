"""Spark jobs started from threads, so that several can run at once and all can be cancelled."""

import os
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from threading import Thread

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
        ending = Thread(target=threads.shutdown, kwargs={"cancel_futures": True})
        ending.start()
        ending.join(0.1)
        while ending.is_alive():  # A thread may start its job after the others were cancelled.
            with suppress(Py4JError, ConnectionError):  # Java may be what failed
                context.cancelJobGroup(group)
            ending.join(0.2)
