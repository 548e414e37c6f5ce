"""The decorator that compiles a hot loop with Numba and keeps the result between runs."""

import logging
from collections.abc import Callable
from functools import cache
from typing import Any, TypeVar, cast

import numba
from numba.core import event

Function = TypeVar("Function", bound=Callable[..., Any])


def compiled(function: Function) -> Function:
    """Compile on first call. A cached function must call only those of its own file,
    since Numba does not notice changes in any other."""
    return _compile(function)


def vectorized(function: Function) -> Function:
    """Like `compiled`, but sums may be regrouped so that they run on vector units."""
    return _compile(function, fastmath={"reassoc", "contract", "nsz"})


def inlined(function: Function) -> Function:
    """A small step of a compiled loop, pasted into it to spare the cost of a call."""
    return cast(Function, numba.njit(function, inline="always"))


def _compile(function: Function, **options: object) -> Function:
    options.update(nogil=True, error_model="numpy")
    try:
        return cast(Function, numba.njit(function, cache=True, **options))
    except RuntimeError:  # No writable folder for the cache: compile in every process.
        return cast(Function, numba.njit(function, **options))


@cache
def _announce() -> None:
    logging.getLogger(__name__).info("compiling for this machine; later runs skip this wait")


class _Announcer(event.Listener):  # type: ignore[misc]
    def on_start(self, _: object) -> None:
        _announce()

    def on_end(self, _: object) -> None:
        pass


event.register("numba:compile", _Announcer())
