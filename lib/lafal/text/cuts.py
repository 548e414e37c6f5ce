"""A batch of lines, cut into chunks at each space that no rule sees across."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import Protocol

from lafal.text.offsets import plain_spaces
from lafal.text.scanner import Scanner


class Cut(Protocol):
    """The distinct pieces of a batch: `words`, which need no scanning, and then `chunks`."""

    words: list[str]
    chunks: list[str]
    times: list[int]  # that each piece occurs

    def joined(self, phonemes: list[str]) -> list[str]:
        """The lines with each piece replaced. A word without phonemes stays as it was written."""


class PlainCut:
    """Has only chunks. It costs nothing to start, which suits a few lines."""

    def __init__(self, lines: Sequence[str], scanner: Scanner) -> None:
        self.rows = [_chunks(plain_spaces(line), scanner) for line in lines]
        times = Counter(chunk for row in self.rows for chunk in row)
        self.words: list[str] = []
        self.chunks = list(times)
        self.times = list(times.values())

    def joined(self, phonemes: list[str]) -> list[str]:
        phonemes_of = dict(zip(self.chunks, phonemes, strict=True)).__getitem__
        return [" ".join(map(phonemes_of, row)) for row in self.rows]


def _chunks(line: str, scanner: Scanner) -> list[str]:
    parts = line.split(" ")
    tied = set(scanner.tied_spaces([line]))
    if not tied:
        return parts
    ends = [space + 1 for space in range(len(parts)) if space not in tied]
    return [" ".join(parts[start:end]) for start, end in pairwise([0, *ends])]
