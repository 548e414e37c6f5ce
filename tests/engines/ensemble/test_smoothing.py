"""The n-grams' costs against Kneser-Ney's formula, written out."""

from collections import Counter
from math import log

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from lafal.engines.ensemble.ngrams import COST_UNIT, train_ngrams

END, START = 4, 5
words = st.lists(st.integers(0, END - 1), min_size=1, max_size=6)


def counts_of(corpus, size, order):
    """Below the top order, an n-gram counts once for each token that was seen before it."""

    def grams(length):
        padded = [(START, *word, END) for word in corpus]
        return Counter(
            own[at : at + length] for own in padded for at in range(len(own) - length + 1)
        )

    if size == order:
        return grams(size)
    before = Counter(gram[1:] for gram in grams(size + 1))
    return {
        gram: count * (size > 1) if gram[0] == START else before[gram]
        for gram, count in grams(size).items()
    }


def probability(corpus, order, gram):
    if not gram:
        return 1 / (END + 1)
    counts = counts_of(corpus, len(gram), order)
    times = Counter(counts.values()) + Counter(range(1, 5))
    share = times[1] / (times[1] + 2 * times[2])
    discounts = [0] + [
        min(max(n - (n + 1) * share * times[n + 1] / times[n], 0.1), n - 0.05) for n in (1, 2, 3)
    ]
    rivals = [count for other, count in counts.items() if other[:-1] == gram[:-1]]
    left = sum(discounts[min(count, 3)] for count in rivals)
    own = counts[gram] - discounts[min(counts[gram], 3)]
    return (own + left * probability(corpus, order, gram[1:])) / sum(rivals)


@given(st.lists(words, max_size=12), st.integers(2, 4))
def test_each_cost_is_that_of_modified_kneser_ney(more, order):
    corpus = [list(range(END)), *more]
    offsets = np.cumsum([0, *map(len, corpus)])
    rows, grams = train_ngrams(np.concatenate(corpus), offsets, END, order).to_pylist(), [()]
    for at, row in enumerate(rows):
        grams += [(*grams[at], own["token"]) for own in rows[len(grams) :][: row["children"]]]
    for gram, row in zip(grams[1:], rows[1:], strict=True):
        assert abs(row["cost"] + log(probability(corpus, order, gram)) / COST_UNIT) < 0.501
