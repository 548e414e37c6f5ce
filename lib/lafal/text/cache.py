"""A cache of bounded size that is asked a batch at a time."""

from collections.abc import Callable, Collection, Iterable
from itertools import filterfalse
from typing import Generic, TypeVar

Value = TypeVar("Value")

_LONGEST_KEY = 64


class Cache(Generic[Value]):
    """Holds two generations of about `size` keys each.

    When the young one is full the old one is dropped. A key that is asked for moves back to the
    young one, so frequent keys stay for ever, and a hit costs no bookkeeping.
    """

    def __init__(self, compute: Callable[[list[str]], Iterable[Value]], size: int) -> None:
        self._compute = compute
        self._size = size
        self._young: dict[str, Value] = {}
        self._old: dict[str, Value] = {}

    def values(self, keys: Collection[str]) -> list[Value]:
        """The values of distinct keys, in order. Those not held are computed in one call."""
        young, old = self._young, self._old
        absent = list(filterfalse(young.__contains__, keys))
        new = list(filterfalse(old.__contains__, absent))
        if new:
            young.update(zip(new, list(self._compute(new)), strict=True))
        young.update((key, old.pop(key)) for key in absent if key in old)
        values = list(map(young.__getitem__, keys))
        for key in new:
            if len(key) > _LONGEST_KEY:
                del young[key]
        if len(young) >= self._size:
            self._young, self._old = {}, young
        return values
