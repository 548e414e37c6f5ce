"""What a method of segmentation is, and what it gives."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

from lafal.arrays import Floats

Measures = TypeVar("Measures")
Values = Mapping[str, float]


class Cuts(NamedTuple):
    """Syllables in order, in seconds, and the contours in which they were found."""

    starts: Floats
    ends: Floats
    contours: Mapping[str, Floats]  # by name and unit
    step: float  # seconds from one value of a contour to the next


@dataclass(frozen=True)
class Method(Generic[Measures]):
    """`measure` does the costly work, which no parameter affects, so that tuning does it once.

    `cut` also takes a strictness, normally 1, that scales the evidence which a boundary needs.
    """

    measure: Callable[[Floats], Measures]
    cut: Callable[[Measures, Values, float], Cuts]
    ranges: Mapping[str, tuple[float, float]]  # each parameter's least and greatest value


class Syllable(NamedTuple):
    """A stretch of a recording, in seconds. The rest is known only from a transcript."""

    start: float
    end: float
    syllable: str | None = None
    phones: tuple[str, ...] | None = None
