"""Hot loops: compiled with Numba when first called, and kept between runs.

Compiling takes many seconds, once. So that a first sentence need not wait for it, Python runs the
loops on its path itself until a process has read a few sentences.
"""

import inspect
import logging
import os
import shutil
import sys
import zlib
from collections.abc import Callable
from contextvars import ContextVar
from functools import cache, cached_property
from pathlib import Path
from types import FunctionType
from typing import Any, TypeVar, cast

import numpy as np

Function = TypeVar("Function", bound=Callable[..., Any])
Result = TypeVar("Result")

# Names a folder with another machine's `cache_files`.
SEED_VARIABLE = "LAFAL_COMPILED"
INTERPRETED_CHARACTERS = 1000  # of text, in the life of a process

_OPTIONS = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}
_INLINED = {"forceinline": True, "no_cpython_wrapper": True}
_LOOPS: list["_Loop"] = []
_IS_INTERPRETING = ContextVar("is_interpreting", default=False)
_characters_left = INTERPRETED_CHARACTERS


def compiled(function: Function) -> Function:
    return cast(Function, _Loop(function))


def vectorized(function: Function) -> Function:
    """Like `compiled`, but sums may be regrouped so that they run on vector units."""
    return cast(Function, _Loop(function, fastmath={"reassoc", "contract", "nsz"}))


def inlined(function: Function) -> Function:
    """A small step of a compiled loop, pasted into it to spare the cost of a call."""
    return cast(Function, _Loop(function, None, **_INLINED))


def in_order(*, fused: bool) -> Callable[[Function], Function]:
    """Like `inlined`, but its sums keep their order even inside a `vectorized` loop. If `fused`,
    a product and a sum may be rounded as one."""

    def decorate(function: Function) -> Function:
        return cast(Function, _Loop(function, None, fastmath=fused and {"contract"}, **_INLINED))

    return decorate


def composite(function: Function) -> Function:
    """NumPy code that makes arrays and hands them to `interpretable` loops. It is compiled with
    them, since for a word or two the calls would cost more than the loops."""
    loop = _Loop(function)
    loop.is_composite = True
    return cast(Function, loop)


def replaceable(faster: Callable[[str], Any]) -> Callable[[Function], Function]:
    """Like `inlined`, but compiled code calls what `faster` gives for its name, unless None."""

    def decorate(function: Function) -> Function:
        return cast(Function, _Loop(function, faster, **_INLINED))

    return decorate


def interpretable(loop: Function) -> Function:
    """Marks a compiled loop that gives the same result in Python, with memory views for arrays.
    It and its steps must use no array method, and no arithmetic that wraps around."""
    cast(_Loop, loop).is_interpretable = True
    return loop


def interpreted_if_early(characters: float, work: Callable[..., Result], *inputs: Any) -> Result:
    """Does some work on so many characters of text; without compiling, if they are the first."""
    global _characters_left
    _characters_left = int(max(_characters_left - characters, -1))
    if _characters_left < 0:
        return work(*inputs)
    before = _IS_INTERPRETING.set(True)
    try:
        return work(*inputs)
    finally:
        _IS_INTERPRETING.reset(before)


def cache_files() -> list[Path]:
    """What has been compiled, now or earlier, of the loops that are imported."""
    folders = ((loop.cache_folder, loop.cache_pattern) for loop in _LOOPS if loop.is_cached)
    return [path for folder, pattern in folders if folder for path in folder.glob(pattern)]


class _Loop:
    """A function with a compiled form and a plain one, each made when it is first needed."""

    def __init__(
        self, function: Any, faster: Callable[[str], Any] | None = None, **options: object
    ) -> None:
        self.is_interpretable = self.is_composite = False
        self.is_cached = "forceinline" not in options
        self._function, self._faster, self._options = function, faster, _OPTIONS | options
        _LOOPS.append(self)

    def __call__(self, *arguments: Any) -> Any:
        if _IS_INTERPRETING.get():
            if self.is_composite:
                return self._function(*arguments)
            if self.is_interpretable:
                return self._plain(*map(_viewed, arguments))
        return self._compiled(*arguments)

    @property
    def cache_folder(self) -> Path | None:
        path = self._compiled.stats.cache_path
        return Path(path) if path else None

    @property
    def cache_pattern(self) -> str:
        return f"*.{self._versioned_name}-*.nb[ci]"

    @cached_property
    def _steps(self) -> dict[str, "_Loop"]:
        """The loops that this one calls, by name."""
        known = self._function.__globals__
        names = self._function.__code__.co_names
        return {name: known[name] for name in names if isinstance(known.get(name), _Loop)}

    @cached_property
    def _modules(self) -> set[str]:
        return {self._function.__module__}.union(*(own._modules for own in self._steps.values()))

    @cached_property
    def _versioned_name(self) -> str:
        """Numba notices a change only in a function's own file, and then only after it has
        unpickled a cache whose types may be gone. So each version gets cache files of its own."""
        version = zlib.crc32(b"".join(map(_source, sorted(self._modules))))
        return f"{self._function.__qualname__}_{version:08x}"

    def _calling(self, steps: dict[str, Any]) -> FunctionType:
        return FunctionType(self._function.__code__, self._function.__globals__ | steps)

    @cached_property
    def _plain(self) -> FunctionType:
        return self._calling({name: own._plain for name, own in self._steps.items()})

    def _over_compiled_steps(self) -> FunctionType:
        function = self._calling({name: own._as_step for name, own in self._steps.items()})
        function.__qualname__ = self._versioned_name
        return function

    @cached_property
    def _as_step(self) -> Any:
        """For compiled callers, whose cache holds it. A way in from Python is slow to compile."""
        if not self.is_cached:
            return self._compiled
        return _numba().njit(self._over_compiled_steps(), no_cpython_wrapper=True, **self._options)

    @cached_property
    def _compiled(self) -> Any:
        if self._faster and (faster := self._faster(self._function.__name__)):
            return faster
        function = self._over_compiled_steps()
        try:
            loop = _numba().njit(function, cache=self.is_cached, **self._options)
        except RuntimeError:  # No writable folder for the cache: compile in every process.
            return _numba().njit(function, **self._options)
        if self.is_cached and (seeds := os.environ.get(SEED_VARIABLE)):
            files = sorted(Path(seeds).glob(self.cache_pattern), key=lambda path: path.suffix)
            _seed(Path(loop.stats.cache_path), files)
        return loop


def _viewed(value: Any) -> Any:
    """A memory view gives Python's own numbers, which are quick and never overflow."""
    if isinstance(value, np.ndarray):
        return value.view(np.recarray) if value.dtype.names else value.data
    return type(value)(*map(_viewed, value)) if hasattr(value, "_fields") else value


def _seed(folder: Path, files: list[Path]) -> None:
    """Fill an empty cache with one loop's `files`, whose index comes last."""
    if not files or (folder / files[-1].name).exists():
        return
    folder.mkdir(parents=True, exist_ok=True)
    for file in files:  # Other processes may be reading them already.
        shutil.copyfile(file, draft := folder / f"{file.name}.{os.getpid()}")
        draft.replace(folder / file.name)


@cache
def _source(module: str) -> bytes:
    return inspect.getsource(sys.modules[module]).encode()


@cache
def _announce() -> None:
    logging.getLogger(__name__).info("compiling for this machine; later runs skip this wait")


@cache
def _numba() -> Any:
    import numba
    from numba.core import event

    class Announcer(event.Listener):  # type: ignore[misc]
        """Tells the user when Numba starts to compile."""

        def on_start(self, _: object) -> None:
            _announce()

        def on_end(self, _: object) -> None:
            pass

    event.register("numba:compile", Announcer())
    return numba
