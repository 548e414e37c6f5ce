"""Running text to phonemes.

A line is cut into chunks, mostly at every space. A chunk's reading depends on nothing outside it,
so it is worked out once and cached.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from itertools import chain
from operator import mul
from threading import Lock
from typing import TYPE_CHECKING, TypeVar

from lafal.lexicon.cleaning import clean
from lafal.model.chunks import ChunkReader, Reading, Tally
from lafal.text.scanner import Scanner
from lafal.text.tokens import Counts, Line, Token
from lafal.words.answers import Request

if TYPE_CHECKING:
    from lafal.model.bulk_reading import BulkReader
    from lafal.words.pronouncer import Pronouncer

Result = TypeVar("Result")

BULK_CHARACTERS = 20_000  # a smaller batch does not repay loading compiled code


class Reader:
    """Reads batches of lines with one model. `counts` covers all that it has read."""

    def __init__(self, pronouncer: "Pronouncer", request: Request, normalize: bool = True) -> None:
        self._scanner = Scanner(
            pronouncer.letters,
            pronouncer.knows,
            frozenset(clean(entry.word).lower() for entry in pronouncer.user_entries),
            pronouncer.language.normalizer if normalize else None,
            entities=normalize,
        )
        best = replace(request, nbest=1, mass=1.0)
        self._brief = ChunkReader(self._scanner, pronouncer, replace(best, details=False))
        self._detailed = ChunkReader(self._scanner, pronouncer, replace(best, details=True))
        self._lock = Lock()  # threads may share a model, and so its caches
        self.counts = Counts()

    def phonemize(self, lines: Sequence[str]) -> list[str]:
        """Each word's phones run together. Marks, spacing and unspoken tokens stay as they are."""
        with self._lock:
            if _is_bulk(lines):
                return self._counted(lines, *self._bulk.phonemize(lines))
            rows, readings = self._read(lines, self._brief)
        return [" ".join([readings[chunk][0] for chunk in row]) for row in rows]

    def tokens(self, lines: Sequence[str]) -> list[Line]:
        with self._lock:
            rows, readings = self._read(lines, self._detailed)
        return [_line(line, row, readings) for line, row in zip(lines, rows, strict=True)]

    def vocabulary(self, lines: Sequence[str]) -> Counter[str]:
        """The words that are spoken, in lower case, after normalization."""
        with self._lock:
            if _is_bulk(lines):
                return self._counted(lines, *self._bulk.vocabulary(lines))
            rows, readings = self._read(lines, self._brief)
        return Counter(word.lower() for row in rows for chunk in row for word in readings[chunk][2])

    @cached_property
    def _bulk(self) -> "BulkReader":
        from lafal.model.bulk_reading import BulkReader

        return BulkReader(self._scanner, self._brief)

    def _read(
        self, lines: Sequence[str], reader: ChunkReader
    ) -> tuple[list[list[str]], dict[str, Reading]]:
        """Each line's chunks, and the reading of each."""
        rows = list(map(self._scanner.chunks, lines))
        times = Counter(chain.from_iterable(rows))
        readings = dict(zip(times, reader.read(list(times)), strict=True))
        tallies: Counter[Tally] = Counter()
        for chunk, count in times.items():
            tallies[readings[chunk][1]] += count
        return self._counted(lines, (rows, readings), tallies)

    def _counted(self, lines: Sequence[str], result: Result, tallies: Counter[Tally]) -> Result:
        totals = (sum(map(mul, column, tallies.values())) for column in zip(*tallies, strict=True))
        self.counts += Counts(len(lines), *totals)
        return result


def _is_bulk(lines: Sequence[str]) -> bool:
    return sum(map(len, lines)) >= BULK_CHARACTERS


def _line(line: str, chunks: list[str], reading_of: dict[str, Reading]) -> Line:
    phonemes, tokens = [], []
    offset = 0
    for chunk in chunks:
        spoken, _, _, own_tokens = reading_of[chunk]
        phonemes.append(spoken)
        for _, start, end, words, flag in own_tokens:
            start, end = offset + start, offset + end
            tokens.append(Token(line[start:end], start, end, words, flag))
        offset += len(chunk) + 1
    return Line(" ".join(phonemes), tokens)
