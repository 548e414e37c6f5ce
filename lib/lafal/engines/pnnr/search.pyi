from collections.abc import Sequence

from lafal.engines.common.options import Filter
from lafal.lexicon.spellings import Spellings
from lafal.native import Readied

LANES: int
BINS: int
USES_VECTORS: bool
COST_BITS: int
SHIFTS: range
TIE: float

class Patterns(Readied):
    filter: Filter
    unit: float
    def labels(self, words: Spellings, weights: Sequence[float]) -> memoryview: ...
    def best(self, words: Spellings, weights: Sequence[float]) -> list[str]: ...
    def neighbours(self, words: Spellings, k: int) -> tuple[memoryview, memoryview]: ...
