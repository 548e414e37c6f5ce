"""Joint n-grams over (letter, class) tokens, with modified Kneser-Ney smoothing."""

from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from lafal.arrays import Floats, Ints, numbers_in, offsets_of
from lafal.engines.ensemble.proposing import COST_UNIT

# The struct of `decoding.pxd`. A step of the search finds all of it in one line of the cache.
NODE = np.dtype(
    {
        "names": ["token", "first_child", "shorter", "cost", "backoff"],
        "formats": ["i4", "i4", "i4", "u1", "u1"],
    },
    align=True,
)


def train_ngrams(tokens: Ints, offsets: Ints, edge: int, order: int) -> pa.Table:
    """A trie of n-grams, level by level; row 0 is the empty one. Costs are negative log
    probabilities. The token `edge` ends a word and `edge + 1` begins one.
    Every token must occur.
    """
    words = len(offsets) - 1
    padded = np.insert(tokens, np.repeat(offsets, 2)[1:-1], np.tile([edge + 1, edge], words))
    starts = offsets + 2 * np.arange(words + 1)
    depth = np.arange(len(padded)) - np.repeat(starts[:-1], np.diff(starts))

    # For each order: every n-gram's last token, context, shorter form and count.
    token, parent, suffix, count, opens_word = [], [], [], [], []
    ending_at = np.zeros(len(padded), np.int64)
    for size in range(1, order + 1):
        at = np.flatnonzero(depth >= size - 1)
        keys = ending_at[at - 1] * (edge + 2) + padded[at]
        found, first, number, times = np.unique(
            keys, return_index=True, return_inverse=True, return_counts=True
        )
        token.append(found % (edge + 2))
        parent.append(found // (edge + 2))
        suffix.append(ending_at[at[first]])
        count.append(times)
        opens_word.append(depth[at[first]] == size - 1)
        ending_at[at] = number

    costs, backoffs, children = [np.zeros(1)], [], []
    shorter = np.full(1, 1 / (edge + 1))
    for level in range(order):
        counts = count[level]
        if level + 1 < order:
            contexts = np.bincount(suffix[level + 1], minlength=len(counts))
            counts = np.where(opens_word[level], counts if level else 0, contexts)
        discount = _discounts(counts)[np.minimum(counts, 3)]
        total = np.bincount(parent[level], counts, len(shorter))
        left = np.bincount(parent[level], discount, len(shorter))
        left = np.where(total > 0, left / np.maximum(total, 1), 1)
        own = (counts - discount) / total[parent[level]]
        children.append(np.bincount(parent[level], minlength=len(shorter)))
        shorter = own + left[parent[level]] * shorter[suffix[level]]
        costs.append(-np.log(shorter))
        backoffs.append(-np.log(left))
    leaves = np.zeros(len(shorter), np.int64)
    return pa.table(
        {
            "token": np.concatenate([[0], *token]).astype(np.int32),
            "children": np.concatenate([*children, leaves]).astype(np.uint32),
            "cost": _stepped(np.concatenate(costs)),
            "backoff": _stepped(np.concatenate([*backoffs, leaves])),
        }
    )


def linked(table: pa.Table) -> NDArray[Any]:
    """The table of `train_ngrams` as the bytes of its nodes, linked for walking."""
    token, children, cost, backoff = map(numbers_in, table.columns)
    first_child = offsets_of(children) + 1
    if first_child[-1] != len(token):
        raise ValueError("the n-grams are no trie")
    parent = np.repeat(np.arange(len(token)), children)  # of each n-gram after the empty one
    width = int(first_child[1])
    keys = parent * width + token[1:]  # ascending, since the trie is stored level by level
    shorter = np.zeros(len(token), np.int32)
    start, end = first_child[1], first_child[first_child[1]]
    while start < end:
        wanted = shorter[parent[start - 1 : end - 1]] * np.int64(width) + token[start:end]
        shorter[start:end] = np.searchsorted(keys[:start], wanted) + 1
        start, end = end, first_child[end]
    nodes = np.zeros(len(first_child), NODE)
    nodes["first_child"] = first_child
    for name, own in {"token": token, "shorter": shorter, "cost": cost, "backoff": backoff}.items():
        nodes[name][:-1] = own
    return nodes.view(np.uint8)


def _discounts(counts: Ints) -> Floats:
    """What is taken from counts of 0, 1, 2 and more (Chen and Goodman's estimates)."""
    times = np.bincount(np.minimum(counts, 5), minlength=6)[1:5] + 1.0
    share = times[0] / (times[0] + 2 * times[1])
    size = np.arange(1, 4)
    return np.array(
        [0, *np.clip(size - (size + 1) * share * times[1:] / times[:-1], 0.1, size - 0.05)]
    )


def _stepped(costs: Floats) -> Ints:
    return np.asarray(np.clip(np.rint(costs / COST_UNIT), 0, 255), np.uint8)
