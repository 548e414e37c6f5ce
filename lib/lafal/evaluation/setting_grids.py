"""Compares a fold's words under many settings, each distinct answer only once."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple, cast

import numpy as np

from lafal.arrays import Ints
from lafal.engines.common.interface import Engine, Settings
from lafal.evaluation.metrics import Comparison
from lafal.evaluation.scoring import ReferenceWord, compare_words
from lafal.lexicon.spellings import Spellings
from lafal.words.answers import Answers, Request
from lafal.words.pronouncer import Pronouncer


class Compared(NamedTuple):
    """The distinct answers for some words, and which of them each setting gave."""

    comparisons: list[Comparison]
    words: list[int]  # for each comparison
    chosen: Ints  # [word, setting]: a position in `comparisons`


def compare_grid(
    pronouncer: Pronouncer, words: Sequence[ReferenceWord], settings: Sequence[Settings]
) -> Compared:
    """What `compare_words` would give for a model trained with each of `settings`."""
    owners = list(range(len(words)))
    chosen = np.repeat(owners, len(settings)).reshape(len(words), -1)
    if len(settings) == 1:
        return Compared(compare_words(pronouncer, words), owners, chosen)

    replay = _Replay(pronouncer.engine, settings)
    replaying = Pronouncer(pronouncer.stored)
    replaying.engine = cast(Engine, replay)
    comparisons = compare_words(replaying, words, replay.answer)
    alike = np.zeros_like(chosen)
    for at, key in enumerate(pronouncer.alphabet.keys([word.word for word in words])):
        if firsts := replay.first_alike(key):
            alike[at] = firsts
    for setting in range(1, len(settings)):
        if new := np.flatnonzero(alike[:, setting] == setting).tolist():
            replay.setting = setting
            chosen[new, setting] = len(comparisons) + np.arange(len(new))
            comparisons += compare_words(replaying, [words[at] for at in new], replay.answer)
            owners += new
    return Compared(comparisons, owners, np.take_along_axis(chosen, alike, axis=1))


class _Replay:
    """Stands in for an engine: asks it for the whole grid, then answers for one setting."""

    def __init__(self, engine: Engine, settings: Sequence[Settings]) -> None:
        self.setting = 0
        self._engine, self._settings = engine, settings
        self._request: Request | None = None
        self._phones: dict[str, dict[str, tuple[str, ...]]] = defaultdict(dict)  # by word, points

    def answer(self, pronouncer: Pronouncer, words: Sequence[str], request: Request) -> Answers:
        """Some of the words are asked for just as all of them were."""
        self._request = self._request or request
        return pronouncer.answer(words, self._request)

    def best(self, words: Spellings) -> list[str]:
        names = list(zip(words.words, words.pointed(), strict=True))
        if self.setting == 0:
            rows = zip(*self._engine.grid(words, self._settings), strict=True)
            for (word, pointed), row in zip(names, rows, strict=True):
                self._phones[word][pointed] = row
        return [self._phones[word][pointed][self.setting] for word, pointed in names]

    def first_alike(self, word: str) -> list[int] | None:
        """For each setting, the first that is sure to say the word alike. None if all do."""
        rows = list(self._phones[word].values())
        if len(rows) != 1:  # It was respelled, split, or part of another word too.
            return list(range(len(self._settings)))
        (row,) = rows
        return None if row.count(row[0]) == len(row) else list(map(row.index, row))
