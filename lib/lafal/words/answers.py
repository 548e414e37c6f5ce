"""What can be asked about a batch of words, and what comes back."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import Any, NamedTuple

from lafal.errors import LafalError
from lafal.limits import MAX_NBEST
from lafal.words.notation import PLAIN, Notation

# Where a pronunciation came from.
INLINE = "inline"
USER_LEXICON = "user"
LEXICON = "lexicon"
FOREIGN = "foreign"
ENGINE = "engine"

# Why a word needs a look. Only the first two come with phones.
APPROXIMATED = "nearest letters"
STRAY_SIGN = "stray sign"
UNKNOWN_LETTERS = "unknown letters"
TOO_LONG = "too long"
SILENT = "silent letters"
UNKNOWN_SYMBOLS = "unknown symbols"


@dataclass(frozen=True)
class Request:
    """What is wanted for each word."""

    nbest: int = 1
    mass: float = 1.0  # stop listing a word's variants once they hold this much probability
    lookup: bool = True
    notation: Notation = PLAIN
    pointed: bool = False  # words show all their syllable points, so one without a dot has none
    details: bool = False  # also work out probabilities and syllables, which takes longer

    @classmethod
    def of(cls, nbest: int | None, mass: float | None, **options: Any) -> "Request":
        """As users ask: `mass` alone lists as many variants as it takes, up to twenty."""
        if nbest is None:
            nbest = 1 if mass is None else 20
        return cls(nbest, 1.0 if mass is None else mass, **options)

    @cached_property
    def weighs(self) -> bool:
        """Whether probabilities are worked out."""
        return self.details or self.nbest > 1 or self.mass < 1

    def __post_init__(self) -> None:
        if not 1 <= self.nbest <= MAX_NBEST:
            raise LafalError(f"nbest must be from 1 to {MAX_NBEST}, not {self.nbest}")
        if not 0 < self.mass <= 1:
            raise LafalError(f"mass must be above 0 and at most 1, not {self.mass}")


class Answers(NamedTuple):
    """Columns of dictionary rows, in word order: at least one row a word, its likeliest first."""

    position: list[int]  # of the word in the batch
    phones: list[str]  # with spaces between; "" if the word cannot be pronounced
    source: list[str | None]
    flag: list[str | None]
    probability: list[float | None]  # all None unless details or variants were asked for
    syllables: list[str | None]  # `ber.a.ngin`; all None without details or a syllabifier

    @classmethod
    def joined(cls, blocks: Sequence["Answers"]) -> "Answers":
        columns = range(len(cls._fields))
        return cls._make(list(chain.from_iterable(block[at] for block in blocks)) for at in columns)


class Pronunciation(NamedTuple):
    """One row of a dictionary."""

    word: str
    phones: tuple[str, ...]
    syllables: tuple[str, ...] | None
    source: str | None
    confidence: float | None
    flag: str | None

    @classmethod
    def of(
        cls, word: str, phones: Sequence[str], syllables: str | None, *rest: Any
    ) -> "Pronunciation":
        """From the forms that `Answers` has: phones with spaces between, and `ber.a.ngin`."""
        symbols = phones.split() if isinstance(phones, str) else phones
        return cls(word, tuple(symbols), tuple(syllables.split(".")) if syllables else None, *rest)
