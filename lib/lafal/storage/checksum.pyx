"""A checksum at the speed of memory, so that checking a mapped model hardly delays its opening."""

from libc.stdint cimport uint64_t
from libc.string cimport memcpy

cdef enum:
    LANES = 8


def checksum(const unsigned char[::1] data not None):
    """Every step can be undone, so damage within one aligned word always shows."""
    cdef uint64_t[LANES] lanes = [1, 2, 3, 4, 5, 6, 7, 8]
    cdef uint64_t[LANES] words
    cdef uint64_t total = len(data)
    cdef Py_ssize_t at, lane, whole = len(data) - len(data) % sizeof(words)
    for at in range(whole // (8 * <int>LANES)):
        memcpy(words, &data[at * 8 * <int>LANES], sizeof(words))
        for lane in range(LANES):
            lanes[lane] = _mixed(lanes[lane], words[lane])
    for lane in range(LANES):
        total = _mixed(total, lanes[lane])
    for at in range(whole, len(data)):
        total = _mixed(total, data[at])
    return total


cdef inline uint64_t _mixed(uint64_t state, uint64_t word) noexcept:
    state = (state ^ word) * 0x9E3779B97F4A7C15ULL
    return state ^ state >> 32
