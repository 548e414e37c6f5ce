"""A letter classifier: how it is fitted, stored and readied."""

from typing import NamedTuple

import numpy as np
import pyarrow as pa

from lafal.arrays import Floats, Ints, numbers_in
from lafal.engines.common.interface import Buffers
from lafal.engines.ensemble.descent import descend
from lafal.engines.ensemble.network import FIRST_LAYER, SECOND_LAYER

_RATE = 0.015
_FEATURE_DROPOUT, _UNIT_DROPOUT = 0.2, 0.25
_MASKS = 509
_COMMON = 20  # a rarer feature starts at zero, since it is seen too seldom to unlearn noise


class Weights(NamedTuple):
    """A network's three matrices, while it is trained."""

    embedding: Floats  # [feature, first layer]
    hidden: Floats  # [first layer, second layer]
    output: Floats  # [shard, second layer]


class Examples(NamedTuple):
    """Letter `i` chooses among `shards[starts[i]:starts[i + 1]]`."""

    features: Ints  # [letter, template]: rows of the embedding
    starts: Ints
    shards: Ints


def fit(
    examples: Examples, right: Ints, sizes: tuple[int, int], epochs: int, seed: list[int]
) -> Weights:
    """`right` is each letter's true option; `sizes` counts the features and the shards."""
    random = np.random.default_rng(seed)
    features, shards = sizes
    weights = Weights(
        random.standard_normal((features, FIRST_LAYER), np.float32) * 0.05,
        random.standard_normal((FIRST_LAYER, SECOND_LAYER), np.float32) * FIRST_LAYER**-0.5,
        random.standard_normal((shards, SECOND_LAYER), np.float32) * 0.05,
    )
    weights.embedding[np.bincount(examples.features.ravel(), minlength=features) < _COMMON] = 0
    for epoch in range(epochs):
        done = (epoch + np.linspace(0, 1, len(right), endpoint=False)) / epochs
        descend(
            weights,
            examples,
            right,
            random.permutation(len(right)),
            (_RATE * (1 - done)).astype(np.float32),
            _masks(random, examples.features.shape[1], _FEATURE_DROPOUT),
            _masks(random, FIRST_LAYER, _UNIT_DROPOUT),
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


def network_buffers(table: pa.Table) -> Buffers:
    """What a `Network` is made from."""
    embedding, hidden, output = (np.frombuffer(own.as_py(), np.int8) for own in table["values"])
    steps = numbers_in(table["step"]).astype(np.float32)
    return {
        "embedding": embedding,
        "step": steps[:1],
        "hidden": hidden * steps[1],
        "output": output * steps[2],
    }


def _masks(random: np.random.Generator, width: int, dropout: float) -> Floats:
    return ((random.random((_MASKS, width)) >= dropout) / (1 - dropout)).astype(np.float32)
