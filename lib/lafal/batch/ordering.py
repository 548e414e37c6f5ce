"""Work that runs side by side, with its results in the order of its input."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future
from typing import TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")


def in_order(
    submit: Callable[[Item], Future[Result]], items: Iterable[Item | None], width: Callable[[], int]
) -> Iterator[Result]:
    """Reads only far enough ahead to keep `width` workers busy. A None waits for all results."""
    pending: deque[Future[Result]] = deque()
    for item in items:
        if item is not None:
            pending.append(submit(item))
        while pending and (item is None or pending[0].done() or len(pending) > 2 * width()):
            yield pending.popleft().result()
    while pending:
        yield pending.popleft().result()
