import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lafal.engines.ensemble.classifier import (
    classifier_of,
    fit,
    option_costs,
    table_of,
    visit_costs,
)
from lafal.engines.ensemble.network import Examples, Visits, Weights


def plain_costs(weights, features, shards):
    second = np.maximum(np.maximum(weights.embedding[features].sum(0), 0) @ weights.hidden, 0)
    second[0] = 1
    scores = weights.output[shards] @ second
    return np.log(np.exp(scores).sum()) - scores


def examples_of(features, options):
    shards = np.tile(np.arange(options, dtype=np.int32), len(features))
    return Examples(features.astype(np.int32), np.arange(len(features) + 1) * options, shards)


@given(st.integers(0, 1000))
def test_compiled_passes_agree_with_matrix_products(seed):
    random = np.random.default_rng(seed)
    shapes = (20, 16), (16, 8), (3, 8)
    drawn = Weights(*(random.standard_normal(shape, np.float32) * 0.5 for shape in shapes))
    network = classifier_of(table_of(drawn))
    weights = Weights(network.embedding * network.step, network.hidden, network.output)
    examples = examples_of(random.integers(20, size=(4, 5)), 3)
    expected = [plain_costs(weights, row, [0, 1, 2]) for row in examples.features]
    assert option_costs(network, examples) == pytest.approx(np.ravel(expected), abs=1e-4)

    letters, choices = np.sort(random.integers(4, size=12)), random.integers(3, size=12)
    history = random.integers(2, size=(12, 2), dtype=np.int32)
    expected = [
        plain_costs(weights, [*examples.features[letter], *own], [0, 1, 2])[choice]
        for letter, own, choice in zip(letters, history, choices, strict=True)
    ]
    paid = visit_costs(network, examples, Visits(letters, history, 3 * letters + choices))
    assert paid == pytest.approx(expected, abs=1e-4)


def test_it_learns_what_no_single_feature_tells_and_keeps_it_when_stored():
    bits = np.random.default_rng(0).integers(2, size=(2000, 2))
    examples = examples_of(np.tile(bits + np.array([0, 2]), 3) + np.repeat([0, 4, 8], 2), 2)
    right = 2 * np.arange(len(bits)) + (bits[:, 0] ^ bits[:, 1])
    fitted = fit(examples, right, (12, 2), 4, [0])
    assert option_costs(classifier_of(table_of(fitted)), examples)[right].max() < 0.1
