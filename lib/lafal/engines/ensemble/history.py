"""What the classes already chosen on one side of a letter tell about it."""

from collections.abc import Iterator

import numpy as np

from lafal.arrays import Bools, Ints
from lafal.engines.common.shards import Shards
from lafal.engines.ensemble.features import Template, running_count


class History:
    def __init__(self, shards: Shards, vowels: Bools) -> None:
        names, sound = np.unique(shards.classes, return_inverse=True)
        sounded = np.array([bool(name) for name in shards.classes])
        # Which shards count, how many of the nearest are taken, and what is told of each.
        self._kinds = (
            (np.ones_like(sounded), 2, np.arange(len(sound)), len(sound)),
            (sounded, 3, sound, len(names)),
            (sounded & vowels[shards.letter_numbers], 3, sound, len(names)),
        )

    def templates(
        self, chosen: Ints, start: Ints, end: Ints, letters: Ints, leftward: bool
    ) -> Iterator[Template]:
        """For some `letters`, each in a word at `start:end` of the shards `chosen`."""
        for counted, depth, value, size in self._kinds:
            marked = counted[chosen]
            count, values = running_count(marked), np.append(value[chosen[marked]] + 1, 0)
            nearest = count[letters] - 1 if leftward else count[letters + 1]
            available = nearest + 1 - count[start] if leftward else count[end] - nearest
            for step in range(depth):
                at = nearest - step if leftward else nearest + step
                yield values.take(at, mode="clip") * (available > step), size + 1
