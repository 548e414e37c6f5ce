"""The steps of `sieve.py` in instructions that Numba cannot find by itself.

This leans on the internals of Numba and llvmlite, so it is used only after it has passed a trial.
"""

from collections.abc import Callable
from typing import Any, cast

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.cpython.unsafe.numbers import leading_zeros, trailing_zeros
from numba.extending import intrinsic

from lafal.arrays import Ints
from lafal.compiled import compiled
from lafal.engines.pnnr.lanes import BINS, LANES

_BYTE, _INDEX = ir.IntType(8), ir.IntType(32)
_TABLE, _BYTES = ir.VectorType(_BYTE, BINS), ir.VectorType(_BYTE, LANES)


def _call(builder: Any, name: str, *vectors: Any) -> Any:
    kind = ir.FunctionType(vectors[0].type, [vector.type for vector in vectors])
    return builder.call(cgutils.get_or_insert_function(builder.module, kind, name), vectors)


def _lanes(builder: Any, first: Any, second: Any, picks: list[int]) -> Any:
    return builder.shuffle_vector(first, second, ir.VectorType(_INDEX, len(picks))(picks))


def _picked(builder: Any, table: Any, bins: Any) -> Any:
    """`table[bins]`, lane by lane, for any processor."""
    found = _BYTES(None)
    for lane in map(_INDEX, range(LANES)):
        cost = builder.extract_element(table, builder.extract_element(bins, lane))
        found = builder.insert_element(found, cost, lane)
    return found


def _shuffled(builder: Any, table: Any, bins: Any) -> Any:
    """`table[bins]` by AVX2, whose shuffle reads 16 entries and gives 0 for an index above 127."""
    found, lanes = _BYTES(None), list(range(LANES))
    for first, offset in ((0, 112), (16, -16)):
        entries = _lanes(builder, table, table, [*range(first, first + 16)] * 2)
        indexes = builder.add(bins, _BYTES([offset] * LANES))
        low, high = (
            _call(
                builder, "llvm.x86.avx2.pshuf.b", entries, _lanes(builder, indexes, indexes, half)
            )
            for half in (lanes[:32], lanes[32:])
        )
        found = builder.or_(found, _lanes(builder, low, high, lanes))
    return found


def _emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    tables, picks, blocks = (
        context.make_array(kind)(context, builder, value)
        for kind, value in zip(signature.args[:3], arguments[:3], strict=True)
    )
    scale, block, limit = arguments[3:]
    places = builder.extract_value(picks.shape, 0)
    first_table = builder.mul(scale, builder.extract_value(tables.shape, 1))

    def vector(array: Any, kind: Any, row: Any) -> Any:
        start = builder.gep(array.data, [builder.mul(row, row.type(kind.count))])
        return builder.load(builder.bitcast(start, kind.as_pointer()), align=1)

    look_up = _shuffled if "+avx2" in context.codegen().magic_tuple()[2] else _picked
    total = cgutils.alloca_once(builder, _BYTES)
    builder.store(_BYTES(None), total)
    with cgutils.for_range(builder, places) as loop:
        pick = builder.load(builder.gep(picks.data, [loop.index]))
        table = vector(tables, _TABLE, builder.add(first_table, pick))
        bins = vector(blocks, _BYTES, builder.add(builder.mul(block, places), loop.index))
        found = look_up(builder, table, bins)
        builder.store(
            _call(builder, f"llvm.uadd.sat.v{LANES}i8", builder.load(total), found), total
        )
    limits = builder.insert_element(_BYTES(None), builder.trunc(limit, _BYTE), _INDEX(0))
    limits = _lanes(builder, limits, limits, [0] * LANES)
    return builder.bitcast(builder.icmp_unsigned("<=", builder.load(total), limits), block.type)


def _typed(_: Any, tables: Any, picks: Any, blocks: Any, scale: Any, block: Any, limit: Any) -> Any:
    return types.int64(tables, picks, blocks, types.int64, types.int64, types.int64), _emit


sieve = cast(Callable[[Ints, Ints, Ints, int, int, int], int], intrinsic(_typed))


@compiled
def trial(tables: Ints, picks: Ints, blocks: Ints, limit: int) -> tuple[int, int, int]:
    return sieve(tables, picks, blocks, 1, 1, limit), leading_zeros(limit), trailing_zeros(limit)
