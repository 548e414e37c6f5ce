cimport cython
from libc.stdint cimport uint32_t

from lafal.text.buffer cimport Buffer
from lafal.text.string_table cimport prefetch
from lafal.text.vocabulary cimport Vocabulary, Word

# In a gap between tokens, pads what readers see as shorter than it is, such as `&quot;`.
cdef enum:
    HIDDEN = 0

# Where a spoken word stands. The words of one token follow each other.
cdef struct Place:
    uint32_t word  # its number in the vocabulary
    int start, end  # of its token in the line
    int size  # how many words the token has
    bint after_hyphen


@cython.final
cdef class SpokenText:
    cdef readonly list lines
    cdef list shown  # the lines, with their gaps as readers see them
    cdef Vocabulary vocabulary
    cdef Buffer _places, _line_ends
    cdef Py_ssize_t count  # of the places

    cdef int end_line(self, str shown) except -1
    cdef int flag(self, Py_ssize_t token) noexcept
    cpdef list features(self, Py_ssize_t line, Py_ssize_t at)
    cdef list _neighbours(self, Py_ssize_t at, Py_ssize_t stop, int step)
    cdef _pronunciation(self, uint32_t number)

    cdef inline int add(self, Place place) except -1:
        (<Place*>self._places.extend(sizeof(Place)))[0] = place
        self.count += 1
        return 0

    cdef inline Place* place(self, Py_ssize_t at) noexcept:
        return <Place*>self._places.data + at

    cdef inline Word* word(self, Py_ssize_t at) noexcept:
        return self.vocabulary.word(self.place(at).word)

    cdef inline Py_ssize_t first(self, Py_ssize_t line) noexcept:
        """Where a line's places begin, and so those of the one before it end."""
        return (<Py_ssize_t*>self._line_ends.data)[line - 1] if line else 0

    cdef inline bint is_spoken(self, Py_ssize_t token) noexcept:
        """A token, which goes by its first place, is spoken whole or not at all."""
        cdef Py_ssize_t at
        if token + 16 < self.count:
            prefetch(self.word(token + 16))
            prefetch(self.vocabulary.texts.data + self.word(token + 8).start)
        for at in range(token, token + self.place(token).size):
            if not self.word(at).size:
                return False
        return True
