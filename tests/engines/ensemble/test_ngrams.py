from itertools import product

import numpy as np
import pyarrow as pa
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lafal.arrays import offsets_of
from lafal.engines.common.shards import SHARDS
from lafal.engines.ensemble.engine import MemberWeights
from lafal.engines.ensemble.features import Describer
from lafal.engines.ensemble.ngrams import linked, train_ngrams
from lafal.engines.ensemble.proposing import COST_UNIT, NETWORKS, Members
from lafal.engines.ensemble.readying import describer_buffers
from lafal.languages import language_named
from lafal.lexicon.spellings import Spellings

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


def members_of(forward, backward):
    """The letter a takes tokens 0 and 1, and b takes 2 and 3. The networks prefer none."""
    shards = {"letter": [*"aabb"], "phones": [*"wxyz"], "count": [1] * 4}
    shards |= dict.fromkeys(("previous", "following", "same_syllable"), (None,) * 4)
    tables = {SHARDS: pa.table(shards), "symbols": pa.table({"vowel": [False] * 4})}
    buffers = describer_buffers(tables, language_named("generic"))
    describer = Describer(buffers)
    for name, end in zip(NETWORKS, (describer.templates, -1, -1), strict=True):
        sizes = {"embedding": 32 * describer.first_features[end], "step": 1}
        sizes |= {"hidden": 128 * 64, "output": TOKENS * 64}
        buffers |= {f"{name}.{part}": np.zeros(size, np.float32) for part, size in sizes.items()}
    return Members(buffers | {"forward": linked(forward), "backward": linked(backward)})


@given(corpora, st.integers(2, 7), st.text("ab", min_size=1, max_size=5))
def test_a_wide_beam_costs_every_path_as_a_plain_sum_does(corpus, order, word):
    tables = table_of(corpus, order), table_of([word[::-1] for word in corpus], order)
    forward, backward = map(PlainNgrams, tables)
    paths = members_of(*tables).propose(Spellings.of([word]), MemberWeights(2, 0, 0, 0), 64, 1e6)
    taken = map(tuple, np.reshape(paths.shards, (-1, len(word))).tolist())
    expected = {
        path: 2 * COST_UNIT * (forward.word_cost(path) + backward.word_cost(path[::-1]))
        for path in product(*({"a": (0, 1), "b": (2, 3)}[letter] for letter in word))
    }
    assert dict(zip(taken, paths.cost, strict=True)) == pytest.approx(expected)
