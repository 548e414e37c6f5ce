"""How the words of one root sound each of its letters."""

import numpy as np
import pyarrow as pa

from lafal.arrays import Ints, numbers_in, spans
from lafal.engines.common.interface import Buffers
from lafal.engines.ensemble.features import PLACE_BITS, SHARD_BITS
from lafal.lexicon.spellings import Spellings, Stems
from lafal.limits import MAX_LEXICON_ENTRIES


def vote_buffers(table: pa.Table) -> Buffers:
    """Root `r` has the votes from `first[r]` to `first[r + 1]`, each with two counts: by likeliest
    splits, and by any."""
    key, *counts = map(numbers_in, table.columns)
    roots = key >> PLACE_BITS + SHARD_BITS
    first = np.searchsorted(roots, np.arange(min(roots.max(initial=-1), MAX_LEXICON_ENTRIES) + 2))
    return {"votes.first": first, "votes.keys": key, "votes.counts": np.column_stack(counts)}


def vote_table(words: Spellings, stems: Stems, letters: Ints, shards: Ints) -> pa.Table:
    """How often a place in a root took a shard, counted over some letters and their `shards`."""
    owner, root, start, end, lost = map(np.asarray, stems)
    word = words.word_of_letter()[letters]
    first = np.searchsorted(owner, word)
    sizes = np.searchsorted(owner, word, "right") - first
    split, letter = spans(first, sizes), np.repeat(np.arange(len(letters)), sizes)
    place = (letters - words.offsets[word])[letter]
    inside = (place >= start[split]) & (place < end[split])
    in_root = place - start[split] + lost[split]
    keys = (root[split].astype(np.int64) << PLACE_BITS | in_root) << SHARD_BITS
    keys, row = np.unique((keys | shards[letter])[inside], return_inverse=True)
    weights = {"likeliest": (split == first[letter])[inside], "any": None}
    counts = {
        name: np.bincount(row, own, len(keys)).astype(np.int32) for name, own in weights.items()
    }
    return pa.table({"key": keys, **counts})
