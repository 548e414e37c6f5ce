"""Whole pronunciations as rows of chosen options, laid end to end."""

from typing import NamedTuple

import numpy as np

from lafal.arrays import Bools, Floats, Ints
from lafal.compiled import compiled, interpretable
from lafal.engines.ensemble.decoding import Beams

_SILENCE_COST = 100  # a word is left without phones only if there is no other way


class Paths(NamedTuple):
    """In word order. Path `i` takes `options[offsets[i]:offsets[i + 1]]`, one for each letter."""

    word: Ints
    offsets: Ints
    letters: Ints
    options: Ints
    cost: Floats

    @classmethod
    def of(cls, beams: Beams, word_offsets: Ints, is_sounded: Bools) -> "Paths":
        """`is_sounded` tells, for each option, whether it has any phone."""
        paths = _room(beams.cost.size, beams.option.size)
        return paths.first(_lay_out(beams, word_offsets, is_sounded, paths))

    def first(self, count: int) -> "Paths":
        steps = self.offsets[count]
        own = self.offsets[: count + 1], self.letters[:steps], self.options[:steps]
        return Paths(self.word[:count], *own, self.cost[:count])

    def only(self, chosen: Ints) -> "Paths":
        """Some of the paths, given in order."""
        if len(chosen) == len(self.word):
            return self
        paths = _room(len(chosen), len(self.options))
        _copy(self, chosen, paths)
        return paths.first(len(chosen))

    def winners(self) -> Ints:
        """Each word's cheapest path."""
        return self._leaders(0.0)

    def close_calls(self, lead: float) -> Ints:
        """The paths of the words whose best is less than `lead` ahead of another."""
        return self._leaders(lead)

    def totals(self, values: Floats) -> Floats:
        """The sum along each path of a value for each step."""
        return np.bincount(self.path_of_step(), values, len(self.word)).astype(np.float64)

    def path_of_step(self) -> Ints:
        return np.arange(len(self.word)).repeat(self.offsets[1:] - self.offsets[:-1])

    def _leaders(self, lead: float) -> Ints:
        found = np.empty(len(self.word), np.int64)
        return found[: _find_leaders(self.word, self.cost, lead, found)]


def _room(paths: int, steps: int) -> Paths:
    word, offsets = np.empty(paths, np.int64), np.empty(paths + 1, np.int64)
    return Paths(
        word, offsets, np.empty(steps, np.int64), np.empty(steps, np.int32), np.empty(paths)
    )


@interpretable
@compiled
def _lay_out(beams: Beams, word_offsets: Ints, is_sounded: Bools, paths: Paths) -> int:
    path = step = paths.offsets[0] = 0
    for word in range(len(beams.size)):
        for rank in range(beams.size[word]):
            silence = _SILENCE_COST
            for letter in range(word_offsets[word], word_offsets[word + 1]):
                paths.letters[step], paths.options[step] = letter, beams.option[rank, letter]
                silence *= not is_sounded[beams.option[rank, letter]]
                step += 1
            paths.word[path], paths.cost[path] = word, beams.cost[word, rank] + silence
            path += 1
            paths.offsets[path] = step
    return path


@interpretable
@compiled
def _copy(paths: Paths, chosen: Ints, copies: Paths) -> None:
    step = copies.offsets[0] = 0
    for at in range(len(chosen)):
        path = chosen[at]
        for own in range(paths.offsets[path], paths.offsets[path + 1]):
            copies.letters[step], copies.options[step] = paths.letters[own], paths.options[own]
            step += 1
        copies.word[at], copies.cost[at] = paths.word[path], paths.cost[path]
        copies.offsets[at + 1] = step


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
