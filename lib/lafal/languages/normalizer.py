"""What a language provides so that numbers, acronyms and the like are spoken."""

from collections.abc import Callable
from typing import NamedTuple, Protocol

ALWAYS = 1  # a hook on the right that catches whatever follows


class KnownWords(NamedTuple):
    """Tests on a word in any case."""

    in_lexicon: Callable[[str], bool]
    from_user: Callable[[str], bool]  # such a word must be left as it is written


class Normalizer(Protocol):
    """All text arrives clean, in its own case."""

    @property
    def respellings(self) -> frozenset[str]:
        """Words that `say` writes with marked letters on purpose, so they need no flag."""

    def are_ordinary(self, words: list[str]) -> list[bool]:
        """Which lower-case words no rule applies to, alone or with a first capital."""

    def hooks(self, part: str) -> tuple[int, int]:
        """Bits for the left and right ends of what lies between two spaces. `say` sees across a
        space where the ends that face it share a bit. An ordinary word has none."""

    def say(self, text: str, start: int) -> tuple[int, str] | None:
        """Where the token at `start` ends, and its words with spaces or hyphens between.

        None if no rule applies.
        """
