"""Bytes that grow at their end: text on its way out, or an array of records."""

cimport cython
from cpython.bytearray cimport PyByteArray_Resize


@cython.final
cdef class Buffer:
    """Only other native modules can use it."""

    def __cinit__(self, bytes content not None=b""):
        self._store = bytearray()
        self.add(<char*>content, len(content))

    def __reduce__(self):
        return Buffer, (self.data[: self.size],)

    cdef int _grow(self, Py_ssize_t more) except -1:
        cdef Py_ssize_t room = max(2 * self._room, self.size + more + 1, 400)
        PyByteArray_Resize(self._store, room)
        self.data, self._room = self._store, room
        return 0

    cdef object view(self):
        return memoryview(self._store)[: self.size]
