"""What reading running text gives: tokens with their offsets, and counts."""

from dataclasses import astuple, dataclass
from operator import add
from typing import Any, NamedTuple

from lafal.words.answers import Pronunciation


class Token(NamedTuple):
    """`text` is `line[start:end]`. A token that cannot be pronounced has a flag and no words."""

    text: str
    start: int
    end: int
    words: tuple[Pronunciation, ...]
    flag: str | None

    def as_json(self) -> dict[str, Any]:
        """As JSON Lines has it."""
        return {**self._asdict(), "words": [word._asdict() for word in self.words]}


@dataclass(frozen=True)
class Counts:
    """What a job has read, for its closing report and its check."""

    lines: int = 0
    tokens: int = 0  # as written, without punctuation
    words: int = 0  # as spoken
    engine_words: int = 0
    flagged: int = 0  # tokens
    native: int = 0  # tokens that begin with a letter and were pronounced
    foreign: int = 0  # tokens in letters that the model does not know

    def __add__(self, other: "Counts") -> "Counts":
        return Counts(*map(add, astuple(self), astuple(other)))

    @property
    def all_foreign(self) -> bool:
        """Whether the model knows none of the letters: numbers alone do not make text its own."""
        return self.foreign > 0 and self.native == 0
