"""What a language provides so that numbers, acronyms and the like are spoken."""

from collections.abc import Callable, Iterable
from typing import NamedTuple, Protocol

ALWAYS = 1  # a hook that catches whatever is on the other side of the space


class KnownWords(NamedTuple):
    """What a model knows. The tests take a word in any case."""

    in_lexicon: Callable[[str], bool]
    from_user: Callable[[str], bool]  # such a word must be left as it is written
    spellings: Callable[[], Iterable[str]]  # all of the lexicon's, in lower case


class Said(NamedTuple):
    """How a token is spoken."""

    end: int  # of the token in its text
    words: str  # with spaces or hyphens between
    certainty: float = 1.0  # below 1 for a guess


class Normalizer(Protocol):
    """All text arrives clean, in its own case."""

    @property
    def respellings(self) -> frozenset[str]:
        """Words that `say` writes with marked letters on purpose, so they need no flag."""

    @property
    def parts_compounds(self) -> bool:
        """Whether a hyphen parts two words even if the lexicon holds the whole."""

    def are_ordinary(self, words: list[str]) -> list[bool]:
        """Which lower-case words no rule applies to, alone or with a first capital. From four
        letters on, that must also hold before a hyphen and another such word."""

    def hooks(self, part: str) -> tuple[int, int]:
        """Bits for the left and right ends of what lies between two spaces. `say` sees across a
        space where the ends that face it share a bit. An ordinary word has none."""

    def say(self, text: str, start: int) -> Said | None:
        """The token at `start`, or None if no rule applies."""
