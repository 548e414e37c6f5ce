"""A cache of bounded size that is asked a batch at a time."""

from collections.abc import Iterable
from itertools import filterfalse
from typing import Generic, TypeVar

Value = TypeVar("Value")

_LONGEST_KEY = 64


class Cache(Generic[Value]):
    """Holds two generations of about `size` keys each.

    When the young one is full the old one is dropped. A key that is asked for moves back to the
    young one, so frequent keys stay for ever, and a hit costs no bookkeeping.
    """

    def __init__(self, size: int) -> None:
        self._size = size
        self._young: dict[str, Value] = {}
        self._old: dict[str, Value] = {}

    def missing(self, keys: Iterable[str]) -> list[str]:
        """Which of these keys must be given to `values`."""
        young, old = self._young, self._old
        absent = list(filterfalse(young.__contains__, keys))
        returning = list(filter(old.__contains__, absent))
        young.update(zip(returning, map(old.__getitem__, returning), strict=True))
        return list(filterfalse(young.__contains__, absent))

    def values(self, keys: Iterable[str], missing: list[str], new: Iterable[Value]) -> list[Value]:
        """The values of all keys, given the `new` values of those that were `missing`."""
        young = self._young
        young.update(zip(missing, new, strict=True))
        values = list(map(young.__getitem__, keys))
        for key in [key for key in missing if len(key) > _LONGEST_KEY]:
            del young[key]
        if len(young) >= self._size:
            self._young, self._old = {}, young
        return values
