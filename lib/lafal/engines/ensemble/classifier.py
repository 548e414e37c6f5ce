"""A letter classifier: how it is fitted, stored and asked."""

from typing import Self

import numpy as np
import pyarrow as pa

from lafal.arrays import Floats, Ints, numbers_in
from lafal.engines.ensemble import network
from lafal.engines.ensemble.network import Examples, Layers, Visits, Weights

_FIRST_LAYER, _SECOND_LAYER = 128, 64
_RATE = 0.015
_FEATURE_DROPOUT, _UNIT_DROPOUT = 0.2, 0.25
_MASKS = 509
_COMMON = 20  # a rarer feature starts at zero, since it is seen too seldom to unlearn noise


class Classifier:
    """A small network that weighs the options of a letter."""

    def __init__(self, weights: Weights) -> None:
        self._weights = weights

    @classmethod
    def fit(
        cls, examples: Examples, right: Ints, sizes: tuple[int, int], epochs: int, seed: list[int]
    ) -> Self:
        """`right` is each letter's true option; `sizes` counts the features and the shards."""
        random = np.random.default_rng(seed)
        features, shards = sizes
        weights = Weights(
            random.standard_normal((features, _FIRST_LAYER), np.float32) * 0.05,
            random.standard_normal((_FIRST_LAYER, _SECOND_LAYER), np.float32) * _FIRST_LAYER**-0.5,
            random.standard_normal((shards, _SECOND_LAYER), np.float32) * 0.05,
        )
        weights.embedding[np.bincount(examples.features.ravel(), minlength=features) < _COMMON] = 0
        work = _layers(weights, examples)
        for epoch in range(epochs):
            done = (epoch + np.linspace(0, 1, len(right), endpoint=False)) / epochs
            network.descend(
                weights,
                examples,
                right,
                random.permutation(len(right)),
                (_RATE * (1 - done)).astype(np.float32),
                _masks(random, examples.features.shape[1], _FEATURE_DROPOUT),
                _masks(random, _FIRST_LAYER, _UNIT_DROPOUT),
                work,
            )
        return cls(weights)

    @classmethod
    def of_table(cls, table: pa.Table) -> Self:
        matrices = (
            np.frombuffer(data.as_buffer(), np.int8).reshape(-1, width) * step
            for data, width, step in zip(
                table["values"], numbers_in(table["width"]), numbers_in(table["step"]), strict=True
            )
        )
        return cls(Weights._make(matrices))

    def table(self) -> pa.Table:
        """One row a matrix, in whole steps of a byte each."""
        steps = [np.float32(max(np.abs(matrix).max(), 1e-6) / 127) for matrix in self._weights]
        return pa.table(
            {
                "matrix": Weights._fields,
                "width": [matrix.shape[1] for matrix in self._weights],
                "step": np.array(steps),
                "values": [
                    np.rint(matrix / step).astype(np.int8).tobytes()
                    for matrix, step in zip(self._weights, steps, strict=True)
                ],
            }
        )

    def option_costs(self, examples: Examples) -> Floats:
        """The negative log probability of every option, for a classifier that takes no history."""
        letters = np.arange(len(examples.features))
        once = Visits(letters, np.empty((len(letters), 0), np.int32), examples.starts[:-1])
        work = _layers(self._weights, examples)
        network.visit(self._weights, examples, once, work, np.empty(len(letters), np.float32))
        return work.costs

    def visit_costs(self, examples: Examples, visits: Visits) -> Floats:
        paid = np.empty(len(visits.letter), np.float32)
        network.visit(self._weights, examples, visits, _layers(self._weights, examples), paid)
        return paid


def _layers(weights: Weights, examples: Examples) -> Layers:
    first, second = weights.hidden.shape
    costs = np.zeros(len(examples.shards), np.float32)
    return Layers(np.zeros((2, first), np.float32), np.zeros((2, second), np.float32), costs)


def _masks(random: np.random.Generator, width: int, dropout: float) -> Floats:
    return ((random.random((_MASKS, width)) >= dropout) / (1 - dropout)).astype(np.float32)
