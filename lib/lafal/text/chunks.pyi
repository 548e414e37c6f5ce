from collections.abc import Sequence

from lafal.text.homographs import Homographs
from lafal.text.scanner import Scanner
from lafal.text.spoken_text import SpokenText
from lafal.text.vocabulary import Vocabulary
from lafal.words.answers import Answers, Request
from lafal.words.pronouncer import Pronouncer

class ChunkTable:
    last_words: tuple[list[str], Answers] | None
    vocabulary: Vocabulary
    size: int
    def __init__(
        self,
        scanner: Scanner,
        pronouncer: Pronouncer,
        request: Request,
        homographs: Homographs | None,
    ) -> None: ...
    def read(self, lines: Sequence[str]) -> SpokenText: ...
