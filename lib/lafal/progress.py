"""Progress bars: on standard error, only at a terminal, and only for work that takes a while."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, TypeVar, cast

if TYPE_CHECKING:
    from tqdm import tqdm

Item = TypeVar("Item")


def progress(
    items: Iterable[Item] | None, label: str, unit: str, total: int | None = None
) -> "tqdm[Item]":
    """Wrap `items`, or pass None and call `update` on the bar."""
    from tqdm import tqdm

    bar = tqdm(items, label, total, unit=f" {unit}", disable=None, delay=1, leave=False)
    return cast("tqdm[Item]", bar)
