"""Turns the pages of stack trace that a failed Spark job brings back into one line."""

import logging
import re
from contextlib import suppress

from lafal.errors import LafalError

_OURS = re.compile(r"^\s*lafal\.[\w.]+Error: (.+)$", re.MULTILINE)
_UNREAD_FILE = re.compile(r"error while reading file (\S+?)\.\s")
_CAUSE = re.compile(
    r'^(?:: |Caused by: |Exception in thread "\w+" )?([\w.$]*(?:Error|Exception): \S.*)$',
    re.MULTILINE,
)


def users_mistake(trace: str) -> LafalError | None:
    """The LafalError that a task raised, if one did."""
    found = _OURS.search(trace)
    return LafalError(found[1]) if found else None


def root_cause(trace: str) -> str:
    causes = _CAUSE.findall(trace) or trace.strip().splitlines()[:1] or ["no cause given"]
    file = _UNREAD_FILE.search(trace)
    return f"cannot read {file[1]}: {causes[-1]}" if file else str(causes[-1])


def mute_loggers() -> None:
    """PySpark and Py4J log, with a stack trace, errors that they also raise."""
    with suppress(ImportError):  # new in Spark 4
        from pyspark.logger import PySparkLogger

        for name in ("DataFrameQueryContextLogger", "SQLQueryContextLogger"):
            PySparkLogger.getLogger(name).disabled = True
    logging.getLogger("py4j").setLevel(logging.CRITICAL)
    logging.getLogger().addFilter(_is_not_from_py4j)


def _is_not_from_py4j(record: logging.LogRecord) -> bool:
    return "py4j" not in record.pathname
