"""What a word's root tells about a letter: where it lies, and how its relatives sound it."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from lafal.arrays import Ints, least_in_runs, numbers_in, spans
from lafal.engines.common.shards import Options
from lafal.engines.ensemble.features import Focus, Template, capped, hashed
from lafal.lexicon.spellings import Stems


class Places(NamedTuple):
    """One row for each root that a letter may lie in."""

    letter: Ints  # position in the focus
    key: Ints  # the root and the place in it; a shard's number is added to it
    likeliest: Ints  # 1 for the word's first split, else 0


class Votes(NamedTuple):
    """How often a place in a root took a shard in training: by first splits, and by any."""

    key: Ints
    likeliest: Ints
    any: Ints

    @classmethod
    def tallied(cls, places: Places, shards: Ints) -> "Votes":
        keys, row = np.unique(places.key + shards[places.letter], return_inverse=True)
        tallies = (np.bincount(row, weight, len(keys)) for weight in (places.likeliest, None))
        return cls(keys, *(tally.astype(np.int32) for tally in tallies))

    @classmethod
    def of_table(cls, table: pa.Table) -> "Votes":
        return cls._make(map(numbers_in, table.columns))


def places_in_roots(focus: Focus, stems: Stems) -> Places:
    first, sizes = _splits(focus, stems)
    row, letter = spans(first, sizes), np.repeat(np.arange(len(first)), sizes)
    place = (focus.letters - focus.start)[letter]
    inside = (place >= stems.start[row]) & (place < stems.end[row])
    key = stems.root[row].astype(np.int64) << 8 | place - stems.start[row] + stems.lost[row]
    likeliest = (row == first[letter]).astype(np.int64)
    return Places(letter[inside], key[inside] << 24, likeliest[inside])


def vote_templates(
    places: Places, votes: Votes, options: Options, shards: int, own: Ints | None
) -> Iterator[Template]:
    """The option that relatives favour, and its lead. In training a letter's `own` vote is left
    out, or the network would learn to trust a word's own entry."""
    asked, option = options.of(places.letter)
    place = np.repeat(np.arange(len(places.key)), np.diff(asked.starts))
    keys = places.key[place] + asked.shards
    row = np.searchsorted(votes.key, keys)
    found = np.append(votes.key, -1)[row] == keys
    is_own = 0 if own is None else asked.shards == own[places.letter[place]]
    for tally, counts in ((votes.likeliest, places.likeliest[place]), (votes.any, 1)):
        weights = (np.append(tally, 0)[row] * found - is_own) * counts
        against = -np.bincount(option, weights, len(options.shards)).astype(np.float64)
        best = least_in_runs(against, options.starts)
        most = against[best]
        against[best] = 0
        lead = np.minimum.reduceat(against, options.starts[:-1]) - most
        yield (
            (options.shards[best] * 3 + np.minimum(lead, 3).astype(np.int64)) * (lead > 0),
            3 * shards + 1,
        )


def root_templates(focus: Focus, stems: Stems) -> Iterator[Template]:
    """From the likeliest split; a word with none is its own root."""
    first, sizes = _splits(focus, stems)
    known = sizes > 0
    start, end, lost = (np.append(column, 0)[first] * known for column in stems[2:])
    start, end = focus.start + start, np.where(known, focus.start + end, focus.end)
    letters, vowels = focus.letters, focus.vowels_up_to
    zone = (letters >= start).astype(np.int64) + (letters >= end)
    inside = zone == 1
    yield known * 3 + zone, 6
    yield capped((letters - start + lost + 1) * inside, 9)
    yield capped((end - letters) * inside, 10)
    ending = [focus.at(end - letters - back) * inside for back in (1, 2, 3)]
    for symbol in (*ending, focus.at(start - letters) * inside):
        yield symbol, focus.symbols
    yield hashed(*ending[:2])
    before, after = vowels[letters] - vowels[start], vowels[end] - vowels[letters + 1]
    yield (1 + np.clip(before, 0, 3) * 5 + np.clip(after, 0, 4)) * inside, 21


def _splits(focus: Focus, stems: Stems) -> tuple[Ints, Ints]:
    """For each letter, its word's first row of `stems` and how many it has."""
    first = np.searchsorted(stems.word, focus.word)
    return first, np.searchsorted(stems.word, focus.word, "right") - first
