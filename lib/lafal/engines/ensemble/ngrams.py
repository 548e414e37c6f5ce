"""Joint n-grams over (letter, class) tokens, with modified Kneser-Ney smoothing."""

import numpy as np
import pyarrow as pa

from lafal.arrays import Floats, Ints

# Costs are negative log probabilities in these steps, which store small and add up exactly.
COST_UNIT = 1 / 16


def train_ngrams(tokens: Ints, offsets: Ints, edge: int, order: int) -> pa.Table:
    """A trie of n-grams, level by level; row 0 is the empty one.

    The token `edge` ends a word and `edge + 1` begins one. Every token must occur.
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
