"""The decorator that compiles a hot loop with Numba and keeps the result between runs."""

import inspect
import logging
import sys
import zlib
from collections.abc import Callable
from functools import cache
from typing import Any, TypeVar, cast

import numba
from numba.core import event

Function = TypeVar("Function", bound=Callable[..., Any])

_OPTIONS = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}


def compiled(function: Function) -> Function:
    """Compile on first call. A cached function must call only those of its own file,
    since Numba does not notice changes in any other."""
    return _compile(function)


def vectorized(function: Function) -> Function:
    """Like `compiled`, but sums may be regrouped so that they run on vector units."""
    return _compile(function, fastmath={"reassoc", "contract", "nsz"})


def inlined(function: Function) -> Function:
    """A small step of a compiled loop, pasted into it to spare the cost of a call."""
    return cast(Function, numba.njit(function, forceinline=True, **_OPTIONS))


def _compile(function: Function, **options: object) -> Function:
    options.update(_OPTIONS)
    # Numba unpickles a cache's index before it checks its age, which fails once a type in it has
    # been renamed. So each version of a file gets cache files of its own.
    function.__qualname__ += f"_{_version(function.__module__):08x}"
    try:
        return cast(Function, numba.njit(function, cache=True, **options))
    except RuntimeError:  # No writable folder for the cache: compile in every process.
        return cast(Function, numba.njit(function, **options))


@cache
def _version(module: str) -> int:
    return zlib.crc32(inspect.getsource(sys.modules[module]).encode())


@cache
def _announce() -> None:
    logging.getLogger(__name__).info("compiling for this machine; later runs skip this wait")


class _Announcer(event.Listener):  # type: ignore[misc]
    def on_start(self, _: object) -> None:
        _announce()

    def on_end(self, _: object) -> None:
        pass


event.register("numba:compile", _Announcer())
