"""What the classes already chosen on one side of a letter tell about it."""

from typing import NamedTuple

import numpy as np

from lafal.arrays import Bools, Ints, offsets_of
from lafal.compiled import compiled, composite, inlined, interpretable
from lafal.engines.common.shards import Shards
from lafal.engines.ensemble.describer import Described
from lafal.engines.ensemble.network import Visits
from lafal.engines.ensemble.paths import Paths

# The sides of a letter. Numba would compile a loop again for each plain number.
LEFT, RIGHT = np.array([-1, 1], np.int64)
# Where the templates start for the nearest two shards, three sounds and three vowel sounds.
_KINDS = (0, 2, 5, 8)


class History(NamedTuple):
    """The templates that follow a letter's own in the networks that read one side."""

    values: Ints  # [kind, shard]: what is told of a shard, or 0 if that kind passes over it
    first_features: Ints  # of each template, and then the count of all features

    @classmethod
    def of(cls, shards: Shards, vowels: Bools, first_feature: int) -> "History":
        names, sound = np.unique(shards.classes, return_inverse=True)
        sounds = (sound + 1) * np.array([bool(name) for name in shards.classes])
        values = [np.arange(len(sound)) + 1, sounds, sounds * vowels[shards.letter_numbers]]
        sizes = [*[len(sound) + 1] * 2, *[len(names) + 1] * 6]
        return cls(np.array(values, np.int64), offsets_of(sizes) + first_feature)


@composite
def visits_of(
    history: History, batch: Described, offsets: Ints, paths: Paths, side: int
) -> tuple[Visits, Ints]:
    """Each time that a path passes a doubtful letter, and which path it is. `offsets` are the
    words'. The visits are in order of letter, with like histories in a row, to be weighed once."""
    room = len(paths.shards)
    letter, option = np.empty(room, np.int64), np.empty(room, np.int64)
    rows, path = np.empty((room, _KINDS[-1]), np.int32), np.empty(room, np.int64)
    count = _list_visits(history, batch, offsets, paths, side, Visits(letter, rows, option), path)
    return Visits(letter[:count], rows[:count], option[:count]), path[:count]


@interpretable
@compiled
def _list_visits(
    history: History,
    batch: Described,
    offsets: Ints,
    paths: Paths,
    side: int,
    visits: Visits,
    path_of_visit: Ints,
) -> int:
    count = example = first_path = 0
    while first_path < len(paths.word):
        word, end_path = paths.word[first_path], first_path + 1
        while end_path < len(paths.word) and paths.word[end_path] == word:
            end_path += 1
        while example < len(batch.doubtful) and batch.doubtful[example] < offsets[word + 1]:
            place, first_visit = batch.doubtful[example] - offsets[word], count
            for path in range(first_path, end_path if place >= 0 else 0):
                start, end = paths.offsets[path], paths.offsets[path + 1]
                _look_aside(history, paths.shards, start, end, start + place, side, visits, count)
                option = batch.examples.starts[example]
                while batch.examples.shards[option] != paths.shards[start + place]:
                    option += 1
                visits.letter[count], visits.option[count] = example, option
                path_of_visit[count] = path
                _join_its_like(visits, path_of_visit, first_visit, count)
                count += 1
            example += 1
        first_path = end_path
    return count


@inlined
def _look_aside(
    history: History,
    chosen: Ints,
    start: int,
    end: int,
    at: int,
    side: int,
    visits: Visits,
    visit: int,
) -> None:
    for kind in range(len(_KINDS) - 1):
        other = at + side
        for template in range(_KINDS[kind], _KINDS[kind + 1]):
            value = 0
            while not value and start <= other < end:
                value, other = history.values[kind, chosen[other]], other + side
            visits.history[visit, template] = history.first_features[template] + value


@inlined
def _join_its_like(visits: Visits, path: Ints, first: int, new: int) -> None:
    """Moves the newest visit back, to just after the last one that has the same history."""
    rows, like = visits.history, new - 1
    while like >= first:
        differences = 0
        for template in range(rows.shape[1]):
            differences |= rows[like, template] ^ rows[new, template]
        if not differences:
            break
        like -= 1
    for at in range(new, like + 1 if like >= first else new, -1):
        path[at], path[at - 1] = path[at - 1], path[at]
        visits.option[at], visits.option[at - 1] = visits.option[at - 1], visits.option[at]
        for template in range(rows.shape[1]):
            rows[at, template], rows[at - 1, template] = rows[at - 1, template], rows[at, template]
