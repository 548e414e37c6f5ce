cimport cython
from cpython.unicode cimport PyUnicode_DATA
from libc.string cimport memcpy

cdef extern from "Python.h":
    bint PyUnicode_IS_ASCII(object text)


@cython.final
cdef class Buffer:
    cdef bytearray _store
    cdef char* data
    cdef Py_ssize_t size, taken, _room

    cdef int _grow(self, Py_ssize_t more) except -1
    cdef object view(self)

    cdef inline char* extend(self, Py_ssize_t more) except NULL:
        """Where the new bytes are to be written. Earlier pointers are no longer valid."""
        if more >= self._room - self.size:
            self._grow(more)
        self.size += more
        return self.data + self.size - more

    cdef inline int add(self, const void* source, Py_ssize_t size) except -1:
        memcpy(self.extend(size), source, size)
        return 0

    cdef inline const char* take(self, Py_ssize_t size) except NULL:
        """The next bytes, in the order that they were added."""
        if not 0 <= size <= self.size - self.taken:
            raise IndexError(size)
        self.taken += size
        return self.data + self.taken - size

    cdef inline int add_character(self, unsigned int code) except -1:
        """In UTF-8, which here holds lone surrogates too."""
        if code < 0x80:
            self.extend(1)[0] = code
            return 0
        cdef int at, size = 2 + (code >= 0x800) + (code >= 0x10000)
        cdef char* target = self.extend(size)
        for at in range(size - 1, 0, -1):
            target[at] = 0x80 | code & 0x3F
            code >>= 6
        target[0] = 0xF00 >> size | code
        return 0

    cdef inline int add_text(self, str text, Py_ssize_t start, Py_ssize_t end) except -1:
        cdef Py_ssize_t at
        if 0 <= start <= end <= len(text) and PyUnicode_IS_ASCII(text):
            return self.add(<char*>PyUnicode_DATA(text) + start, end - start)
        for at in range(start, end):
            self.add_character(<Py_UCS4>text[at])
        return 0
