from collections.abc import Sequence
from typing import Any

from lafal.text.homographs import Homographs
from lafal.text.scanner import Scanner
from lafal.text.spoken_text import SpokenText
from lafal.words.answers import Request
from lafal.words.pronouncer import Pronouncer

class ChunkTable:
    size: int
    def __init__(
        self,
        scanner: Scanner,
        pronouncer: Pronouncer,
        request: Request,
        homographs: Homographs | None,
    ) -> None: ...
    def read(self, lines: Sequence[str]) -> SpokenText: ...
    def news(self) -> tuple[Any, ...]: ...
    def learn(self, *news: Any) -> None: ...
