# cython: infer_types=True
"""Numbers distinct strings, without making an object of any."""

cimport cython
from libc.stdint cimport UINT32_MAX
from libc.string cimport memcmp, memcpy, memset

from lafal.storage.strings cimport digest_of


@cython.final
cdef class StringTable:
    """A hash table. Each entry is a record for the caller, at first all zeros, then the size of
    its string and that string in UTF-8. Its number says where it lies."""

    def __cinit__(self, Py_ssize_t record_size):
        self._entries, self._slots, self._key, self._mask = Buffer(), Buffer(), Buffer(), 7
        self._record_size = (record_size + 3) // 4 * 4
        memset(self._entries.extend(8), 0, 8)
        self._grow()

    cdef uint32_t number(self, const char* key, Py_ssize_t size, uint32_t digest) except 0:
        cdef Py_ssize_t at = digest, room = (self._record_size + 4 + size + 7) // 8 * 8
        cdef uint32_t* stored
        while self.home(at).number:
            if self.home(at).digest == digest:
                stored = self._size(self.home(at).number)
                if stored[0] == size and not memcmp(stored + 1, key, size):
                    return self.home(at).number
            at += 1
        if self._entries.size + room > UINT32_MAX:
            raise MemoryError
        cdef uint32_t number = self._entries.size // 8
        memset(self._entries.extend(room), 0, room)
        self._size(number)[0] = size
        memcpy(self._size(number) + 1, key, size)
        self.home(at)[0] = Slot(digest, number)
        self.count += 1
        if 2 * self.count > self._mask:
            self._grow()
        return number

    cdef uint32_t number_of(self, str text, Py_ssize_t start, Py_ssize_t end) except 0:
        self._key.size = 0
        self._key.add_text(text, start, end)
        key, size = self._key.data, self._key.size
        return self.number(key, size, digest_of(key, size))

    cdef str string(self, uint32_t number):
        stored = self._size(number)
        return (<char*>(stored + 1))[: stored[0]].decode("utf-8", "surrogatepass")

    cdef int tell(self, uint32_t number, Buffer news) except -1:
        """Writes a string for another table to `hear`."""
        return news.add(self._size(number), 4 + self._size(number)[0])

    cdef uint32_t hear(self, Buffer news) except 0:
        cdef uint32_t size
        memcpy(&size, news.take(4), 4)
        key = news.take(size)
        return self.number(key, size, digest_of(key, size))

    cdef int _grow(self) except -1:
        cdef Buffer old = self._slots, new = Buffer()
        cdef Py_ssize_t at, size = 2 * (self._mask + 1) * sizeof(Slot)
        cdef Slot slot
        memset(new.extend(size), 0, size)
        self._slots, self._mask = new, 2 * self._mask + 1
        for slot in (<Slot*>old.data)[: old.size // sizeof(Slot)]:
            at = slot.digest
            while slot.number and self.home(at).number:
                at += 1
            if slot.number:
                self.home(at)[0] = slot
        return 0
