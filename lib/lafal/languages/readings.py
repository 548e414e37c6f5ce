"""What a rule's function is given, and what it gives back."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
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
    _by_initial: dict[str, dict[str, list[str]]] = field(default_factory=dict)

    def with_consonants_of(self, word: str) -> list[str]:
        """The lexicon's words that have the same first letter, and differ at most in vowels."""
        if (index := self._by_initial.get(initial := word[0])) is None:
            index = {}
            for own in [own for own in self.spellings() if own[:1] == initial]:
                index.setdefault(consonants(own), []).append(own)
            self._by_initial[initial] = index
        return index.get(consonants(word), [])


class Guess(NamedTuple):
    """Words for a token that could be read in another way."""

    words: str
    certainty: float


Reading = str | Guess | None
Say = Callable[[Match, KnownWords], Reading]


def consonants(word: str) -> str:
    return word.encode().translate(None, b"aeiou").decode()
