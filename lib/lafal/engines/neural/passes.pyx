"""The native steps of prediction. Every row gets the same sums: a library's matrix product
rounds by the shape of its input, which would let a word's answer depend on its batch.

Cython checks the indexes here, and each function checks the widths that it hands on."""

from libc.math cimport INFINITY, expf, log
from libc.stdint cimport int32_t, int64_t
from libc.string cimport memcpy

from lafal.engines.common.vectors cimport add_products, dot_rows, open_gates

from collections import namedtuple

import numpy as np


cdef enum:
    LANES = 4  # rows that are multiplied together
    NEGLIGIBLE = 12  # a score so far below the best is not worth an exponential

Gates = namedtuple("Gates", "table row")
Gates.__doc__ = "What one of an LSTM's inputs adds to its gates: `table[row[node]]` at each node."

Tree = namedtuple("Tree", "node parent step")
Tree.__doc__ = """Paths joined for as long as they have made the same choices. Parents come first.

For each step of each path, its `node`. For each node, its `parent`, which is -1 at a word's edge,
and the first `step` that reached it."""


def aligned_zeros(shape):
    """The products are far quicker on rows that begin where a line of the cache does."""
    size = np.prod(shape)
    memory = np.zeros(size + 16, np.float32)
    return memory[-memory.ctypes.data % 64 // 4:][:size].reshape(shape)


def product(const float[:, ::1] rows, const float[:, ::1] matrix):
    """`rows @ matrix`."""
    cdef Py_ssize_t start = 0, count = len(rows), height = len(matrix), width = matrix.shape[1]
    _require(rows.shape[1] == height and height % 4 == 0)
    result = aligned_zeros((count + LANES, width))
    cdef float[:, ::1] totals = result, values = np.zeros((LANES, height), np.float32)
    with nogil:
        while start < count:
            memcpy(&values[0, 0], &rows[start, 0], 4 * height * min(<int>LANES, count - start))
            add_products(&totals[start, 0], &values[0, 0], &matrix[0, 0], height, width)
            start += LANES
    return result[:count]


def lstm(inputs, const float[:, ::1] recurrent, const int64_t[::1] parent):
    """The output of each node, which carries on from its `parent`'s state. It has one input or two.
    Nodes of one depth do not wait for each other, so they fill the lanes."""
    cdef Py_ssize_t units = len(recurrent), width = recurrent.shape[1], nodes = len(parent)
    cdef Py_ssize_t node, lane, at, start, end = 0
    cdef const float[:, ::1] table = inputs[0].table, other_table = inputs[-1].table
    cdef const int64_t[::1] row = inputs[0].row, other_row = inputs[-1].row
    cdef bint has_two = len(inputs) == 2
    _require(width == 4 * units == table.shape[1] == other_table.shape[1] and units % 4 == 0)
    cdef int32_t[::1] depth = np.zeros(nodes + 1, np.int32)
    for node in range(nodes):
        depth[node] = depth[parent[node]] + 1
    cdef const int64_t[::1] order = np.argsort(depth[:nodes], kind="stable")
    result = np.zeros((nodes + 1, units), np.float32)  # Row -1 stays empty.
    cdef float[:, ::1] outputs = result, cells = np.zeros((nodes + 1, units), np.float32)
    cdef float[:, ::1] totals = aligned_zeros((LANES, width))
    cdef float[:, ::1] values = np.zeros((LANES, units), np.float32)
    cdef float* gates
    cdef const float* added
    with nogil:
        while end < nodes:
            start = end
            while end < min(nodes, start + LANES) and depth[order[end]] == depth[order[start]]:
                node, gates = order[end], &totals[end - start, 0]
                memcpy(gates, &table[row[node], 0], 4 * width)
                if has_two:
                    added = &other_table[other_row[node], 0]
                    for at in range(width):
                        gates[at] += added[at]
                memcpy(&values[end - start, 0], &outputs[parent[node], 0], 4 * units)
                end += 1
            if parent[order[start]] >= 0:
                add_products(&totals[0, 0], &values[0, 0], &recurrent[0, 0], units, width)
            for lane in range(end - start):
                node, gates = order[start + lane], &totals[lane, 0]
                open_gates(
                    &cells[node, 0], &outputs[node, 0], &cells[parent[node], 0], gates, units
                )
    return result[:nodes]


def tree_of(const int64_t[::1] word, const int64_t[::1] offsets, const int64_t[::1] choices):
    """Path `i` is of `word[i]` and makes `choices[offsets[i]:offsets[i + 1]]`. The paths of a
    word stand together."""
    tree = Tree(*np.empty((3, len(choices)), np.int64))
    cdef int64_t[::1] node = tree.node, parent = tree.parent, first_step = tree.step
    cdef Py_ssize_t path, start, size, shared, other, at, step, nodes = 0
    for path in range(len(word)):
        start, size = offsets[path], offsets[path + 1] - offsets[path]
        shared, other = 0, path - 1
        while other >= 0 and word[other] == word[path]:
            for at in range(size):  # The first choice that differs is still made at one node.
                node[start + at] = node[offsets[other] + at]
                shared = max(shared, at + 1)
                if choices[start + at] != choices[offsets[other] + at]:
                    break
            other -= 1
        for step in range(start + shared, start + size):
            node[step], first_step[nodes] = nodes, step
            parent[nodes] = node[step - 1] if step > start else -1
            nodes += 1
    return Tree(tree.node, tree.parent[:nodes], tree.step[:nodes])


def choice_costs(
    const float[:, ::1] states,
    const float[:, ::1] output,
    const int64_t[::1] first,
    const int64_t[::1] end,
    const int64_t[::1] node,
    const int64_t[::1] choices,
):
    """Each step's negative log probability. Its `node` chooses among `output[first:end]`."""
    cdef Py_ssize_t at, choice, units = states.shape[1]
    _require(output.shape[1] == units and units % 16 == 0)
    result = np.empty(len(node))
    cdef double[::1] costs = result, log_totals = np.empty(len(states))
    cdef const int32_t[::1] numbers = np.arange(len(output), dtype=np.int32)
    cdef float score, most
    cdef float[::1] scores = np.empty(len(output), np.float32)
    cdef double total
    with nogil:
        for at in range(len(states)):
            most, total = -INFINITY, 0
            for choice in range(first[at], end[at]):
                dot_rows(&scores[choice], &states[at, 0], &output[0, 0], units, &numbers[choice], 1)
                most = max(most, scores[choice])
            for choice in range(first[at], end[at]):
                if scores[choice] > most - NEGLIGIBLE:
                    total += expf(scores[choice] - most)
            log_totals[at] = most + log(total)
        for at in range(len(node)):
            dot_rows(&score, &states[node[at], 0], &output[0, 0], units, &numbers[choices[at]], 1)
            costs[at] = log_totals[node[at]] - score
    return result


cdef _require(bint fits):
    if not fits:
        raise ValueError("the arrays do not fit each other")
