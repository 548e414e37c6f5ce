cimport cython
from libc.stdint cimport uint32_t

from lafal.text.buffer cimport Buffer

cdef extern from *:
    """
    #ifndef __GNUC__
    #define __builtin_prefetch(address)
    #endif
    """
    # In a large text most time goes in waiting for memory, so loops ask for it some steps ahead.
    void prefetch "__builtin_prefetch" (const void* address) noexcept

cdef struct Slot:
    uint32_t digest, number  # Number 0 marks a free one.


@cython.final
cdef class StringTable:
    cdef Buffer _entries, _slots, _key
    cdef Py_ssize_t count, _record_size, _mask

    cdef uint32_t number(self, const char* key, Py_ssize_t size, uint32_t digest) except 0
    cdef uint32_t number_of(self, str text, Py_ssize_t start, Py_ssize_t end) except 0
    cdef str string(self, uint32_t number)
    cdef int tell(self, uint32_t number, Buffer news) except -1
    cdef uint32_t hear(self, Buffer news) except 0
    cdef int _grow(self) except -1

    cdef inline Slot* home(self, Py_ssize_t digest) noexcept:
        return <Slot*>self._slots.data + (digest & self._mask)

    cdef inline void* record(self, uint32_t number) noexcept:
        """It moves when a string is added."""
        return self._entries.data + 8 * <Py_ssize_t>number

    cdef inline uint32_t* _size(self, uint32_t number) noexcept:
        return <uint32_t*>(<char*>self.record(number) + self._record_size)

    cdef inline Py_ssize_t size(self) noexcept:
        return self._entries.size + self._slots.size
