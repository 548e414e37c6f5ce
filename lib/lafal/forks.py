"""A forked child gets no thread but the one that forked, so it could never finish what another had
begun: a held lock, a half-filled table, an import. A fork therefore waits for such work to end."""

import logging  # noqa: F401 (imported first, it takes its own lock for a fork after our wait)
import os
from collections.abc import Callable
from functools import wraps
from threading import Lock, get_ident
from typing import ParamSpec, TypeVar

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

_ENTRANCE = Lock()  # held during a fork, so that no new work begins
_WORKING: dict[int, Lock] = {}  # by thread, a lock that it holds until its work ends


def delays_forks(work: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Any number of threads may do such work at once."""

    @wraps(work)
    def guarded(*arguments: Arguments.args, **options: Arguments.kwargs) -> Result:
        thread = get_ident()
        if thread in _WORKING:
            return work(*arguments, **options)
        with (lock := Lock()):
            try:
                with _ENTRANCE:
                    _WORKING[thread] = lock
                return work(*arguments, **options)
            finally:
                _WORKING.pop(thread, None)

    return guarded


def _wait_for_work() -> None:
    _ENTRANCE.acquire()
    for thread, lock in _WORKING.copy().items():
        if thread != get_ident():
            with lock:
                pass


if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=_wait_for_work, after_in_parent=_ENTRANCE.release, after_in_child=_ENTRANCE.release
    )
