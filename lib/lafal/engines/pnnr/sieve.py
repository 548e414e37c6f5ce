"""Rules out 64 patterns at a time. These plain steps serve wherever `vector_sieve.py` cannot."""

import logging
from functools import cache
from typing import Any

import numpy as np

from lafal.arrays import Ints
from lafal.compiled import replaceable
from lafal.engines.pnnr.lanes import BINS, LANES


def _faster(name: str) -> Any:
    return getattr(_vector_steps(), name, None)


@replaceable(_faster)
def sieve(tables: Ints, picks: Ints, blocks: Ints, scale: int, block: int, limit: int) -> int:
    """A bit for each lane of a block whose costs, summed as bytes, are within `limit`."""
    passed = 0
    for lane in range(LANES):
        total = 0
        for place in range(len(picks)):
            total += tables[scale, picks[place], blocks[block, place, lane]]
        if min(total, 255) <= limit:
            passed |= 1 << lane
    return passed


@replaceable(_faster)
def leading_zeros(bits: int) -> int:
    """Of a number that is not negative."""
    count = 64
    while bits:
        bits, count = bits >> 1, count - 1
    return count


@replaceable(_faster)
def trailing_zeros(bits: int) -> int:
    """Of a number that is not 0."""
    count = 0
    while not bits >> count & 1:
        count += 1
    return count


@cache
def _vector_steps() -> object:
    """Their module, if this Numba compiles them and they agree with the plain ones."""
    random = np.random.default_rng(0)
    tables = random.integers(100, size=(2, 3, BINS), dtype=np.uint8)
    blocks = random.integers(BINS, size=(2, 3, LANES), dtype=np.uint8)
    picks, limit = np.arange(3), 152
    totals = tables[1, picks[:, None], blocks[1]].sum(axis=0)
    expected = np.packbits(totals <= limit, bitorder="little").view("<i8")[0], 56, 3
    try:
        from lafal.engines.pnnr import vector_sieve

        if vector_sieve.trial(tables, picks, blocks, limit) == expected:
            return vector_sieve
        cause = "they give wrong results"
    except Exception as error:  # A change in Numba's internals may raise anything.
        cause = f"{type(error).__name__}: {str(error).strip()[:80]!r}"
    logging.getLogger(__name__).warning(
        "this Numba cannot build PNNR's vector instructions (%s), so its search is slower; "
        "the answers are the same",
        cause,
    )
    return None
