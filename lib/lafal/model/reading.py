"""Running text to phonemes.

A line is cut into chunks, mostly at every space. A chunk's reading depends on nothing outside it,
so it is worked out once and cached.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from operator import itemgetter, mul
from threading import Lock
from typing import TYPE_CHECKING

from lafal.model.answers import Request
from lafal.model.chunks import ChunkReader, Reading, Sound, Tally
from lafal.model.tokens import Counts, Line, Token
from lafal.text.cleaning import clean
from lafal.text.cuts import Cut, PlainCut
from lafal.text.scanner import Scanner

if TYPE_CHECKING:
    from lafal.model.pronouncer import Pronouncer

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
        cut = self._cut(lines)
        sounds, readings = self._read(len(lines), cut, self._brief)
        return cut.joined(list(map(itemgetter(0), [*sounds, *readings])))

    def tokens(self, lines: Sequence[str]) -> list[Line]:
        cut = PlainCut(lines, self._scanner)
        _, readings = self._read(len(lines), cut, self._detailed)
        reading_of = dict(zip(cut.chunks, readings, strict=True))
        return [_line(line, row, reading_of) for line, row in zip(lines, cut.rows, strict=True)]

    def vocabulary(self, lines: Sequence[str]) -> Counter[str]:
        """The words that are spoken, in lower case, after normalization."""
        cut = self._cut(lines)
        sounds, readings = self._read(len(lines), cut, self._brief)
        plain = zip(cut.words, sounds, cut.times, strict=False)
        vocabulary = Counter({word: count for word, sound, count in plain if sound[0]})
        for (_, _, words, _), count in zip(readings, cut.times[len(sounds) :], strict=True):
            for word in words:
                vocabulary[word.lower()] += count
        return vocabulary

    def _cut(self, lines: Sequence[str]) -> Cut:
        if sum(map(len, lines)) < BULK_CHARACTERS:
            return PlainCut(lines, self._scanner)
        from lafal.text.bulk import BulkCut

        return BulkCut(lines, self._scanner, self._brief.are_ordinary)

    def _read(self, lines: int, cut: Cut, reader: ChunkReader) -> tuple[list[Sound], list[Reading]]:
        with self._lock:
            sounds, readings = reader.read(cut.words, cut.chunks)
        times: dict[Tally, int] = {}
        for tally, count in zip(map(itemgetter(1), [*sounds, *readings]), cut.times, strict=True):
            times[tally] = times.get(tally, 0) + count
        totals = (sum(map(mul, column, times.values())) for column in zip(*times, strict=True))
        with self._lock:
            self.counts += Counts(lines, *totals)
        return sounds, readings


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
