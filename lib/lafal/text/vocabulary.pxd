cimport cython

cdef enum Kind:
    UNJUDGED
    ORDINARY  # No rule applies to it.
    SPECIAL

# The texts that a word holds. Only the first is there unless details were asked for.
cdef enum:
    PHONEMES
    SPELLING
    PHONES
    SYLLABLES


@cython.final
@cython.no_gc
cdef class Word:
    cdef bytes texts  # in UTF-8, end to end; None until it has been pronounced
    cdef int bounds[5]  # of the texts
    cdef Kind kind
    cdef bint is_asked, is_homograph, is_from_engine
    cdef str text, source, flag
    cdef object reading
    cdef double confidence

    cdef str part(self, int which)


@cython.final
cdef class Vocabulary:
    cdef dict words
    cdef Py_ssize_t characters
    cdef object _pronouncer, _request, _unflagged, _homographs, _phone

    cdef Word word(self, str form)
    cdef Word reading(self, reading)
    cdef Word unspoken(self, str flag)
    cdef pronounce(self, list new)
    cdef _fill(self, list words, answers)
