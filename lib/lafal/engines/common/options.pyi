from collections.abc import Sequence

from lafal.arrays import Ints
from lafal.lexicon.spellings import Spellings
from lafal.native import Readied

class Joiner:
    def __init__(self, classes: Sequence[str]) -> None: ...
    def __call__(self, labels: Ints, offsets: Ints) -> list[str]: ...

class Filter(Readied):
    classes: tuple[str, ...]
    join: Joiner
    symbol_count: int
    shard_count: int
    pad: int
    point: int
    def options(self, words: Spellings) -> tuple[memoryview, memoryview]: ...
