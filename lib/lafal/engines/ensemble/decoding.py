"""Beam search for the classes of a word's letters that all the evidence likes best."""

from typing import NamedTuple

import numpy as np
import pyarrow as pa

from lafal.arrays import Floats, Ints, numbers_in, offsets_of
from lafal.compiled import compiled, composite, inlined, interpretable
from lafal.engines.common.shards import Options

_CLEAR = 1.15  # n-grams are not asked about a word whose rival options cost this many margins


class Ngrams(NamedTuple):
    """The table of `train_ngrams`, linked for walking."""

    token: Ints
    first_child: Ints
    cost: Ints
    backoff: Ints
    shorter: Ints  # the same n-gram without its first token


class Beam(NamedTuple):
    """How widely to search."""

    width: int
    margin: float  # a path that costs this much more than the best is dropped


class Beams(NamedTuple):
    """For each word, up to a beam's width of ways through its letters' options."""

    size: Ints
    cost: Floats  # [word, path]
    option: Ints  # [path, letter]


class _Trellis(NamedTuple):
    """One word's partial paths, by [letters read, rank], the cheapest first."""

    cost: Floats
    state: Ints  # in the forward n-grams
    earlier: Ints  # the rank of the path that this one extends
    option: Ints


def linked(table: pa.Table) -> Ngrams:
    token, children, cost, backoff = map(numbers_in, table.columns)
    first_child = (offsets_of(children) + 1).astype(np.int32)
    parent = np.repeat(np.arange(len(token)), children)  # of each n-gram after the empty one
    width = int(first_child[1])
    keys = parent * width + token[1:]  # ascending, since the trie is stored level by level
    shorter = np.zeros(len(token), np.int32)
    start, end = first_child[1], first_child[first_child[1]]
    while start < end:
        wanted = shorter[parent[start - 1 : end - 1]] * np.int64(width) + token[start:end]
        shorter[start:end] = np.searchsorted(keys[:start], wanted) + 1
        start, end = end, first_child[end]
    return Ngrams(token, first_child, cost, backoff, shorter)


@composite
def search(
    ngrams: tuple[Ngrams, Ngrams],
    weight: float,
    beam: Beam,
    offsets: Ints,
    options: Options,
    costs: Floats,
) -> Beams:
    """Search left to right on the options' own `costs` and the forward n-grams, then add the
    backward n-grams' costs. One step of n-gram cost counts for `weight`."""
    words, longest = len(offsets) - 1, 0
    for word in range(words):
        longest = max(longest, offsets[word + 1] - offsets[word])
    shape = longest + 1, beam.width
    state, earlier = np.empty(shape, np.int32), np.empty(shape, np.int32)
    trellis = _Trellis(np.empty(shape, np.float64), state, earlier, np.empty(shape, np.int32))
    beams = Beams(
        np.empty(words, np.int64),
        np.empty((words, beam.width), np.float64),
        np.empty((beam.width, offsets[-1]), np.int32),
    )
    _search(*ngrams, weight, beam.margin, offsets, options, costs, trellis, beams)
    return beams


@inlined
def _child(ngrams: Ngrams, node: int, token: int) -> int:
    """The n-gram that extends `node` by `token`, or 0."""
    if node == 0:
        return token + 1
    low: int = ngrams.first_child[node]
    size = ngrams.first_child[node + 1] - low
    if size == 0:
        return 0
    while size > 1:
        half = size >> 1
        low += half * (ngrams.token[low + half] <= token)
        size -= half
    return low if ngrams.token[low] == token else 0


@inlined
def _step(ngrams: Ngrams, node: int, token: int) -> tuple[int, int]:
    """The state after `token`, and its cost."""
    cost = 0
    while True:
        child = _child(ngrams, node, token)
        if child:
            return child, cost + ngrams.cost[child]
        cost += ngrams.backoff[node]
        node = ngrams.shorter[node]


@inlined
def _insert(trellis: _Trellis, at: int, rank: int, cost: float) -> int:
    """Move dearer paths down from `rank`, and return the place that this frees."""
    while rank and trellis.cost[at, rank - 1] > cost:
        trellis.cost[at, rank] = trellis.cost[at, rank - 1]
        trellis.state[at, rank] = trellis.state[at, rank - 1]
        trellis.earlier[at, rank] = trellis.earlier[at, rank - 1]
        trellis.option[at, rank] = trellis.option[at, rank - 1]
        rank -= 1
    trellis.cost[at, rank] = cost
    return rank


@inlined
def _take_clear_options(
    options: Options, costs: Floats, first: int, end: int, limit: float, beams: Beams
) -> bool:
    """Make the first path of each letter's only option below `limit`, if none has another."""
    for letter in range(first, end):
        plausible = 0
        for option in range(options.starts[letter], options.starts[letter + 1]):
            if costs[option] < limit:
                beams.option[0, letter] = option
                plausible += 1
        if plausible != 1:
            return False
    return True


@interpretable
@compiled
def _search(
    forward: Ngrams,
    backward: Ngrams,
    weight: float,
    margin: float,
    offsets: Ints,
    options: Options,
    costs: Floats,
    trellis: _Trellis,
    beams: Beams,
) -> None:
    width = trellis.cost.shape[1]
    opening = forward.first_child[1] - 1  # the last 1-gram
    closing_token = opening - 2
    trellis.state[0, 0], trellis.cost[0, 0] = opening, 0.0
    for word in range(len(beams.size)):
        first, size, alive = offsets[word], offsets[word + 1] - offsets[word], 1
        if _take_clear_options(options, costs, first, first + size, _CLEAR * margin, beams):
            beams.size[word], beams.cost[word, 0] = 1, 0.0
            continue
        for at in range(1, size + 1):
            kept, limit = 0, np.inf
            for earlier in range(alive):
                for option in range(options.starts[first + at - 1], options.starts[first + at]):
                    cost = trellis.cost[at - 1, earlier] + costs[option]
                    if cost >= limit:
                        continue
                    token = options.shards[option]
                    state, step = _step(forward, trellis.state[at - 1, earlier], token)
                    cost += weight * step
                    if cost >= limit:
                        continue
                    rank = _insert(trellis, at, min(kept, width - 1), cost)
                    trellis.state[at, rank], trellis.earlier[at, rank] = state, earlier
                    trellis.option[at, rank] = option
                    kept, limit = min(kept + 1, width), trellis.cost[at, 0] + margin
                    if kept == width:
                        limit = min(limit, trellis.cost[at, width - 1])
            alive = kept
            while trellis.cost[at, alive - 1] > trellis.cost[at, 0] + margin:
                alive -= 1

        beams.size[word] = alive
        for path in range(alive):
            steps = _step(forward, trellis.state[size, path], closing_token)[1]
            state, rank = opening, path
            for at in range(size, 0, -1):
                option, rank = trellis.option[at, rank], trellis.earlier[at, rank]
                beams.option[path, first + at - 1] = option
                if alive > 1:  # A path without rivals needs no more judging.
                    state, step = _step(backward, state, options.shards[option])
                    steps += step
            steps += _step(backward, state, closing_token)[1]
            beams.cost[word, path] = trellis.cost[size, path] + weight * steps
