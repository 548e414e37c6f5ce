from collections.abc import Callable, Mapping
from typing import Protocol

from lafal.words.answers import Request
from lafal.words.lookup import Lookup
from lafal.words.model_parts import ModelParts
from lafal.words.queries import Query

class Source(Protocol):
    name: str = ...
    def find(self, words: list[Query], request: Request) -> None: ...

class InlineSource(Source): ...

class LexiconSource(Source):
    def __init__(
        self, name: str, lexicon: Lookup, certainty: Callable[[], Mapping[str, float]] = ...
    ) -> None: ...

class EngineSource(Source):
    def __init__(self, model: ModelParts) -> None: ...
