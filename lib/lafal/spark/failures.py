"""Turns the pages of stack trace that a failed Spark job brings back into one line."""

import re

from lafal.errors import LafalError

_OURS = re.compile(r"^\s*lafal\.[\w.]+Error: (.+)$", re.MULTILINE)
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
    return str(causes[-1])
