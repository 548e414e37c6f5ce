"""Learns how foreign a word looks: a logistic regression on its runs of up to four letters."""

from collections.abc import Sequence
from typing import Self

import numpy as np
import pyarrow as pa

from lafal.arrays import Floats, Ints, numbers_in
from lafal.words.letter_odds import RUN, STEPS, SYMBOLS, log_odds

_GAP = "\n" * (RUN - 1)
_SYMBOL_OF_BYTE = bytes(code - 96 if 97 <= code <= 122 else 0 for code in range(256))

_ROUNDS, _RATE = 200, 0.5
_PENALTY = 5.0


class LetterOdds:
    """One weight for each run of four symbols, which includes those of its shorter endings."""

    def __init__(self, table: pa.Table) -> None:
        self._weights = numbers_in(table["weight"])

    def __call__(self, word: str) -> float:
        return log_odds(self._weights.view(np.uint8).data, word)

    @classmethod
    def fit(cls, foreign: Sequence[str], native: Sequence[str]) -> Self:
        """By Adagrad on the whole lists, each of which counts for as much as the other."""
        runs, starts = _runs([*foreign, *native])
        sizes = np.diff(starts, append=len(runs))
        counts = [len(foreign), len(native)]
        truth = np.repeat([1.0, 0.0], counts)
        importance = np.repeat(np.mean(counts) / np.array(counts), counts)
        shapes = [(SYMBOLS,) * size for size in range(RUN, 0, -1)]
        weights = [np.zeros(shape) for shape in shapes]
        squares = [np.full(shape, 1.0) for shape in shapes]
        # At a steady rate the weights of single letters swing, and every word's odds with them.
        for rate in np.linspace(_RATE, 0, _ROUNDS):
            odds = np.add.reduceat(sum(weights[1:], weights[0]).ravel()[runs], starts)
            errors = np.repeat((probability(odds) - truth) * importance, sizes)
            slopes = np.bincount(runs, errors, SYMBOLS**RUN).reshape(shapes[0])
            for own, square in zip(weights, squares, strict=True):
                slope = slopes + _PENALTY * own
                square += slope**2
                own -= rate * slope / np.sqrt(square)
                slopes = slopes.sum(axis=0)
        steps = np.rint(sum(weights[1:], weights[0]).ravel() * STEPS)
        return cls(pa.table({"weight": steps.clip(-127, 127).astype(np.int8)}))

    def table(self) -> pa.Table:
        return pa.table({"weight": self._weights})


def probability(odds: Floats) -> Floats:
    return 0.5 + 0.5 * np.tanh(odds / 2)


def _symbols(text: str) -> bytes:
    return text.encode("ascii", "replace").translate(_SYMBOL_OF_BYTE)


def _runs(words: Sequence[str]) -> tuple[Ints, Ints]:
    """The number of each run of symbols in the padded words, and where each word's runs start."""
    text = _symbols(f"{_GAP}{_GAP.join(words)}{_GAP}")
    symbols = np.frombuffer(text, np.uint8).astype(np.int32)
    pairs = symbols[:-1] * SYMBOLS + symbols[1:]
    sizes = np.fromiter(map(len, words), np.int64, len(words)) + len(_GAP)
    return pairs[:-2] * SYMBOLS**2 + pairs[2:], np.cumsum(sizes) - sizes
