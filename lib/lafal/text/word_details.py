"""What tokens tell of each word beyond its phonemes, held flat so that it is gathered quickly."""

from collections.abc import Sequence
from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np

from lafal.arrays import Ints, offsets_in, with_room
from lafal.compiled import compiled
from lafal.words.answers import Answers

WORD, PHONES, SYLLABLES = range(3)  # the texts that each word has

_ROW = np.dtype([("bounds", np.int64, 4), ("confidence", np.float64)])


class Pieces(NamedTuple):
    """Lists of strings as Arrow lays them out."""

    lists: Ints  # offsets among the strings
    strings: Ints  # offsets in `data`
    data: Ints


class WordDetails:
    """By a word's number: its confidence, and its texts in UTF-8."""

    def __init__(self) -> None:
        self.rows = np.zeros(0, _ROW)
        self._data, self._size = np.zeros(0, np.uint8), 0

    def add(self, numbers: Ints, words: Sequence[str], answers: Answers) -> None:
        texts = chain.from_iterable(zip(words, answers.phones, answers.syllables, strict=True))
        encoded = [(text or "").encode("utf-8", "surrogatepass") for text in texts]
        offsets = offsets_in(encoded) + self._size
        self._size = int(offsets[-1])
        self._data = with_room(self._data, self._size)
        self._data[offsets[0] : self._size] = np.frombuffer(b"".join(encoded), np.uint8)
        self.rows = with_room(self.rows, int(numbers.max(initial=0)) + 1)
        self.rows["bounds"][numbers] = np.column_stack([offsets[:-1].reshape(-1, 3), offsets[3::3]])
        self.rows["confidence"][numbers] = answers.probability

    def texts(self, number: int) -> list[str]:
        data, bounds = self._data.data, self.rows["bounds"][number].tolist()
        return [str(data[start:end], "utf-8", "surrogatepass") for start, end in pairwise(bounds)]

    def pieces(self, numbers: Ints, text: int, separator: str = "") -> Pieces:
        """One of the texts of some words, each cut at `separator`. An empty text has no piece."""
        bounds = self.rows["bounds"]
        starts, ends = bounds[numbers, text], bounds[numbers, text + 1]
        room = int((ends - starts).sum()) + len(numbers) + 1
        pieces = Pieces(
            np.zeros(len(numbers) + 1, np.int32), np.empty(room, np.int32), np.empty(room, np.uint8)
        )
        _cut(self._data, starts, ends, ord(separator) if separator else -1, pieces)
        strings = pieces.strings[: pieces.lists[-1] + 1]
        return Pieces(pieces.lists, strings, pieces.data[: strings[-1]])


@compiled
def _cut(data: Ints, starts: Ints, ends: Ints, separator: int, pieces: Pieces) -> None:
    lists, strings, result = pieces
    count = size = strings[0] = 0
    for row in range(len(starts)):
        for at in range(np.uint64(starts[row]), np.uint64(ends[row])):
            # Both are written every time and kept as needed, which spares a branch.
            result[np.uint64(size)], strings[np.uint64(count + 1)] = data[at], size
            count += data[at] == separator
            size += data[at] != separator
        strings[count + 1] = size
        count += ends[row] > starts[row]
        lists[row + 1] = count
