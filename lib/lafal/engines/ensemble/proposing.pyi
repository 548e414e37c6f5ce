from typing import Any

from lafal.engines.common.options import Filter
from lafal.engines.ensemble.features import Describer
from lafal.engines.ensemble.paths import Paths
from lafal.lexicon.spellings import Spellings
from lafal.native import Readied

COST_UNIT: float
NETWORKS: tuple[str, str, str]

class Members(Readied):
    describer: Describer
    filter: Filter
    def propose(self, words: Spellings, weights: Any, width: int, margin: float) -> Paths: ...
    def option_costs(self, words: Spellings) -> list[float]: ...
