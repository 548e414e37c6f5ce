from collections.abc import Sequence

from lafal.words.answers import Answers, Request
from lafal.words.notator import Notator
from lafal.words.pronouncer import Pronouncer
from lafal.words.sources import Source

class Stages:
    request: Request
    def __init__(self, request: Request, sources: list[Source], notator: Notator) -> None: ...
    def answer(
        self, model: Pronouncer, words: Sequence[str], phones: Sequence[str | None], first: int, /
    ) -> Answers: ...
