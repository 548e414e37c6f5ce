from collections.abc import Sequence

from lafal.engines.ensemble.paths import Paths
from lafal.engines.pnnr.search import Patterns

WINDOW: int
P: float
NEIGHBOUR_WEIGHTS: tuple[float, ...]

def pnnr_costs(patterns: Patterns, paths: Paths) -> Sequence[float]: ...
