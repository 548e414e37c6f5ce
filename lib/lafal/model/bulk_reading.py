"""Reads large batches of text. A piece is worked out once, and then only copied."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from lafal.arrays import Ints
from lafal.model.chunks import ChunkReader, Tally
from lafal.text.bulk import WORD, BulkCutter, Cut
from lafal.text.scanner import Scanner

# Past either size all is forgotten, which costs little more than reading one batch.
CACHED_PIECES = 1_000_000
CACHED_BYTES = 50_000_000


class BulkReader:
    def __init__(self, scanner: Scanner, reader: ChunkReader) -> None:
        self._scanner, self._reader = scanner, reader
        self._forget()

    def phonemize(self, lines: Sequence[str]) -> tuple[list[str], Counter[Tally]]:
        cut, tallies = self._read(lines)
        return self._cutter.pieces.replaced(*cut), tallies

    def vocabulary(self, lines: Sequence[str]) -> tuple[Counter[str], Counter[Tally]]:
        cut, tallies = self._read(lines)
        pieces, times = self._cutter.pieces, np.bincount(cut.numbers)
        words, chunks = self._by_kind(np.flatnonzero(times[1:]) + 1)
        vocabulary = Counter(dict(zip(pieces.texts(words), times[words].tolist(), strict=True)))
        readings = self._reader.read(pieces.texts(chunks))
        for (_, _, spoken, _), count in zip(readings, times[chunks].tolist(), strict=True):
            for word in spoken:
                vocabulary[word.lower()] += count
        return vocabulary, tallies

    def _forget(self) -> None:
        self._cutter = BulkCutter(self._scanner, self._reader.are_ordinary)
        self._tallies: dict[Tally, int] = {}  # numbered from 1; a silent word's note is negative

    def _read(self, lines: Sequence[str]) -> tuple[Cut, Counter[Tally]]:
        pieces = self._cutter.pieces
        if pieces.count > CACHED_PIECES or pieces.size > CACHED_BYTES:
            self._forget()
        try:
            cut = self._cutter.cut(lines)
        except BaseException:  # An interruption may have left new pieces half described.
            self._forget()
            raise
        pieces = self._cutter.pieces
        notes = pieces.records["tally"][cut.numbers]
        if len(unread := np.flatnonzero((notes == 0) & (cut.numbers > 0))):
            self._work_out(np.unique(cut.numbers[unread]))
            notes[unread] = pieces.records["tally"][cut.numbers[unread]]
        cut.numbers[notes < 0] = 0  # A word without phonemes stays as it was written.
        times = np.bincount(np.abs(notes))[1:].tolist()
        return cut, Counter(dict(zip(self._tallies, times, strict=False)))

    def _by_kind(self, numbers: Ints) -> tuple[Ints, Ints]:
        is_word = self._cutter.pieces.records["kind"][numbers] == WORD
        return numbers[is_word], numbers[~is_word]

    def _work_out(self, numbers: Ints) -> None:
        pieces = self._cutter.pieces
        words, chunks = self._by_kind(numbers)
        phonemes, tallies = self._reader.sound_ordinary(pieces.texts(words))
        signs = [1 if own else -1 for own in phonemes] + [1] * len(chunks)
        for own, tally, _, _ in self._reader.read(pieces.texts(chunks)):
            phonemes.append(own)
            tallies.append(tally)
        for tally in set(tallies):
            self._tallies.setdefault(tally, len(self._tallies) + 1)
        numbers = np.concatenate([words, chunks])
        pieces.set_replacements(numbers, phonemes)
        pieces.records["tally"][numbers] = np.array(list(map(self._tallies.get, tallies))) * signs
