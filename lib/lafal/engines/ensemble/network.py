"""The compiled passes of a two-layer network that weighs a letter's options."""

from typing import NamedTuple

import numpy as np

from lafal.arrays import Floats, Ints
from lafal.compiled import in_order, inlined, interpretable, vectorized

_EMBEDDING_RATE = np.float32(3)  # a feature is seen far less often than a hidden unit
_LONGEST_STEP = np.float32(2)


class Weights(NamedTuple):
    """A network's three matrices, while it is trained."""

    embedding: Floats  # [feature, first layer]
    hidden: Floats  # [first layer, second layer]
    output: Floats  # [shard, second layer]


class Classifier(NamedTuple):
    """A trained network. Its embedding stays in bytes, as stored, to fit the processor's cache."""

    embedding: Ints
    step: np.float32  # what 1 in the embedding stands for
    hidden: Floats
    output: Floats


class Examples(NamedTuple):
    """Letter `i` chooses among `shards[starts[i]:starts[i + 1]]`."""

    features: Ints  # [letter, template]: rows of the embedding
    starts: Ints
    shards: Ints


class Visits(NamedTuple):
    """The times that paths pass a letter, each with its own history; sorted by letter."""

    letter: Ints
    history: Ints  # [visit, template]: more rows of the embedding
    option: Ints


class Layers(NamedTuple):
    """Room to work in. Row 0 holds a layer's values, and row 1 their gradients."""

    first: Floats
    second: Floats
    costs: Floats  # for each option, its negative log probability


@inlined
def _add(target: Floats, row: int, source: Floats, other: int, scale: np.float32) -> None:
    for unit in range(target.shape[1]):
        target[row, unit] += scale * source[other, unit]


@in_order(fused=False)
def _embed(layer: Floats, row: int, network: Classifier, features: Ints, example: int) -> None:
    """Four features at a time, so that the layer is read and written less often."""
    rows, step, count = network.embedding, network.step, features.shape[1]
    for at in range(0, count - 3, 4):
        a, b = np.uint64(features[example, at]), np.uint64(features[example, at + 1])
        c, d = np.uint64(features[example, at + 2]), np.uint64(features[example, at + 3])
        for unit in range(layer.shape[1]):
            total = layer[row, unit] + np.float32(rows[a, unit]) * step
            total += np.float32(rows[b, unit]) * step
            total += np.float32(rows[c, unit]) * step
            layer[row, unit] = total + np.float32(rows[d, unit]) * step
    for at in range(count - count % 4, count):
        a = np.uint64(features[example, at])
        for unit in range(layer.shape[1]):
            layer[row, unit] += np.float32(rows[a, unit]) * step


@in_order(fused=True)
def _feed(second: Floats, first: Floats, hidden: Floats, live: Ints, firing: int) -> None:
    """Adds what the units that fire give to the second layer, four at a time."""
    for at in range(0, firing - 3, 4):
        a, b, c, d = live[at], live[at + 1], live[at + 2], live[at + 3]
        by_a, by_b, by_c, by_d = first[0, a], first[0, b], first[0, c], first[0, d]
        for unit in range(second.shape[1]):
            total = second[0, unit] + by_a * hidden[a, unit] + by_b * hidden[b, unit]
            second[0, unit] = total + by_c * hidden[c, unit] + by_d * hidden[d, unit]
    for at in range(firing - firing % 4, firing):
        a, by_a = live[at], first[0, live[at]]
        for unit in range(second.shape[1]):
            second[0, unit] += by_a * hidden[a, unit]


@inlined
def _dot(a: Floats, row: int, b: Floats, other: int) -> np.float32:
    total = np.float32(0)
    for unit in range(a.shape[1]):
        total += a[row, unit] * b[other, unit]
    return total


@inlined
def _clear(layer: Floats, row: int) -> None:
    for unit in range(layer.shape[1]):
        layer[row, unit] = 0


@inlined
def _weigh(
    weights: Weights | Classifier, shards: Ints, start: int, end: int, work: Layers, live: Ints
) -> int:
    """From the first layer's sums to the options' costs. Lists and counts the units that fire."""
    first, second, costs = work
    firing = 0
    for unit in range(first.shape[1]):
        live[firing] = unit
        firing += first[0, unit] > 0
    _clear(second, 0)
    _feed(second, first, weights.hidden, live, firing)
    for unit in range(second.shape[1]):
        second[0, unit] = max(second[0, unit], np.float32(0))
    second[0, 0] = 1  # Its weights are the options' biases.
    most, total = np.float32(-1e30), np.float32(0)
    for option in range(start, end):
        costs[option] = _dot(second, 0, weights.output, shards[option])
        most = max(most, costs[option])
    for option in range(start, end):
        total += np.exp(costs[option] - most)
    most += np.log(total)
    for option in range(start, end):
        costs[option] = most - costs[option]
    return firing


@interpretable
@vectorized
def visit(
    network: Classifier, examples: Examples, visits: Visits, work: Layers, paid: Floats
) -> None:
    """What each visit pays for its option. `work.costs` keeps each letter's last weighing."""
    first, one = work.first, np.float32(1)
    live = np.empty(first.shape[1] + 1, np.uint32)
    for at in range(len(paid)):
        letter = visits.letter[at]
        changed = at == 0 or letter != visits.letter[at - 1]
        if changed:
            _clear(first, 1)
            _embed(first, 1, network, examples.features, letter)
        else:
            for template in range(visits.history.shape[1]):
                changed |= visits.history[at, template] != visits.history[at - 1, template]
        if changed:
            _clear(first, 0)
            _add(first, 0, first, 1, one)
            _embed(first, 0, network, visits.history, at)
            start, end = examples.starts[letter], examples.starts[letter + 1]
            _weigh(network, examples.shards, start, end, work, live)
        paid[at] = work.costs[visits.option[at]]


@vectorized
def descend(
    weights: Weights,
    examples: Examples,
    right: Ints,
    order: Ints,
    rates: Floats,
    feature_masks: Floats,
    unit_masks: Floats,
    work: Layers,
) -> None:
    """One step of gradient descent for each letter in `order`, with dropout by the masks."""
    first, second, costs = work
    live = np.empty(first.shape[1] + 1, np.uint32)
    for step, letter in enumerate(order):
        mask, rate = step % len(unit_masks), rates[step]
        start, end = examples.starts[letter], examples.starts[letter + 1]
        _clear(first, 0)
        for template in range(examples.features.shape[1]):
            row = examples.features[letter, template]
            _add(first, 0, weights.embedding, row, feature_masks[mask, template])
        for unit in range(first.shape[1]):
            first[0, unit] *= unit_masks[mask, unit]
        firing = _weigh(weights, examples.shards, start, end, work, live)
        if costs[right[letter]] < 1e-3:
            continue

        _clear(second, 1)
        for option in range(start, end):
            pull = np.float32(option == right[letter]) - np.exp(-costs[option])
            if abs(pull) > 1e-4:
                _add(second, 1, weights.output, examples.shards[option], pull)
                _add(weights.output, examples.shards[option], second, 0, rate * pull)
        for unit in range(second.shape[1]):
            second[1, unit] *= np.float32(second[0, unit] > 0)
        second[1, 0] = 0
        rate /= max(np.float32(1), np.sqrt(_dot(second, 1, second, 1)) / _LONGEST_STEP)
        _clear(first, 1)
        for unit in live[:firing]:
            first[1, unit] = _dot(second, 1, weights.hidden, unit) * unit_masks[mask, unit]
            _add(weights.hidden, unit, second, 1, rate * first[0, unit])
        for template in range(examples.features.shape[1]):
            scale = rate * _EMBEDDING_RATE * feature_masks[mask, template]
            _add(weights.embedding, examples.features[letter, template], first, 1, scale)
