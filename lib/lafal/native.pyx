"""What the native modules share: checked arrays that come from a model, and memory to work in."""

from cpython.buffer cimport PyBuffer_IsContiguous
from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize
from cpython.memoryview cimport PyMemoryView_GET_BUFFER
from cpython.pyport cimport PY_SSIZE_T_MAX
from libc.stdint cimport int64_t
from libc.stdlib cimport free, realloc

from lafal.errors import damaged_part

cdef int64_t NOTHING = 0  # what an empty array points at


cdef class Readied:
    """A part of a model that works on flat arrays, which it reads in place and never writes.

    The arrays may come from a damaged file, and native code does not check an index when it uses
    one. So a subclass checks, as it is made, every size and every number that serves as an index.
    """

    def __cinit__(self, buffers, str prefix not None=""):
        self.buffers, self.prefix, self.views = buffers, prefix, []

    def __reduce__(self):
        own = {name: bytes(memoryview(self.buffers[name])) for name in self.buffers}
        return type(self), (own, self.prefix)

    cdef Py_ssize_t count(self, str name, Py_ssize_t itemsize) except -1:
        """How many items an array holds. The count fits 32 bits."""
        self.require(self.prefix + name in self.buffers, name)
        count = memoryview(self.buffers[self.prefix + name]).nbytes // itemsize
        self.require(count < 2**31 - 1, name)
        return count

    cdef const void* array(self, str name, Py_ssize_t itemsize, Py_ssize_t count) except NULL:
        """An array of just so many items. It lasts as long as this object."""
        self.require(self.count(name, itemsize) == count, name)
        self.views.append(memoryview(self.buffers[self.prefix + name]))
        cdef Py_buffer* view = PyMemoryView_GET_BUFFER(self.views[-1])
        self.require(view.len == count * itemsize and PyBuffer_IsContiguous(view, b"C"), name)
        if not count:
            return &NOTHING
        self.require(<size_t>view.buf % min(itemsize & -itemsize, 8) == 0, name)
        return view.buf

    cdef const int64_t* offsets(self, str name, Py_ssize_t runs, Py_ssize_t total) except NULL:
        """Where each of some runs starts among `total` items, then where the last one ends."""
        self.require(runs >= 0, name)
        cdef const int64_t* offsets = <const int64_t*>self.array(name, 8, runs + 1)
        cdef Py_ssize_t at
        cdef bint holds = offsets[0] == 0 and offsets[runs] == total
        for at in range(runs):
            holds &= offsets[at] <= offsets[at + 1]
        self.require(holds, name)
        return offsets

    cdef int require(self, bint holds, str name) except -1:
        if not holds:
            raise damaged_part(f"array {self.prefix}{name}")
        return 0


cdef class Column:
    """An array that can grow without the interpreter's lock."""

    def __cinit__(self, Py_ssize_t itemsize):
        self.itemsize = itemsize

    def __dealloc__(self):
        free(self.data)

    cdef void* extend(self, Py_ssize_t count) except NULL nogil:
        """Adds some unset items, and points at the first. Earlier ones may move."""
        cdef Py_ssize_t room = 2 * (self.size + count) + 16
        cdef void* moved
        if self.size + count >= self.room:
            moved = realloc(self.data, room * self.itemsize)
            if not moved:
                with gil:
                    raise MemoryError
            self.data, self.room = <char*>moved, room
        self.size += count
        return self.data + (self.size - count) * self.itemsize

    cdef object view(self, str format):
        """A copy for Python."""
        copy = PyBytes_FromStringAndSize(self.data, self.size * self.itemsize)
        return memoryview(copy).cast(format)


cdef void* scratch(list held, Py_ssize_t itemsize, Py_ssize_t count) except NULL:
    """Unset memory that lasts as long as `held`. Each call has its own, so threads share none."""
    if count > PY_SSIZE_T_MAX // max(itemsize, 1):
        raise MemoryError
    held.append(PyBytes_FromStringAndSize(NULL, itemsize * count))
    return PyBytes_AS_STRING(held[-1])
