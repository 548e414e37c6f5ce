cimport cython

from lafal.text.buffer cimport Buffer
from lafal.text.vocabulary cimport Word

# In a gap between tokens, pads what readers see as shorter than it is, such as `&quot;`.
cdef enum:
    HIDDEN = 0

# Where a spoken word stands. The words of one token follow each other.
cdef struct Place:
    Py_ssize_t start, end  # of its token in the line
    int size  # how many words the token has
    bint after_hyphen


@cython.final
cdef class SpokenText:
    cdef readonly list lines
    cdef list shown  # the lines, with their gaps as readers see them
    cdef list words
    cdef Buffer _places, _line_ends  # a Place for each of `words`; for each line, where its end
    cdef object _notation, _lower

    cdef int add(self, Word word, Place place) except -1
    cdef int end_line(self, str shown) except -1
    cdef str flag(self, Py_ssize_t token)
    cpdef list features(self, Py_ssize_t line, Py_ssize_t word)

    cdef inline Place* place(self, Py_ssize_t word) noexcept:
        return <Place*>self._places.data + word

    cdef inline Py_ssize_t first(self, Py_ssize_t line) noexcept:
        """Where a line's words begin, and so those of the one before it end."""
        return (<Py_ssize_t*>self._line_ends.data)[line - 1] if line else 0

    cdef inline bint is_spoken(self, Py_ssize_t token) except -1:
        """A token, which goes by its first word, is spoken whole or not at all."""
        cdef Py_ssize_t at
        for at in range(token, token + self.place(token).size):
            if not (<Word>self.words[at]).bounds[1]:
                return False
        return True
