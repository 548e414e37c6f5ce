"""Prediction's compiled passes, against PyTorch's."""

import numpy as np
import pytest
import torch
from hypothesis import given
from hypothesis import strategies as st

from lafal.engines.common.filters import shards_as_seen
from lafal.engines.common.shards import SHARDS, Shards
from lafal.engines.neural import scorer
from lafal.engines.neural.fitting import one_thread_each
from lafal.engines.neural.lessons import inputs_of, lesson_of, shard_labels
from lafal.engines.neural.network import Network
from lafal.engines.neural.weights import Weights
from lafal.lexicon.aligned import AlignedWords
from lafal.lexicon.spellings import Spellings

ROWS = [["a", "b", "e"], ["ə", "", "eː"], ["a ʔ", "b", ""]]
ALIGNED = AlignedWords.of(Spellings.of(["abé"] * 3), ROWS)
OWN_SHARDS = Shards({SHARDS: shards_as_seen(ALIGNED)})

# Each word with some paths; a path is a number for each letter, which picks among its shards.
paths = st.lists(st.lists(st.integers(0, 2), min_size=7, max_size=7), max_size=5)
batches = st.lists(st.tuples(st.from_regex(r"([abé]\.?){1,7}", fullmatch=True), paths), min_size=1)


@pytest.fixture(scope="module")
def networks():
    made = [Network(lesson_of(ALIGNED, OWN_SHARDS), 16, 0.5, seed).eval() for seed in range(2)]
    for network in made:
        for array in network.parameters():
            array.data *= 3  # so that gates saturate, and classes differ
    return made


def laid_out(batch):
    words = Spellings.of_pointed([word for word, _ in batch])
    rows = []
    for number, (word, (_, own)) in enumerate(zip(words.words, batch, strict=True)):
        options = [[n for n, x in enumerate(OWN_SHARDS.letters) if x == letter] for letter in word]
        rows += [(number, [o[n % len(o)] for o, n in zip(options, p, strict=False)]) for p in own]
    word = np.array([number for number, _ in rows], np.int64)
    return words, word, np.array([shard for _, path in rows for shard in path], np.int32), rows


@given(batches)
def test_paths_cost_what_the_framework_says(networks, batch):
    words, word, choices, rows = laid_out(batch)
    found = scorer.Scorer([n.weights() for n in networks], OWN_SHARDS).costs(words, word, choices)
    inputs = np.split(inputs_of(words, OWN_SHARDS), words.offsets[1:-1])
    for (number, path), costs in zip(rows, found.T, strict=True):
        asked = inputs[number][:, None], shard_labels(OWN_SHARDS)[path][:, None]
        with torch.no_grad(), one_thread_each():
            expected = sum(network.costs(*asked).sum((1, 2)) for network in networks) / 2
        assert costs == pytest.approx(expected.numpy(), abs=2e-3)


@given(batches, st.integers(1, 30))
def test_a_cost_does_not_depend_on_the_other_paths(networks, monkeypatch, batch, steps):
    words, word, choices, rows = laid_out(batch)
    monkeypatch.setattr(scorer, "_STEPS_AT_ONCE", steps)
    costs = scorer.Scorer([networks[0].weights()], OWN_SHARDS).costs
    alone = [costs(words, np.array([n]), np.array(path))[:, 0].tolist() for n, path in rows]
    assert costs(words, word, choices).T.tolist() == alone


def test_weights_come_back_from_their_table_in_half_precision(networks):
    weights = networks[0].weights()
    for stored, array in zip(Weights.of_table(weights.table()), weights, strict=True):
        assert np.array_equal(stored, array.astype(np.float16))
