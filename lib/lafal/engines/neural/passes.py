"""The compiled steps of prediction. They work a row at a time: a library's matrix product rounds
by the shape of its input, which would let a word's answer depend on its batch."""

from typing import NamedTuple

import numpy as np

from lafal.arrays import Floats, Ints
from lafal.compiled import compiled, inlined, vectorized

_HALF = np.float32(0.5)
# Lambert's continued fraction for tanh, good to 1e-4. Unlike `np.tanh` it runs on vector units.
_TANH_LIMIT = np.float32(4.97)
_ABOVE = np.array([135135, 17325, 378, 1], np.float32)
_BELOW = np.array([135135, 62370, 3150, 28], np.float32)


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


@inlined
def _add_product(total: Floats, values: Floats, matrix: Floats) -> None:
    """Four rows of the matrix at a time, so that the total is read and written less often."""
    for row in range(0, len(values), 4):
        a, b, c, d = values[row], values[row + 1], values[row + 2], values[row + 3]
        first, second, third, fourth = (
            matrix[row],
            matrix[row + 1],
            matrix[row + 2],
            matrix[row + 3],
        )
        for at in range(len(total)):
            total[at] += a * first[at] + b * second[at] + c * third[at] + d * fourth[at]


@inlined
def _dot(one: Floats, other: Floats) -> np.float32:
    total = np.float32(0)
    for at in range(len(one)):
        total += one[at] * other[at]
    return total


@vectorized
def product(rows: Floats, matrix: Floats) -> Floats:
    """`rows @ matrix`, for rows whose length is a multiple of four."""
    totals = np.zeros((len(rows), matrix.shape[1]), np.float32)
    for row in range(len(rows)):
        _add_product(totals[row], rows[row], matrix)
    return totals


@vectorized
def lstm(gates: Floats, recurrent: Floats, parent: Ints) -> Floats:
    """The output of each node, which carries on from its `parent`'s state. `gates` holds what
    the node's input adds to its gates, and is used up."""
    units = len(recurrent)
    outputs = np.empty((len(gates), units), np.float32)
    cells = np.zeros((len(gates) + 1, units), np.float32)  # Row -1 stays empty.
    for node in range(len(gates)):
        own, before, cell, output = gates[node], cells[parent[node]], cells[node], outputs[node]
        if parent[node] >= 0:
            _add_product(own, outputs[parent[node]], recurrent)
        admit, keep, new, show = own[:units], own[units:], own[2 * units :], own[3 * units :]
        for at in range(units):
            cell[at] = _sigmoid(keep[at]) * before[at] + _sigmoid(admit[at]) * _tanh(new[at])
        for at in range(units):
            output[at] = _sigmoid(show[at]) * _tanh(cell[at])
    return outputs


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
            total += np.exp(scores[choice] - most)
        log_totals[at] = most + np.log(total)
    costs = np.empty(len(node))
    for step in range(len(node)):
        costs[step] = log_totals[node[step]] - _dot(states[node[step]], output[choices[step]])
    return costs
