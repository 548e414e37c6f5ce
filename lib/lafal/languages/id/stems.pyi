from collections.abc import Iterable, Sequence

from lafal.lexicon.spellings import Spellings, Stems
from lafal.native import Readied

SHORTEST_ROOT: int
SHORTEST_UNKNOWN_ROOT: int

def stemmer_buffers(
    roots: Sequence[str], trusted: Iterable[bool] | None = None
) -> dict[str, bytes]: ...

class RootStemmer(Readied):
    def __call__(self, words: Spellings) -> Stems: ...
