import numpy as np

from lafal.engines.ensemble.classifier import Examples, Weights, fit, network_buffers, table_of


def test_it_learns_what_no_single_feature_tells_and_keeps_it_when_stored():
    bits = np.random.default_rng(0).integers(2, size=(2000, 2))
    features = (np.tile(bits + np.array([0, 2]), 3) + np.repeat([0, 4, 8], 2)).astype(np.int32)
    shards = np.tile(np.arange(2, dtype=np.int32), len(bits))
    examples = Examples(features, np.arange(len(bits) + 1) * 2, shards)
    right = 2 * np.arange(len(bits)) + (bits[:, 0] ^ bits[:, 1])
    fitted = fit(examples, right, (12, 2), 4, [0])

    stored = network_buffers(table_of(fitted))
    matrices = stored["embedding"] * stored["step"], stored["hidden"], stored["output"]
    weights = Weights(*(own.reshape(old.shape) for own, old in zip(matrices, fitted, strict=True)))
    second = np.maximum(np.maximum(weights.embedding[features].sum(1), 0) @ weights.hidden, 0)
    second[:, 0] = 1
    odds = np.exp(second @ weights.output.T)
    assert (odds / odds.sum(1, keepdims=True)).ravel()[right].min() > 0.9
