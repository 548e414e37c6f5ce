"""How the words of one root sound each of its letters."""

from typing import NamedTuple

import numpy as np
import pyarrow as pa

from lafal.arrays import Ints, numbers_in, spans
from lafal.lexicon.spellings import Spellings, Stems

# A vote's key is a root, then a place in it, then a shard.
PLACE_BITS, SHARD_BITS = 8, 24


class VoteIndex(NamedTuple):
    """The table of `vote_table`. Root `r` has the rows from `first[r]` to `first[r + 1]`."""

    first: Ints
    key: Ints
    counts: Ints  # [row, by likeliest splits or by any]

    @classmethod
    def of(cls, table: pa.Table | None) -> "VoteIndex":
        if table is None or not len(table):
            return cls(np.zeros(1, np.int64), np.zeros(0, np.int64), np.zeros((0, 2), np.int32))
        key, *counts = map(numbers_in, table.columns)
        roots = key >> PLACE_BITS + SHARD_BITS
        return cls(np.searchsorted(roots, np.arange(roots[-1] + 2)), key, np.column_stack(counts))


def vote_table(words: Spellings, stems: Stems, letters: Ints, shards: Ints) -> pa.Table:
    """How often a place in a root took a shard, counted over some letters and their `shards`."""
    word = words.word_of_letter()[letters]
    first = np.searchsorted(stems.word, word)
    sizes = np.searchsorted(stems.word, word, "right") - first
    split, letter = spans(first, sizes), np.repeat(np.arange(len(letters)), sizes)
    place = (letters - words.offsets[word])[letter]
    inside = (place >= stems.start[split]) & (place < stems.end[split])
    in_root = place - stems.start[split] + stems.lost[split]
    keys = (stems.root[split].astype(np.int64) << PLACE_BITS | in_root) << SHARD_BITS
    keys, row = np.unique((keys | shards[letter])[inside], return_inverse=True)
    weights = {"likeliest": (split == first[letter])[inside], "any": None}
    counts = {
        name: np.bincount(row, own, len(keys)).astype(np.int32) for name, own in weights.items()
    }
    return pa.table({"key": keys, **counts})
