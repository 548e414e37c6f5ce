"""The likeliest label paths and their probabilities. CRFsuite's own tagger finds only one."""

import math
from typing import NamedTuple

import numpy as np

from lafal.arrays import Floats, Ints
from lafal.compiled import compiled


class Weights(NamedTuple):
    """A fitted CRF, laid out for the compiled search."""

    features: Ints  # sorted; a feature repeats for each label that it weighs
    labels: Ints
    weights: Floats
    transitions: Floats  # by previous label, then label


def best_paths(
    model: Weights, features: Ints, sizes: Ints, offsets: Ints, count: int
) -> tuple[Ints, Floats]:
    """A row of labels for each rank, and each word's probability at each rank: 0 where it has
    fewer paths. Unit `i` may take only the first `sizes[i]` labels."""
    width, longest = len(model.transitions), int(np.diff(offsets).max())
    states = np.zeros((len(sizes), width))
    _add_weights(model, features, np.searchsorted(model.features, features), states)
    paths = np.zeros((count, len(sizes)), np.int64)
    scores = np.empty((len(offsets) - 1, count))
    best = np.empty((longest + 1, width, count))
    back = np.zeros(best.shape, np.int64)
    _search(states, model.transitions, sizes, offsets, best, back, paths, scores)
    _normalize(states, np.exp(model.transitions), sizes, offsets, np.empty((2, width)), scores)
    return paths, scores


@compiled
def _add_weights(model: Weights, features: Ints, firsts: Ints, states: Floats) -> None:
    for unit in range(len(features)):
        for column in range(features.shape[1]):
            at = firsts[unit, column]
            while at < len(model.features) and model.features[at] == features[unit, column]:
                states[unit, model.labels[at]] += model.weights[at]
                at += 1


@compiled
def _search(
    states: Floats,
    transitions: Floats,
    sizes: Ints,
    offsets: Ints,
    best: Floats,
    back: Ints,
    paths: Ints,
    scores: Floats,
) -> None:
    """Viterbi's algorithm, keeping several paths into each label. A last step ends them all."""
    count = len(paths)
    for word in range(len(scores)):
        first, length = offsets[word], offsets[word + 1] - offsets[word]
        for step in range(length + 1):
            for label in range(sizes[first + step] if step < length else 1):
                own, own_back = best[step, label], back[step, label]
                for rank in range(count):
                    own[rank], own_back[rank] = -math.inf, 0
                if step == 0:
                    own[0] = states[first, label]
                    continue
                for previous in range(sizes[first + step - 1]):
                    gain = 0.0
                    if step < length:
                        gain = transitions[previous, label] + states[first + step, label]
                    for rank in range(count):
                        score, at = best[step - 1, previous, rank] + gain, count - 1
                        if score <= own[at]:
                            break
                        while at > 0 and own[at - 1] < score:
                            own[at], own_back[at] = own[at - 1], own_back[at - 1]
                            at -= 1
                        own[at], own_back[at] = score, previous * count + rank
        for rank in range(count):
            scores[word, rank], link = best[length, 0, rank], back[length, 0, rank]
            for step in range(length - 1, -1, -1):
                paths[rank, first + step] = link // count
                link = back[step, link // count, link % count]


@compiled
def _normalize(
    states: Floats, odds: Floats, sizes: Ints, offsets: Ints, sums: Floats, scores: Floats
) -> None:
    """Turn scores into probabilities, by the forward algorithm."""
    for word in range(len(scores)):
        log_total = 0.0
        for unit in range(offsets[word], offsets[word + 1]):
            total = 0.0
            for label in range(sizes[unit]):
                reach = 1.0
                if unit > offsets[word]:
                    reach = 0.0
                    for previous in range(sizes[unit - 1]):
                        reach += sums[0, previous] * odds[previous, label]
                sums[1, label] = reach * math.exp(states[unit, label])
                total += sums[1, label]
            for label in range(sizes[unit]):
                sums[0, label] = sums[1, label] / total
            log_total += math.log(total)
        for rank in range(scores.shape[1]):
            scores[word, rank] = min(math.exp(scores[word, rank] - log_total), 1.0)
