"""A letter classifier: how it is fitted, stored and asked."""

import numpy as np
import pyarrow as pa

from lafal.arrays import Floats, Ints, numbers_in
from lafal.compiled import composite
from lafal.engines.ensemble.network import (
    Classifier,
    Examples,
    Layers,
    Visits,
    Weights,
    descend,
    visit,
)

_FIRST_LAYER, _SECOND_LAYER = 128, 64
_RATE = 0.015
_FEATURE_DROPOUT, _UNIT_DROPOUT = 0.2, 0.25
_MASKS = 509
_COMMON = 20  # a rarer feature starts at zero, since it is seen too seldom to unlearn noise


def fit(
    examples: Examples, right: Ints, sizes: tuple[int, int], epochs: int, seed: list[int]
) -> Weights:
    """`right` is each letter's true option; `sizes` counts the features and the shards."""
    random = np.random.default_rng(seed)
    features, shards = sizes
    weights = Weights(
        random.standard_normal((features, _FIRST_LAYER), np.float32) * 0.05,
        random.standard_normal((_FIRST_LAYER, _SECOND_LAYER), np.float32) * _FIRST_LAYER**-0.5,
        random.standard_normal((shards, _SECOND_LAYER), np.float32) * 0.05,
    )
    weights.embedding[np.bincount(examples.features.ravel(), minlength=features) < _COMMON] = 0
    work = _layers(weights.hidden, len(examples.shards))
    for epoch in range(epochs):
        done = (epoch + np.linspace(0, 1, len(right), endpoint=False)) / epochs
        descend(
            weights,
            examples,
            right,
            random.permutation(len(right)),
            (_RATE * (1 - done)).astype(np.float32),
            _masks(random, examples.features.shape[1], _FEATURE_DROPOUT),
            _masks(random, _FIRST_LAYER, _UNIT_DROPOUT),
            work,
        )
    return weights


def table_of(weights: Weights) -> pa.Table:
    """One row a matrix, in whole steps of a byte each."""
    steps = [np.float32(max(np.abs(matrix).max(), 1e-6) / 127) for matrix in weights]
    return pa.table(
        {
            "matrix": Weights._fields,
            "width": [matrix.shape[1] for matrix in weights],
            "step": np.array(steps),
            "values": [
                np.rint(matrix / step).astype(np.int8).tobytes()
                for matrix, step in zip(weights, steps, strict=True)
            ],
        }
    )


def classifier_of(table: pa.Table) -> Classifier:
    embedding, hidden, output = (
        np.frombuffer(data.as_buffer(), np.int8).reshape(-1, width)
        for data, width in zip(table["values"], numbers_in(table["width"]), strict=True)
    )
    steps = numbers_in(table["step"])
    return Classifier(embedding.copy(), steps[0], hidden * steps[1], output * steps[2])


@composite
def option_costs(network: Classifier, examples: Examples) -> Floats:
    """The negative log probability of every option, for a classifier that takes no history."""
    count = len(examples.features)
    once = Visits(np.arange(count), np.empty((count, 0), np.int32), examples.starts[:count])
    work = _layers(network.hidden, len(examples.shards))
    visit(network, examples, once, work, np.empty(count, np.float32))
    return work.costs


@composite
def visit_costs(network: Classifier, examples: Examples, visits: Visits) -> Floats:
    paid = np.empty(len(visits.letter), np.float32)
    visit(network, examples, visits, _layers(network.hidden, len(examples.shards)), paid)
    return paid


@composite
def _layers(hidden: Floats, options: int) -> Layers:
    first, second = hidden.shape
    costs = np.empty(options, np.float32)
    return Layers(np.empty((2, first), np.float32), np.empty((2, second), np.float32), costs)


def _masks(random: np.random.Generator, width: int, dropout: float) -> Floats:
    return ((random.random((_MASKS, width)) >= dropout) / (1 - dropout)).astype(np.float32)
