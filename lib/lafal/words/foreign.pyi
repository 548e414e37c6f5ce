from collections.abc import Callable

from lafal.words.foreign_readings import ForeignWords, Verdict
from lafal.words.model_parts import ModelParts
from lafal.words.sources import Source

class ForeignSource(Source):
    def __init__(self, model: ModelParts, judge: Callable[[str, bool], Verdict | None]) -> None: ...

class NativeSource(Source):
    def __init__(self, model: ModelParts, foreign: ForeignWords) -> None: ...
