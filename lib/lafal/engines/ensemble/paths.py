"""Whole pronunciations as rows of chosen options, laid end to end."""

from typing import NamedTuple

import numpy as np

from lafal.arrays import Bools, Floats, Ints
from lafal.compiled import compiled, composite, interpretable
from lafal.engines.common.shards import Options
from lafal.engines.ensemble.decoding import Beams

_SILENCE_COST = 100  # a word is left without phones only if there is no other way


class Paths(NamedTuple):
    """In word order. Path `i` takes `shards[offsets[i]:offsets[i + 1]]`, one for each letter."""

    word: Ints
    offsets: Ints
    shards: Ints
    cost: Floats
    plain_cost: Floats  # by the plain network alone

    def path_of_step(self) -> Ints:
        return np.arange(len(self.word)).repeat(self.offsets[1:] - self.offsets[:-1])


@composite
def paths_of(beams: Beams, offsets: Ints, options: Options, costs: Floats, sounds: Bools) -> Paths:
    """`offsets` are the words'. `sounds` tells, for each shard, whether it has any phone."""
    count = steps = 0
    for word in range(len(beams.size)):
        count += beams.size[word]
        steps += beams.size[word] * (offsets[word + 1] - offsets[word])
    paths = _room(count, steps)
    _lay_out(beams, offsets, options, costs, sounds, paths)
    return paths


@composite
def only(paths: Paths, chosen: Ints) -> Paths:
    """Some of the paths, given in order."""
    steps = 0
    for path in chosen:
        steps += paths.offsets[path + 1] - paths.offsets[path]
    copies = _room(len(chosen), steps)
    _copy(paths, chosen, copies)
    return copies


@composite
def winners(paths: Paths) -> Ints:
    """Each word's cheapest path."""
    return close_calls(paths, 0.0)


@composite
def close_calls(paths: Paths, lead: float) -> Ints:
    """The paths of the words whose best is less than `lead` ahead of another."""
    found = np.empty(len(paths.word), np.int64)
    return found[: _find_leaders(paths.word, paths.cost, lead, found)]


@composite
def _room(paths: int, steps: int) -> Paths:
    word, offsets = np.empty(paths, np.int64), np.empty(paths + 1, np.int64)
    cost, plain_cost = np.empty(paths, np.float64), np.empty(paths, np.float64)
    return Paths(word, offsets, np.empty(steps, np.int32), cost, plain_cost)


@interpretable
@compiled
def _lay_out(
    beams: Beams, offsets: Ints, options: Options, costs: Floats, sounds: Bools, paths: Paths
) -> None:
    path = step = paths.offsets[0] = 0
    for word in range(len(beams.size)):
        for rank in range(beams.size[word]):
            silence, plain_cost = _SILENCE_COST, 0.0
            for letter in range(offsets[word], offsets[word + 1]):
                option = beams.option[rank, letter]
                paths.shards[step] = options.shards[option]
                silence *= not sounds[options.shards[option]]
                plain_cost += costs[option]
                step += 1
            paths.word[path], paths.cost[path] = word, beams.cost[word, rank] + silence
            paths.plain_cost[path] = plain_cost
            path += 1
            paths.offsets[path] = step


@interpretable
@compiled
def _copy(paths: Paths, chosen: Ints, copies: Paths) -> None:
    step = copies.offsets[0] = 0
    for at in range(len(chosen)):
        path = chosen[at]
        for own in range(paths.offsets[path], paths.offsets[path + 1]):
            copies.shards[step] = paths.shards[own]
            step += 1
        copies.word[at], copies.offsets[at + 1] = paths.word[path], step
        copies.cost[at], copies.plain_cost[at] = paths.cost[path], paths.plain_cost[path]


@interpretable
@compiled
def _find_leaders(word: Ints, cost: Floats, lead: float, found: Ints) -> int:
    """With no `lead`, lists each word's cheapest path; else all the paths of each close call."""
    count = end = 0
    while end < len(word):
        first = best = end
        while end < len(word) and word[end] == word[first]:
            best = end if cost[end] < cost[best] else best
            end += 1
        near = 0
        for path in range(first, end):
            near += cost[path] < cost[best] + lead
        for path in range(first, end):
            if near > 1 if lead else path == best:
                found[count] = path
                count += 1
    return count
