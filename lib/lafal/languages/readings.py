"""What a rule's function is given, and what it gives back."""

import re
from bisect import bisect_left
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

Match = re.Match[str]

# How sure a rule is of a reading that the text does not settle. These rank; they are not measured.
LIKELY, PLAUSIBLE, DOUBTFUL = 0.9, 0.7, 0.4


@dataclass
class KnownWords:
    """What a model knows. The tests take a word in any case."""

    in_lexicon: Callable[[str], bool]
    from_user: Callable[[str], bool]  # such a word must be left as it is written
    spellings: Callable[[], Iterable[str]]  # all of the lexicon's, in lower case

    def with_consonants_of(self, word: str) -> list[str]:
        """The lexicon's words that have the same first letter, and differ at most in vowels."""
        (words, keys), key, alike = self._with_consonants, consonants(word), []
        at, end = bisect_left(words, word[0]) - 1, bisect_left(words, chr(ord(word[0]) + 1))
        with suppress(ValueError):  # there is no more
            while True:
                at = keys.index(key, at + 1, end)
                alike.append(words[at])
        return alike

    @cached_property
    def _with_consonants(self) -> tuple[list[str], list[str]]:
        words = sorted(self.spellings())
        return words, consonants("\n".join(words)).split("\n")


class Guess(NamedTuple):
    """Words for a token that could be read in another way."""

    words: str
    certainty: float


Reading = str | Guess | None
Say = Callable[[Match, KnownWords], Reading]


def consonants(word: str) -> str:
    return word.encode().translate(None, b"aeiou").decode()
