from collections.abc import Collection, Iterable, Sequence

from lafal.lexicon.spellings import Spellings

def can_align(word: str, phones: Sequence[str]) -> bool: ...
def learned_lengths(
    words: Spellings,
    phones: Sequence[Sequence[str]],
    number_of: dict[str, int],
    trailing: Collection[str],
) -> memoryview: ...

class Aligner:
    def __init__(self, class_counts: Iterable[tuple[str, str, int]]) -> None: ...
    def align(self, words: Spellings, phones: Sequence[Sequence[str]]) -> list[list[str]]: ...
