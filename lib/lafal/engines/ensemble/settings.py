"""The ensemble's options."""

from dataclasses import dataclass

from lafal.engines.common.interface import Settings, check_number


@dataclass(frozen=True)
class EnsembleSettings(Settings):
    """What `--set` can change about the ensemble."""

    order: int = 7  # of the n-grams
    epochs: int = 12
    seed: int = 0

    def __post_init__(self) -> None:
        check_number("order", self.order, 2, 12, whole=True)
        check_number("epochs", self.epochs, 1, 1000, whole=True)
        check_number("seed", self.seed, 0, 2**32, whole=True)

    @property
    def wants_points(self) -> bool:
        return True
