"""Exact search for a pattern's nearest neighbours in a shard.

A shard's rows are sorted and cut into blocks. With symbols sorted into bins, and costs rounded down
to bytes, the sieve rules out whole blocks by what their rows share, and then most rows of the rest.
The few that remain are measured exactly, in integers, whose sums do not depend on their order.
"""

from typing import NamedTuple

import numpy as np

from lafal.arrays import Floats, Ints
from lafal.compiled import compiled, inlined, interpretable
from lafal.engines.pnnr.lanes import LANES
from lafal.engines.pnnr.sieve import leading_zeros, sieve, trailing_zeros

COST_BITS = 48  # of the greatest cost at one place
SHIFTS = range(32, 48)  # the scales at which costs are rounded to bytes
_LEAST_SHIFT = SHIFTS.start
TIE = 1 + 1e-9  # totals closer than this are equal, and the commoner class wins


class Patterns(NamedTuple):
    """All shards' rows, and the blocks that the sieve reads."""

    rows: Ints  # contexts, as symbol numbers
    keys: Ints  # the start of each row as one number, ascending within a shard
    first_row: Ints  # for each shard
    first_block: Ints
    first_summary: Ints
    blocks: Ints  # [block, place, row]: bins
    summaries: Ints  # [group of blocks, place, block]: the bin that a block's rows share, if any


class Metric(NamedTuple):
    """What one symbol costs in place of another."""

    kind: Ints  # of each symbol
    cost: Ints  # [place, kind of the query's symbol, any other symbol], flattened
    tables: Ints  # [shift, place and the query's symbol, bin]: no symbol in the bin costs less


class Queries(NamedTuple):
    """Query `i` is searched for in `shards[starts[i]:starts[i + 1]]`."""

    contexts: Ints
    keys: Ints
    starts: Ints
    shards: Ints
    order: Ints  # like queries in a row find their blocks in the processor's cache


class Scratch(NamedTuple):
    """What is known of the query at hand."""

    weights: Floats  # of its neighbours
    nearest: Ints  # at any time, no less than the distance of its true neighbour of that rank
    row: Ints
    key: Ints
    own: Ints  # the query's symbol at each place
    costs_at: Ints  # where that symbol's costs begin
    table_at: Ints

    @classmethod
    def of(cls, weights: Floats, window: int) -> "Scratch":
        nearest, row, key = (np.zeros(size, np.int64) for size in (len(weights), len(weights), 1))
        places = (
            np.zeros(window, np.uint16),
            np.zeros(window, np.uint64),
            np.zeros(window, np.int64),
        )
        return cls(weights, nearest, row, key, *places)


@inlined
def _size(patterns: Patterns, shard: int) -> int:
    return int(patterns.first_row[shard + 1] - patterns.first_row[shard])


@inlined
def _aim(metric: Metric, queries: Queries, query: int, work: Scratch) -> None:
    work.key[0] = queries.keys[query]
    symbols, per_place = len(metric.kind), len(metric.cost) // len(work.own)
    for place in range(len(work.own)):
        own = work.own[place] = queries.contexts[query, place]
        work.costs_at[place] = place * per_place + metric.kind[own] * symbols
        work.table_at[place] = place * symbols + own


@inlined
def _distance(rows: Ints, row: int, metric: Metric, work: Scratch) -> int:
    total = 0
    for place in range(rows.shape[1]):
        other = rows[np.uint64(row), place]
        total += metric.cost[work.costs_at[place] + other] * (work.own[place] != other)
    return total


@inlined
def _sieved(blocks: Ints, block: int, radius: int, metric: Metric, work: Scratch) -> int:
    """A bit for each lane of a block that may lie within `radius`."""
    # The finest scale at which the radius stays below 255, where sums of bytes stop growing.
    shift = max(56 - leading_zeros(radius + (radius >> 7)), _LEAST_SHIFT)
    return sieve(metric.tables, work.table_at, blocks, shift - _LEAST_SHIFT, block, radius >> shift)


@inlined
def _keep(work: Scratch, found: int, k: int, distance: int, row: int) -> int:
    """Rank a row among the k nearest. Returns how many there now are."""
    rank = min(found, k - 1)
    while rank and work.nearest[rank - 1] > distance:
        work.nearest[rank], work.row[rank] = work.nearest[rank - 1], work.row[rank - 1]
        rank -= 1
    work.nearest[rank], work.row[rank] = distance, row
    return min(found + 1, k)


@inlined
def _glance(patterns: Patterns, metric: Metric, shard: int, work: Scratch) -> int:
    """Fill `work` from the rows that sort beside the query; a small shard repeats its farthest.
    Returns the row that the query would stand at."""
    k, first, end = len(work.nearest), patterns.first_row[shard], patterns.first_row[shard + 1]
    home: int = first
    size = end - first
    while size > 1:
        half = size >> 1
        home += half * (patterns.keys[home + half] <= work.key[0])
        size -= half
    start, found = max(first, min(home - k // 2, end - k - 1)), 0
    for row in range(start, min(end, start + k + 1)):
        distance = _distance(patterns.rows, row, metric, work)
        if found < k or distance < work.nearest[k - 1]:
            found = _keep(work, found, k, distance, row)
    for rank in range(found, k):
        work.nearest[rank], work.row[rank] = work.nearest[found - 1], work.row[found - 1]
    return home


@inlined
def _total(work: Scratch) -> float:
    total = 0.0
    for rank in range(len(work.weights)):
        total += work.weights[rank] * work.nearest[rank]
    return total


@compiled
def _scan(
    patterns: Patterns,
    metric: Metric,
    shard: int,
    home: int,
    radius: int,
    goal: float,
    work: Scratch,
) -> bool:
    """Rank the rows nearer than `radius` in `work`, those around `home` first.
    Stops, and returns True, once a row brings the total below `goal`."""
    k, first, end = len(work.nearest), patterns.first_row[shard], patterns.first_row[shard + 1]
    blocks = patterns.first_block[shard + 1] - patterns.first_block[shard]
    groups, home_block, found = (blocks + LANES - 1) // LANES, (home - first) // LANES, 0
    home_group, home_lane = home_block // LANES, 1 << home_block % LANES
    for turn in range(-1, groups if blocks > 1 else 0):
        group, near = home_group, home_lane
        if turn >= 0:
            group = home_group + turn - groups * (home_group + turn >= groups)
            summary = patterns.first_summary[shard] + group
            near = _sieved(patterns.summaries, summary, radius, metric, work)
            near &= ~(home_lane * (turn == 0))
        while near:
            block = group * LANES + trailing_zeros(near)
            near &= near - 1
            if block >= blocks:
                break
            stored = patterns.first_block[shard] + block
            passed = _sieved(patterns.blocks, stored, radius, metric, work)
            while passed:
                row = first + block * LANES + trailing_zeros(passed)
                passed &= passed - 1
                if row >= end:
                    break
                distance = _distance(patterns.rows, row, metric, work)
                if distance < radius:
                    found = _keep(work, found, k, distance, row)
                    if _total(work) < goal:
                        return True
                    if found == k:
                        radius = work.nearest[k - 1]
    return False


@compiled
def _nearest(patterns: Patterns, metric: Metric, shard: int, goal: float, work: Scratch) -> bool:
    """Fill `work` with the nearest rows; or return True with any whose total is below `goal`."""
    k, home = len(work.nearest), _glance(patterns, metric, shard, work)
    if _total(work) < goal:
        return True
    if _size(patterns, shard) <= k + 1:
        return False
    return _scan(patterns, metric, shard, home, work.nearest[k - 1] + 1, goal, work)


@interpretable
@compiled
def find_neighbours(
    patterns: Patterns, metric: Metric, queries: Queries, work: Scratch, distances: Ints, rows: Ints
) -> None:
    """Each query's nearest rows in each of its shards."""
    for query in queries.order:
        _aim(metric, queries, query, work)
        for option in range(queries.starts[query], queries.starts[query + 1]):
            _nearest(patterns, metric, queries.shards[option], 0.0, work)
            for rank in range(len(work.nearest)):
                distances[option, rank], rows[option, rank] = work.nearest[rank], work.row[rank]


@inlined
def _alike(queries: Queries, one: int, other: int) -> bool:
    start, shift = queries.starts[one], queries.starts[other] - queries.starts[one]
    end = queries.starts[one + 1]
    if queries.keys[one] != queries.keys[other] or queries.starts[other + 1] != end + shift:
        return False
    same = True
    for place in range(queries.contexts.shape[1]):
        same &= queries.contexts[one, place] == queries.contexts[other, place]
    for option in range(start, end):
        same &= queries.shards[option] == queries.shards[option + shift]
    return same


@compiled
def find_winners(
    patterns: Patterns, metric: Metric, queries: Queries, work: Scratch, winners: Ints
) -> None:
    """The shard with the least total for each query, searching no more than it takes to know.

    A glance at each shard picks a leader and caps its total. A rival needs a row within that cap's
    mean distance. If it has one, the smaller of the two shards is searched in full, and the larger
    only until it does better.
    """
    weight_sum = 0.0
    for weight in work.weights:
        weight_sum += weight
    for turn, query in enumerate(queries.order):
        if turn and _alike(queries, query, queries.order[turn - 1]):
            winners[query] = winners[queries.order[turn - 1]]
            continue
        _aim(metric, queries, query, work)
        first, last = queries.starts[query], queries.starts[query + 1]
        leader, least, exact = queries.shards[first], np.inf, False
        for option in range(first, last):
            _glance(patterns, metric, queries.shards[option], work)
            if _total(work) < least:
                leader, least = queries.shards[option], _total(work)
        glanced = leader
        for option in range(first, last):
            rival = queries.shards[option]
            start, radius = patterns.first_row[rival], int(least * TIE * TIE / weight_sum) + 2
            if rival == glanced or not _scan(patterns, metric, rival, start, radius, np.inf, work):
                continue
            if not exact and _size(patterns, leader) < _size(patterns, rival):
                _nearest(patterns, metric, leader, 0.0, work)
                least, exact = _total(work), True
            cut_short = _nearest(patterns, metric, rival, least / TIE / TIE * exact, work)
            total = _total(work)
            if not exact and total <= least * TIE:
                exact = not _nearest(patterns, metric, leader, total / TIE / TIE, work)
                least = _total(work)
            if total * TIE < least or (rival < leader and total <= least * TIE):
                leader, least, exact = rival, total, not cut_short
        winners[query] = leader
