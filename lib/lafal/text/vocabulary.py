"""The one table of a text's distinct words, from which every output is gathered."""

from collections.abc import Sequence

import numpy as np

from lafal.arrays import Ints, code_points, offsets_of, with_room
from lafal.text.string_table import StringTable
from lafal.words.answers import APPROXIMATED, Request
from lafal.words.pronouncer import Pronouncer

# Where a word's phonemes lie, and its labels. A source of 0 means that it has yet to be pronounced.
_ROW = np.dtype([(name, np.int32) for name in ("start", "end", "source", "flag")])
_DETAILS = np.dtype([("phones", object), ("syllables", object), ("confidence", object)])
_NO_SOURCE = "none"


class Vocabulary:
    """Words by number, each pronounced once. Rows are added, but never changed."""

    def __init__(self, pronouncer: Pronouncer, request: Request, unflagged: frozenset[str]) -> None:
        """`unflagged` words are written with marked letters on purpose."""
        self.words = StringTable()
        self.rows = np.zeros(0, _ROW)
        self.phonemes = np.zeros(0, np.int32)  # code points
        self.details = np.zeros(0, _DETAILS)  # filled only if the request asks for them
        self.labels: list[str | None] = [None, _NO_SOURCE]  # flags and sources
        self._phonemes_size = 0
        self._pronouncer, self._request, self._unflagged = pronouncer, request, unflagged

    def label(self, name: str | None) -> int:
        if name not in self.labels:
            self.labels.append(name)
        return self.labels.index(name)

    def numbers(self, words: Sequence[str]) -> Ints:
        """Capitals count only where a lexicon may tell words apart by them, as `US` and `us`."""
        cased = self._pronouncer.cased_words
        return self.words.numbers([w if w.lower() in cased else w.lower() for w in words])

    def pronounce(self, numbers: Ints) -> None:
        """Fills the rows of those words that are new, with one call to the model."""
        self.rows = with_room(self.rows, len(self.words))
        new = sorted(set(numbers[self.rows["source"][numbers] == 0].tolist()))
        if not new:
            return
        words = list(map(self.words.strings.__getitem__, new))
        answers = self._pronouncer.answer(words, self._request)
        flags = answers.flag
        if APPROXIMATED in flags:
            flags = [
                None if flag == APPROXIMATED and word in self._unflagged else flag
                for word, flag in zip(words, flags, strict=True)
            ]
        phonemes = [phones.replace(" ", "") for phones in answers.phones]
        offsets = offsets_of(list(map(len, phonemes))) + self._phonemes_size
        self._phonemes_size = int(offsets[-1])
        self.phonemes = with_room(self.phonemes, self._phonemes_size)
        self.phonemes[offsets[0] : offsets[-1]] = code_points("".join(phonemes))
        rows = np.empty(len(new), _ROW)
        rows["start"], rows["end"] = offsets[:-1], offsets[1:]
        rows["source"] = self._labelled([source or _NO_SOURCE for source in answers.source])
        rows["flag"] = self._labelled(flags)
        self.rows[new] = rows
        if self._request.details:
            self.details = with_room(self.details, len(self.words))
            columns = answers.phones, answers.syllables, answers.probability
            self.details[new] = list(zip(*columns, strict=True))

    def _labelled(self, names: Sequence[str | None]) -> list[int]:
        number_of = {name: self.label(name) for name in set(names)}
        return list(map(number_of.__getitem__, names))
