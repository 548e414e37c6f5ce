"""Lays out patterns and costs in the arrays that the search reads."""

from collections.abc import Sequence

import numpy as np

from lafal.arrays import Floats, Ints, offsets_of, spans
from lafal.engines.common.interface import Buffers, Tables, refusing_damage
from lafal.engines.common.patterns import context_rows
from lafal.engines.common.shards import Shards, shard_name
from lafal.engines.pnnr.distances import PLAIN_DISTANCE, context_weights, symbol_distance
from lafal.engines.pnnr.search import BINS, COST_BITS, LANES, SHIFTS
from lafal.languages.description import LetterGroups

_ANY_BIN = BINS - 1  # holds no symbol and costs nothing


@refusing_damage()
def pattern_buffers(tables: Tables, groups: LetterGroups | None, p: float, window: int) -> Buffers:
    """What `search.Patterns` is made from."""
    shards = Shards(tables)
    # A letter with one class is never searched, so its shard stays unread.
    contested = np.diff(shards.first_shard)[shards.letter_numbers] > 1
    contexts = [
        shards.numbered(context_rows(tables[shard_name(shard)], window))
        if needed
        else np.empty((0, window), np.uint16)
        for shard, needed in enumerate(contested)
    ]
    rows, first_row = np.concatenate(contexts), offsets_of(list(map(len, contexts)))
    bins = _binned(rows, len(shards.symbols))
    metric = _metric(shards.symbols, groups, context_weights(p, window), bins)
    return {**shards.buffers, **_laid_out(rows, first_row, bins), **metric}


def _binned(rows: Ints, symbols: int) -> Ints:
    """Each symbol's bin. The sieve cannot tell a bin's symbols apart, so only rare ones share."""
    counts = np.bincount(rows[::8, :6].ravel(), minlength=symbols) + 1
    bins, load = np.zeros(symbols, np.uint8), np.zeros(_ANY_BIN, np.int64)
    for symbol in np.argsort(-counts, kind="stable"):
        bins[symbol] = load.argmin()
        load[bins[symbol]] += counts[symbol]
    return bins


def sort_keys(rows: Ints, symbols: int) -> Ints:
    """As much of each row as fits one number, leaving room above for one more symbol."""
    bits = symbols.bit_length()
    keys = np.zeros(len(rows), np.int64)
    for place in range(min(rows.shape[1], 63 // bits - 1)):
        keys <<= bits
        keys |= rows[:, place]
    return keys


def _laid_out(rows: Ints, first_row: Ints, bins: Ints) -> Buffers:
    blocks, first_block = _in_lanes(bins[rows], first_row)
    shared = np.where(blocks.min(axis=2) == blocks.max(axis=2), blocks[:, :, 0], _ANY_BIN)
    summaries, first_summary = _in_lanes(shared, first_block)
    return {
        "patterns.rows": rows,  # contexts, as symbol numbers
        "patterns.keys": sort_keys(rows, len(bins)),  # ascending within a shard
        "patterns.block": blocks,  # [block, place, row]: bins
        # [group of blocks, place, block]: the bin that a block's rows share, if any
        "patterns.summary": summaries,
        "patterns.first_row": first_row,  # for each shard
        "patterns.first_block": first_block,
        "patterns.first_summary": first_summary,
    }


def _metric(
    symbols: Sequence[str], groups: LetterGroups | None, weights: Floats, bins: Ints
) -> Buffers:
    """What one symbol costs in place of another, as integers."""
    if groups:
        distances = np.array([[symbol_distance(a, b, groups) for b in symbols] for a in symbols])
    else:  # One row serves every symbol, however large the script.
        distances = np.full((1, len(symbols)), PLAIN_DISTANCE)
    kind = (np.arange(len(symbols)) % len(distances)).astype(np.uint16)
    unit = weights.max() * distances.max() / 2**COST_BITS
    cost = np.rint(weights[:, None, None] * distances / unit).astype(np.int64)
    least = [cost[:, :, bins == own].min(axis=2, initial=2**COST_BITS) for own in range(BINS)]
    floors = np.stack(least, axis=2)[:, kind]
    floors[:, np.arange(len(symbols)), bins] = floors[:, :, _ANY_BIN] = 0
    tables = [
        np.minimum(floors >> shift, 255).astype(np.uint8).reshape(-1, BINS) for shift in SHIFTS
    ]
    return {
        "metric.kind": kind,  # of each symbol
        "metric.cost": cost.ravel(),  # [place, kind of the query's symbol, any other symbol]
        # [shift, place and the query's symbol, bin]: no symbol in the bin costs less
        "metric.tables": np.array(tables),
        "metric.unit": np.array([unit]),  # the distance that 1 stands for
    }


def _in_lanes(rows: Ints, first_row: Ints) -> tuple[Ints, Ints]:
    """Each shard's rows as [block, place, lane], its last row filling up its last block."""
    blocks = (np.diff(first_row) + LANES - 1) // LANES
    last = np.repeat(first_row[1:] - 1, blocks * LANES)
    padded = rows[np.minimum(spans(first_row[:-1], blocks * LANES), last)]
    memory = np.empty(padded.size + LANES, np.uint8)  # Vectors load faster from aligned addresses.
    lanes = memory[-memory.ctypes.data % LANES :][: padded.size].reshape(-1, rows.shape[1], LANES)
    lanes[:] = padded.reshape(-1, LANES, rows.shape[1]).transpose(0, 2, 1)
    return lanes, offsets_of(blocks)
