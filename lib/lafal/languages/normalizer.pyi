from collections.abc import Iterable, Sequence

from lafal.languages.entries import Rule
from lafal.languages.readings import KnownWords

ALWAYS: int

# Where a text's parts start, and for each space a bit for every `Space` that it is.
_Ties = tuple[list[int], list[int]]

class Normalizer:
    respellings: frozenset[str]  # words that rules write with marked letters on purpose
    parts_compounds: bool  # whether a hyphen parts two words even if the lexicon holds the whole
    def __init__(
        self,
        kinds: Iterable[Sequence[Rule]],
        known: KnownWords,
        *,
        respellings: frozenset[str] = ...,
        parts_compounds: bool = True,
    ) -> None: ...
    def are_ordinary(self, words: list[str]) -> list[bool]:
        """Which lower-case words no rule speaks or asks for, alone or with a first capital."""
    def hooks(self, part: str) -> tuple[int, int]:
        """Bits for the left and right ends of what lies between two spaces. A rule may see across
        a space where the ends that face it share a bit. An ordinary word has none."""
    def ties(self, text: str) -> _Ties: ...
    def say(self, text: str, start: int, ties: _Ties | None) -> tuple[int, str, float, str] | None:
        """The end, words, certainty and rule of the token at `start`, if a rule speaks it.
        Text with a space needs its `ties`."""
