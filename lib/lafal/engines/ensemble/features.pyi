from lafal.arrays import Ints
from lafal.engines.common.options import Filter
from lafal.lexicon.spellings import Spellings
from lafal.native import Readied

LEFT: int
RIGHT: int
PLACE_BITS: int
SHARD_BITS: int

class Describer(Readied):
    filter: Filter
    has_roots: bool
    first_features: tuple[int, ...]
    templates: int
    def rows(self, words: Spellings, chosen: Ints, side: int, is_training: bool) -> memoryview: ...
