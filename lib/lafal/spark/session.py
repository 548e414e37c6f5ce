"""A quiet Spark session that needs no set-up, on whichever master spark-submit chose."""

import logging
import os
import re
import signal
import sys
import tempfile
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any

from py4j.protocol import Py4JError
from pyspark import SparkConf, SparkContext
from pyspark.errors import PySparkException
from pyspark.java_gateway import launch_gateway
from pyspark.sql import SparkSession

from lafal.errors import LafalError
from lafal.spark.java import java_home
from lafal.spark.shipping import is_local, ship
from lafal.spark.stack_traces import mute_loggers, root_cause, users_mistake

_PATIENCE_SECONDS = 60
_LOOPBACK = "127.0.0.1"
_ON_THIS_MACHINE = re.compile(r"local(\[.*\])?|spark://(127\.0\.0\.1|localhost):\d+")

# Each gives way to the user's own setting.
_DEFAULTS = {
    "spark.ui.showConsoleProgress": "false",
    # Isolation would start a second set of Python workers, in a folder without the shipped code.
    "spark.sql.artifact.isolation.enabled": "false",
    "spark.sql.session.timeZone": "UTC",
    # Spark already runs a task on every core.
    "spark.executorEnv.OMP_NUM_THREADS": "1",
    "spark.executorEnv.OPENBLAS_NUM_THREADS": "1",
}
_LOOPBACK_DEFAULTS = {
    "spark.driver.host": _LOOPBACK,
    "spark.driver.bindAddress": _LOOPBACK,
    "spark.ui.enabled": "false",
}


@contextmanager
def session(job: str) -> Iterator[SparkSession]:
    """Start Spark, and stop it at the end; a session that is already running is used and left.

    A LafalError raised in a task comes out as that error, and any other failure as one line.
    """
    with ExitStack() as stack:
        log = None
        try:
            if SparkContext._active_spark_context:
                yield SparkSession.builder.getOrCreate()
            else:
                scratch = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="lafal-")))
                mute_loggers()
                log = stack.enter_context(_java_process(scratch))
                yield stack.enter_context(_new_session(job, scratch))
        except (Py4JError, PySparkException) as error:
            raise _one_line(error, log) from error


def _one_line(error: Exception, log: Path | None) -> LafalError:
    trace = str(error)
    if mistake := users_mistake(trace):
        return mistake
    hint = "; set LAFAL_SPARK_LOG=FILE to keep Spark's log" if log else ""
    return LafalError(f"Spark failed: {root_cause(trace)}{hint}")


@contextmanager
def _java_process(scratch: Path) -> Iterator[Path | None]:
    """Run spark-submit with its output sent to a log, and wait for it to end."""
    if SparkContext._gateway or "PYSPARK_GATEWAY_PORT" in os.environ:  # someone else's
        SparkContext._ensure_initialized()
        yield None
        return
    log = Path(os.environ.get("LAFAL_SPARK_LOG") or scratch / "spark.log")
    with log.open("ab") as stream, _environment(JAVA_HOME=str(java_home(scratch))):
        try:
            to_log = {"stdout": stream, "stderr": stream}
            gateway = launch_gateway(popen_kwargs=to_log)  # type: ignore[no-untyped-call]
        except PySparkException:
            said = log.read_text("utf-8", "replace") if log.is_file() else ""
            raise LafalError(f"Spark did not start: {root_cause(said)}") from None
    SparkContext._ensure_initialized(gateway=gateway)
    try:
        yield log
    finally:
        SparkContext._gateway = SparkContext._jvm = None
        gateway.shutdown()
        gateway.proc.stdin.close()  # which tells it to exit
        gateway.proc.wait()


@contextmanager
def _new_session(job: str, scratch: Path) -> Iterator[SparkSession]:
    conf = SparkConf().setAppName(f"lafal {job}")
    here = _ON_THIS_MACHINE.fullmatch(conf.get("spark.master", "local"))
    for key, value in (_DEFAULTS | _LOOPBACK_DEFAULTS if here else _DEFAULTS).items():
        conf.setIfMissing(key, value)
    python = conf.get("spark.pyspark.python") or os.environ.get("PYSPARK_PYTHON", sys.executable)
    on_interrupt = signal.getsignal(signal.SIGINT)
    with _environment(PYSPARK_PYTHON=python):
        spark = SparkSession.builder.config(conf=conf).getOrCreate()
    patience = threading.Timer(_PATIENCE_SECONDS, _warn_without_executors, [spark.sparkContext])
    try:
        # PySpark's own handler calls into Java in mid-call, which garbles the connection.
        if threading.current_thread() is threading.main_thread():
            signal.signal(signal.SIGINT, on_interrupt)
        ship(spark.sparkContext, scratch)
        patience.start()
        yield spark
    finally:
        patience.cancel()
        with suppress(Py4JError, ConnectionError):  # Java may be what failed
            spark.stop()


def _warn_without_executors(context: SparkContext) -> None:
    """Spark would wait for ever, and say so only in its log."""
    java: Any = context._jsc
    if not is_local(context) and java.sc().getExecutorIds().isEmpty():
        logging.getLogger(__name__).warning(
            "%s has given no executor yet; has it free cores, and the memory asked for?",
            context.master,
        )


@contextmanager
def _environment(**variables: str) -> Iterator[None]:
    before = {name: os.environ[name] for name in variables if name in os.environ}
    os.environ.update(variables)
    try:
        yield
    finally:
        for name in variables:
            del os.environ[name]
        os.environ.update(before)
