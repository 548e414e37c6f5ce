import math
from itertools import pairwise, product

import numpy as np
import pycrfsuite
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lafal.arrays import numbers_in, offsets_of
from lafal.engines.crf.decoding import Weights, best_paths
from lafal.engines.crf.fitting import fitted_weights


@given(st.integers(0, 10_000), st.lists(st.integers(1, 4), min_size=1, max_size=3))
def test_agrees_with_listing_every_path(seed, lengths):
    random = np.random.default_rng(seed)
    states, transitions = random.normal(size=(4, 3)).astype(np.float32), random.normal(size=(3, 3))
    model = Weights(np.repeat(range(4), 3), np.tile(range(3), 4), states.ravel(), transitions)
    offsets = offsets_of(lengths)
    features = random.integers(-1, 6, (offsets[-1], 2))  # some were never seen
    sizes = random.integers(1, 4, offsets[-1])

    def odds(path, start):
        seen = [(f, label) for at, label in enumerate(path, start) for f in features[at]]
        own = sum(float(states[pair]) for pair in seen if 0 <= pair[0] < 4)
        return math.exp(own + sum(transitions[pair] for pair in pairwise(path)))

    paths, shares = best_paths(model, features, sizes, offsets, 5)
    for word, (start, end) in enumerate(pairwise(offsets)):
        every = {path: odds(path, start) for path in product(*map(range, sizes[start:end]))}
        expected = sorted((own / sum(every.values()) for own in every.values()), reverse=True)[:5]
        found = [tuple(path) for path in paths[: len(expected), start:end]]
        assert shares[word] == pytest.approx(expected + [0] * (5 - len(expected)))
        assert [every[path] / sum(every.values()) for path in found] == pytest.approx(expected)
        assert len(set(found)) == len(found)


def test_agrees_with_crfsuites_own_tagger(tmp_path):
    random = np.random.default_rng(0)
    features = random.integers(0, 5, (200, 2)) + np.array([0, 5])
    labels, offsets = (features[:, 0] + random.integers(0, 2, 200)) % 3, np.arange(0, 201, 4)
    words = features.astype(str).reshape(50, 4, 2).tolist()
    trainer = pycrfsuite.Trainer("lbfgs", {"c1": 0.1, "c2": 0.1, "max_iterations": 30}, False)
    for word, own in zip(words, labels.astype(str).reshape(50, 4).tolist(), strict=True):
        trainer.append(word, own)
    trainer.train(str(tmp_path / "model"))
    tagger = pycrfsuite.Tagger()
    tagger.open(str(tmp_path / "model"))

    tables = fitted_weights(features, labels, offsets, 0.1, 0.1, 30)
    previous, label, weight = map(numbers_in, tables["transitions"].columns)
    transitions = np.zeros((3, 3))
    transitions[previous, label] = weight
    model = Weights(*map(numbers_in, tables["states"].columns), transitions)
    paths, shares = best_paths(model, features, np.full(200, 3), offsets, 1)
    for word, path, share in zip(words, paths.reshape(50, 4).astype(str), shares, strict=True):
        assert tagger.tag(word) == path.tolist()
        assert tagger.probability(path.tolist()) == pytest.approx(share[0], abs=1e-4)
