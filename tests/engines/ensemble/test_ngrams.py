from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lafal.arrays import offsets_of
from lafal.engines.common.shards import Options
from lafal.engines.ensemble import decoding
from lafal.engines.ensemble.ngrams import COST_UNIT, train_ngrams

TOKENS = 4
END, START = TOKENS, TOKENS + 1
words = st.lists(st.integers(0, TOKENS - 1), min_size=1, max_size=6)
corpora = st.lists(words, max_size=30).map(lambda rows: [list(range(TOKENS)), *rows])


def table_of(corpus, order):
    return train_ngrams(np.concatenate(corpus), offsets_of(list(map(len, corpus))), TOKENS, order)


class PlainNgrams:
    def __init__(self, table):
        rows, names = table.to_pylist(), [()]
        for at, row in enumerate(rows):
            children = rows[len(names) : len(names) + row["children"]]
            names += [(*names[at], child["token"]) for child in children]
        self.rows = dict(zip(names, rows, strict=True))

    def cost(self, context, token):
        if (*context, token) in self.rows:
            return self.rows[*context, token]["cost"]
        return self.rows.get(context, {"backoff": 0})["backoff"] + self.cost(context[1:], token)

    def word_cost(self, word):
        padded = (START, *word, END)
        return sum(self.cost(padded[:at], padded[at]) for at in range(1, len(padded)))


@given(corpora, st.integers(2, 7), words)
def test_probabilities_after_any_context_add_up_to_one(corpus, order, context):
    model = PlainNgrams(table_of(corpus, order))
    costs = np.array([model.cost((START, *context), token) for token in range(TOKENS + 1)])
    assert np.exp(-COST_UNIT * costs).sum() == pytest.approx(1, abs=0.15)  # Costs are rounded.


@given(
    corpora,
    st.integers(2, 7),
    st.lists(st.sets(st.integers(0, 3), min_size=2), min_size=1, max_size=3),
)
def test_a_wide_beam_costs_every_path_as_a_plain_sum_does(corpus, order, choices):
    tables = table_of(corpus, order), table_of([word[::-1] for word in corpus], order)
    forward, backward = map(PlainNgrams, tables)
    tokens = np.array([token for own in choices for token in own], np.int32)
    options = Options(offsets_of(list(map(len, choices))), tokens)
    costs = np.linspace(0, 2, len(tokens), dtype=np.float32)
    ngrams = tuple(map(decoding.linked, tables))
    beam, offsets = decoding.Beam(64, 1e6), offsets_of([len(choices)])
    beams = decoding.search(ngrams, 0.1, beam, offsets, options, costs)

    found = {tuple(beams.option[at]): beams.cost[0, at] for at in range(beams.size[0])}
    expected = {}
    for path in product(*map(range, options.starts[:-1], options.starts[1:])):
        word = tokens[list(path)].tolist()
        steps = forward.word_cost(word) + backward.word_cost(word[::-1])
        expected[path] = costs[list(path)].sum() + 0.1 * steps
    assert found == pytest.approx(expected)
