"""The compiled steps of prediction. Every row gets the same sums: a library's matrix product
rounds by the shape of its input, which would let a word's answer depend on its batch."""

from typing import NamedTuple

import numpy as np

from lafal.arrays import Floats, Ints
from lafal.compiled import compiled, in_order, inlined, vectorized

_Four = tuple[np.float32, np.float32, np.float32, np.float32]

_LANES = 4  # rows that are multiplied together
_NEGLIGIBLE = 12  # a score so far below the best is not worth an exponential
_HALF = np.float32(0.5)
# Lambert's continued fraction for tanh, good to 1e-4. Unlike `np.tanh` it runs on vector units.
_TANH_LIMIT = np.float32(4.97)
_ABOVE = np.array([135135, 17325, 378, 1], np.float32)
_BELOW = np.array([135135, 62370, 3150, 28], np.float32)


class Gates(NamedTuple):
    """What one of an LSTM's inputs adds to its gates: `table[row[node]]` at each node."""

    table: Floats
    row: Ints


class Tree(NamedTuple):
    """Paths joined for as long as they have made the same choices. Parents come first."""

    node: Ints  # for each step of each path
    parent: Ints  # for each node; -1 at a word's edge
    step: Ints  # for each node, the first step that reached it


@inlined
def _tanh(value: np.float32) -> np.float32:
    x = max(min(value, _TANH_LIMIT), -_TANH_LIMIT)
    square = x * x
    above = _ABOVE[0] + square * (_ABOVE[1] + square * (_ABOVE[2] + square * _ABOVE[3]))
    below = _BELOW[0] + square * (_BELOW[1] + square * (_BELOW[2] + square * _BELOW[3]))
    return np.float32(x * above / below)


@inlined
def _sigmoid(value: np.float32) -> np.float32:
    return _HALF + _HALF * _tanh(_HALF * value)


@in_order(fused=True)
def _added(total: np.float32, by: _Four, weights: _Four) -> np.float32:
    return total + by[0] * weights[0] + by[1] * weights[1] + by[2] * weights[2] + by[3] * weights[3]


@inlined
def _four(values: Floats, lane: int, at: int) -> _Four:
    return values[lane, at], values[lane, at + 1], values[lane, at + 2], values[lane, at + 3]


@compiled
def _add_products(totals: Floats, values: Floats, matrix: Floats) -> None:
    """`totals += values @ matrix` for `_LANES` rows, which share each read of the matrix."""
    for row in range(0, len(matrix), 4):
        a, b = _four(values, 0, row), _four(values, 1, row)
        c, d = _four(values, 2, row), _four(values, 3, row)
        first, second = matrix[row], matrix[row + 1]
        third, fourth = matrix[row + 2], matrix[row + 3]
        for at in range(totals.shape[1]):
            weights = first[at], second[at], third[at], fourth[at]
            totals[0, at] = _added(totals[0, at], a, weights)
            totals[1, at] = _added(totals[1, at], b, weights)
            totals[2, at] = _added(totals[2, at], c, weights)
            totals[3, at] = _added(totals[3, at], d, weights)


@inlined
def _copy_row(target: Floats, row: int, source: Floats, other: int) -> None:
    for at in range(target.shape[1]):
        target[row, at] = source[other, at]


@inlined
def _dot(one: Floats, other: Floats) -> np.float32:
    total = np.float32(0)
    for at in range(len(one)):
        total += one[at] * other[at]
    return total


@compiled
def product(rows: Floats, matrix: Floats) -> Floats:
    """`rows @ matrix`, for rows whose length is a multiple of four."""
    totals = np.zeros((len(rows) + _LANES, matrix.shape[1]), np.float32)
    values = np.zeros((_LANES, len(matrix)), np.float32)
    for start in range(0, len(rows), _LANES):
        for lane in range(min(_LANES, len(rows) - start)):
            _copy_row(values, lane, rows, start + lane)
        _add_products(totals[start : start + _LANES], values, matrix)
    return totals[: len(rows)]


def lstm(inputs: tuple[Gates, ...], recurrent: Floats, parent: Ints) -> Floats:
    """The output of each node, which carries on from its `parent`'s state."""
    depth = _depths(parent)
    return _lstm(inputs, recurrent, parent, depth, depth.argsort(kind="stable"))


@compiled
def _depths(parent: Ints) -> Ints:
    depth = np.zeros(len(parent), np.int16)
    for node in range(len(parent)):
        if parent[node] >= 0:
            depth[node] = depth[parent[node]] + 1
    return depth


@vectorized
def _lstm(
    inputs: tuple[Gates, ...], recurrent: Floats, parent: Ints, depth: Ints, order: Ints
) -> Floats:
    """Nodes of one depth do not wait for each other, so they fill the lanes."""
    units = len(recurrent)
    outputs = np.zeros((len(parent) + 1, units), np.float32)  # Row -1 stays empty.
    cells = np.zeros((len(parent) + 1, units), np.float32)
    totals = np.zeros((_LANES, 4 * units), np.float32)
    values = np.zeros((_LANES, units), np.float32)
    end = 0
    while end < len(order):
        start, level = end, depth[order[end]]
        while end < min(len(order), start + _LANES) and depth[order[end]] == level:
            own = totals[end - start]
            own[:] = 0
            for gates in inputs:
                added = gates.table[gates.row[order[end]]]
                for at in range(len(own)):
                    own[at] += added[at]
            _copy_row(values, end - start, outputs, parent[order[end]])
            end += 1
        if level:
            _add_products(totals, values, recurrent)
        for lane, node in enumerate(order[start:end]):
            own, before, cell, output = (
                totals[lane],
                cells[parent[node]],
                cells[node],
                outputs[node],
            )
            admit, keep, new, show = own[:units], own[units:], own[2 * units :], own[3 * units :]
            for at in range(units):
                cell[at] = _sigmoid(keep[at]) * before[at] + _sigmoid(admit[at]) * _tanh(new[at])
            for at in range(units):
                output[at] = _sigmoid(show[at]) * _tanh(cell[at])
    return outputs[:-1]


@compiled
def tree_of(word: Ints, offsets: Ints, choices: Ints) -> Tree:
    """Path `i` is of `word[i]` and makes `choices[offsets[i]:offsets[i + 1]]`. The paths of a
    word stand together."""
    tree = Tree(np.empty_like(choices), np.empty_like(choices), np.empty_like(choices))
    nodes = 0
    for path in range(len(word)):
        start, size = offsets[path], offsets[path + 1] - offsets[path]
        shared, other = 0, path - 1
        while other >= 0 and word[other] == word[path]:
            for at in range(size):  # The first choice that differs is still made at one node.
                tree.node[start + at] = tree.node[offsets[other] + at]
                shared = max(shared, at + 1)
                if choices[start + at] != choices[offsets[other] + at]:
                    break
            other -= 1
        for step in range(start + shared, start + size):
            tree.node[step], tree.step[nodes] = nodes, step
            tree.parent[nodes] = tree.node[step - 1] if step > start else -1
            nodes += 1
    return Tree(tree.node, tree.parent[:nodes], tree.step[:nodes])


@vectorized
def choice_costs(
    states: Floats, output: Floats, first: Ints, end: Ints, node: Ints, choices: Ints
) -> Floats:
    """Each step's negative log probability. Its `node` chooses among `output[first:end]`."""
    log_totals, scores = np.empty(len(states)), np.empty(len(output))
    for at in range(len(states)):
        most, total = -np.inf, 0.0
        for choice in range(first[at], end[at]):
            scores[choice] = _dot(states[at], output[choice])
            most = max(most, scores[choice])
        for choice in range(first[at], end[at]):
            if scores[choice] > most - _NEGLIGIBLE:
                total += np.exp(np.float32(scores[choice] - most))
        log_totals[at] = most + np.log(total)
    costs = np.empty(len(node))
    for step in range(len(node)):
        costs[step] = log_totals[node[step]] - _dot(states[node[step]], output[choices[step]])
    return costs
