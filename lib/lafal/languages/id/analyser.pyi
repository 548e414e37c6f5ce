from collections.abc import Sequence

from lafal.languages.description import Analysis
from lafal.lexicon.spellings import Spellings
from lafal.native import Readied

def analyser_buffers(roots: Sequence[str], known_words: Sequence[str]) -> dict[str, bytes]: ...

class WordAnalyser(Readied):
    def __call__(self, words: Spellings) -> Analysis: ...
