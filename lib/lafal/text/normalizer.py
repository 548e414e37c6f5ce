"""What a language provides so that numbers, acronyms and the like are spoken."""

from collections.abc import Callable, Iterator
from typing import NamedTuple, Protocol


class KnownWords(NamedTuple):
    """Tests on a word in any case."""

    in_lexicon: Callable[[str], bool]
    from_user: Callable[[str], bool]  # such a word must be left as it is written


class Normalizer(Protocol):
    """All text arrives clean, in its own case."""

    @property
    def respellings(self) -> frozenset[str]:
        """Words that `say` writes with marked letters on purpose, so they need no flag."""

    def is_ordinary(self, word: str) -> bool:
        """A quick test that no rule applies to this run of letters when it stands alone."""

    def ties(self, line: str) -> Iterator[int]:
        """The offsets of the spaces that `say` needs to see across."""

    def say(self, text: str, start: int) -> tuple[int, str] | None:
        """Where the token at `start` ends, and its words with spaces or hyphens between.

        None if no rule applies.
        """
