# cython: infer_types=True
"""Strings in flat arrays, which can be mapped from a file and used as they lie."""

cimport cython
from cpython.unicode cimport PyUnicode_AsUTF8AndSize, PyUnicode_DecodeUTF8
from libc.stdint cimport uint32_t
from libc.string cimport memcmp

from lafal.native cimport Readied

from array import array
from itertools import accumulate

cdef struct Slot:
    uint32_t digest, row  # Rows count from 1 here, and 0 marks a free slot.


def string_buffers(name, strings):
    """For `Strings(buffers, name)`."""
    encoded = [(text or "").encode() for text in strings]
    starts = array("I", accumulate(map(len, encoded), initial=0))
    return {f"{name}.text": b"".join(encoded), f"{name}.starts": starts}


def index_buffers(name, keys):
    """For `Index(buffers, name)`, and for `Strings` too."""
    cdef Py_ssize_t row, slot, count = 1 << (2 * len(keys)).bit_length()
    cdef bytearray table = bytearray(sizeof(Slot) * count)
    cdef Slot* slots = <Slot*><char*>table
    cdef bytes key, last = None
    for row, text in enumerate(keys):
        key = text.encode()
        if key != last:
            digest, last = digest_of(key, len(key)), key
            slot = digest & (count - 1)
            while slots[slot].row:
                slot = (slot + 1) & (count - 1)
            slots[slot] = Slot(digest, row + 1)
    return {**string_buffers(name, keys), f"{name}.slots": table}


@cython.final
cdef class Strings(Readied):
    """A column, with an empty string for None. A row is checked when it is used, so that opening
    reads nothing."""

    cdef const char* text
    cdef const uint32_t* starts
    cdef Py_ssize_t size, rows

    def __cinit__(self, buffers, prefix=""):
        self.size, self.rows = self.count(".text", 1), max(self.count(".starts", 4) - 1, 0)
        self.text = <const char*>self.array(".text", 1, self.size)
        self.starts = <const uint32_t*>self.array(".starts", 4, self.rows + 1)

    def __len__(self):
        return self.rows

    def __getitem__(self, Py_ssize_t row):
        if not 0 <= row < self.rows:
            raise IndexError(row)
        size = self.size_of(row)
        return PyUnicode_DecodeUTF8(self.text + self.starts[row], size, "replace")

    cdef inline Py_ssize_t size_of(self, Py_ssize_t row) except -1:
        if not (row < self.rows and self.starts[row] <= self.starts[row + 1] <= self.size):
            self.require(False, ".starts")
        return self.starts[row + 1] - self.starts[row]


@cython.final
cdef class Index(Readied):
    """Like a dictionary from each key to the first of its rows, which stand together."""

    cdef Strings keys
    cdef const Slot* slots
    cdef Py_ssize_t slot_count

    def __cinit__(self, buffers, prefix=""):
        self.keys, self.slot_count = Strings(buffers, prefix), self.count(".slots", sizeof(Slot))
        self.slots = <const Slot*>self.array(".slots", sizeof(Slot), self.slot_count)

    def __contains__(self, key):
        return self.row(key) >= 0

    def __getitem__(self, key):
        if key not in self:
            raise KeyError(key)
        return self.row(key)

    def __iter__(self):
        keys = list(self.keys)
        return iter([keys[at] for at in range(len(keys)) if not at or keys[at] != keys[at - 1]])

    def get(self, key):
        row = self.row(key)
        return None if row < 0 else row

    cdef Py_ssize_t row(self, key) except -2:
        cdef Py_ssize_t size, row, step
        cdef const char* text
        try:
            text = PyUnicode_AsUTF8AndSize(key, &size)
        except UnicodeEncodeError:  # No key holds a lone surrogate.
            return -1
        cdef uint32_t digest = digest_of(text, size)
        cdef Slot slot
        for step in range(self.slot_count):
            slot = self.slots[(digest + step) & (self.slot_count - 1)]
            row = <Py_ssize_t>slot.row - 1
            if row < 0 or (
                slot.digest == digest
                and self.keys.size_of(row) == size
                and not memcmp(self.keys.text + self.keys.starts[row], text, size)
            ):
                return row
        return -1
