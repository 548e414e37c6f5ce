"""Exact search for a pattern's nearest neighbours, in a trie over each shard's sorted contexts.

Distances are integers, so that their sums do not depend on the order of adding.
"""

from typing import NamedTuple

import numpy as np

from lafal.arrays import Bools, Floats, Ints
from lafal.compiled import compiled, inlined

FAR = 1 << 62
TIE = 1 + 1e-9  # totals closer than this are equal, and the commoner class wins
_LEAF_ROWS = 4  # fewer rows are quicker to scan than to split
_GLANCE_ROWS = 8


class Trie(NamedTuple):
    """Node `s` is the root of shard `s`. A node holds nodes, or in a leaf rows, `first:last`."""

    rows: Ints  # contexts, as symbol numbers
    symbol: Ints
    first: Ints
    last: Ints
    leaf: Bools


class Metric(NamedTuple):
    distances: Floats  # [kind of the query's symbol, other symbol]; a symbol is 0 from itself
    kind: Ints
    weights: Floats  # for each place of a context, scaled so that products can be rounded


class Queries(NamedTuple):
    """Query `i` is searched for in `shards[starts[i]:starts[i + 1]]`."""

    contexts: Ints
    starts: Ints
    shards: Ints
    order: Ints  # like queries in a row find the trie in the processor's cache


class _Scratch(NamedTuple):
    query: Ints
    cost: Ints  # [place, symbol], for the query at hand
    stack: Ints  # node, depth, distance so far
    nearest: Ints
    row: Ints


def scratch(metric: Metric, k: int) -> _Scratch:
    window, symbols = len(metric.weights), len(metric.kind)
    return _Scratch(
        np.full(window, -1, np.int64),
        np.zeros((window, symbols), np.int64),
        np.zeros((window * symbols + 2, 3), np.int64),
        np.zeros(k, np.int64),
        np.zeros(k, np.int64),
    )


@compiled
def grow(trie: Trie, shards: int, depth: Ints) -> int:
    """Split the roots, which come holding their shards' rows. Returns the number of nodes."""
    node, size = 0, shards
    while node < size:
        first, last, place = trie.first[node], trie.last[node], depth[node]
        trie.leaf[node] = last - first <= _LEAF_ROWS or place == trie.rows.shape[1]
        if not trie.leaf[node]:
            trie.first[node] = size
            for row in range(first, last):
                if row == first or trie.rows[row, place] != trie.rows[row - 1, place]:
                    trie.symbol[size], trie.first[size] = trie.rows[row, place], row
                    depth[size] = place + 1
                    size += 1
                trie.last[size - 1] = row + 1
            trie.last[node] = size
        node += 1
    return size


@inlined
def _aim(metric: Metric, contexts: Ints, query: int, work: _Scratch) -> bool:
    """Work out what each symbol costs at each place. False if this is the last query again."""
    changed = False
    for place in range(len(work.query)):
        own = contexts[query, place]
        if own != work.query[place]:
            work.query[place], changed = own, True
            kind, weight = metric.kind[own], metric.weights[place]
            for symbol in range(len(metric.kind)):
                work.cost[place, symbol] = int(weight * metric.distances[kind, symbol])
            work.cost[place, own] = 0
    return changed


@compiled
def _search(trie: Trie, shard: int, k: int, radius: int, budget: int, work: _Scratch) -> int:
    """Find up to k rows nearer than `radius`, reading about `budget` rows at most."""
    cost, stack, nearest, rows = work.cost, work.stack, work.nearest, trie.rows
    window = np.uint64(rows.shape[1])
    found, top, one = 0, np.uint64(1), np.uint64(1)
    stack[0, 0], stack[0, 1], stack[0, 2] = shard, 0, 0
    while top and budget > 0:
        top -= one
        node, depth, so_far = np.uint64(stack[top, 0]), np.uint64(stack[top, 1]), stack[top, 2]
        if so_far >= radius:
            continue
        if not trie.leaf[node]:
            bottom = closest = top
            least = radius
            for child in range(np.uint64(trie.first[node]), np.uint64(trie.last[node])):
                distance = so_far + cost[depth, trie.symbol[child]]
                stack[top, 0], stack[top, 1], stack[top, 2] = child, depth + one, distance
                closest = top if distance < least else closest
                least = min(least, distance)
                top += np.uint64(distance < radius)  # Cheaper than a branch that is hard to guess.
            if top > bottom:
                end = top - one
                stack[closest, 0], stack[end, 0] = stack[end, 0], stack[closest, 0]
                stack[closest, 2], stack[end, 2] = stack[end, 2], least
            continue
        for row in range(np.uint64(trie.first[node]), np.uint64(trie.last[node])):
            budget -= 1
            distance = so_far
            for place in range(depth, window):
                distance += cost[place, rows[row, place]]
            if distance >= radius:
                continue
            rank = min(found, k - 1)
            while rank and nearest[rank - 1] > distance:
                nearest[rank], work.row[rank] = nearest[rank - 1], work.row[rank - 1]
                rank -= 1
            nearest[rank], work.row[rank] = distance, row
            found = min(found + 1, k)
            if found == k:
                radius = nearest[k - 1]
    return found


@compiled
def find_neighbours(
    trie: Trie, metric: Metric, queries: Queries, work: _Scratch, distances: Ints, rows: Ints
) -> None:
    """Each query's nearest rows in each of its shards. A small shard repeats its farthest."""
    k = distances.shape[1]
    for query in queries.order:
        _aim(metric, queries.contexts, query, work)
        for option in range(queries.starts[query], queries.starts[query + 1]):
            found = _search(trie, queries.shards[option], k, FAR, FAR, work)
            for rank in range(k):
                distances[option, rank] = work.nearest[min(rank, found - 1)]
                rows[option, rank] = work.row[min(rank, found - 1)]


@inlined
def _total(trie: Trie, shard: int, weights: Floats, budget: int, work: _Scratch) -> float:
    """T, or with a small budget a value that T cannot exceed."""
    found = _search(trie, shard, len(weights), FAR, budget, work)
    total = 0.0
    for rank in range(len(weights)):
        total += weights[rank] * work.nearest[min(rank, found - 1)]
    return total


@compiled
def find_winners(
    trie: Trie, metric: Metric, queries: Queries, weights: Floats, work: _Scratch, winners: Ints
) -> None:
    """The shard with the least total for each query, searching no more than it takes to know.

    A glance at each shard picks a leader and caps its total. A rival can win only if its nearest
    row is within that cap's mean distance, which a narrow search usually rules out.
    """
    glance, weight_sum = max(_GLANCE_ROWS, len(weights)), 0.0
    for weight in weights:
        weight_sum += weight
    for query in queries.order:
        _aim(metric, queries.contexts, query, work)
        first, last = queries.starts[query], queries.starts[query + 1]
        leader, least, exact = queries.shards[first], np.inf, False
        for option in range(first, last):
            total = _total(trie, queries.shards[option], weights, glance, work)
            if total < least:
                leader, least = queries.shards[option], total
        glanced = leader
        for option in range(first, last):
            rival = queries.shards[option]
            radius = int(least * TIE * TIE / weight_sum) + 2
            if rival == glanced or not _search(trie, rival, 1, radius, FAR, work):
                continue
            closest = work.nearest[0]
            if not exact:
                least, exact = _total(trie, leader, weights, FAR, work), True
            if closest * weight_sum > least * TIE * TIE:
                continue
            total = _total(trie, rival, weights, FAR, work)
            if total * TIE < least or (rival < leader and total <= least * TIE):
                leader, least = rival, total
        winners[query] = leader
