"""PNNR's options, and the two published sets of them."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

from lafal.engines.common.interface import Settings, check_number, check_window
from lafal.errors import LafalError, unknown_choice

_PRESETS: dict[str, dict[str, float]] = {
    "2016": {"k": 6, "c": 1.6, "p": 1.9, "L": 14},
    "2019": {"k": 5, "c": 1.2, "p": 1.5, "L": 14},
}


@dataclass(frozen=True)
class PnnrSettings(Settings):
    """What `--set` can change about PNNR."""

    preset: str
    k: int  # neighbours of each class
    c: float  # how fast a neighbour's weight falls with its rank
    p: float  # how fast a symbol's weight falls with its distance from the focus
    L: int  # symbols around the focus
    filter: bool = True
    distance_table: bool = True

    @classmethod
    def of(cls, given: Mapping[str, Any]) -> Self:
        preset = str(given.get("preset", "2019"))
        if preset not in _PRESETS:
            raise unknown_choice("preset", preset, _PRESETS)
        return super().of({**_PRESETS[preset], **given, "preset": preset})

    def __post_init__(self) -> None:
        check_number("k", self.k, 1, 100, whole=True)
        check_number("c", self.c, 0, 10)
        check_number("p", self.p, 1, 10)
        check_window(self.L, 60)
        for name in ("filter", "distance_table"):
            if not isinstance(getattr(self, name), bool):
                raise LafalError(f"{name} must be true or false, not {getattr(self, name)!r}")

    @property
    def wants_points(self) -> bool:
        return self.preset == "2019"

    @property
    def neighbour_weights(self) -> list[float]:
        return [1 / rank ** float(self.c) for rank in range(1, self.k + 1)]
