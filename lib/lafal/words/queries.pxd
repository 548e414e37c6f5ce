cimport cython


@cython.final
@cython.no_gc
cdef class Query:
    cdef public str key, given_points, source, flag, syllables
    cdef public object written, given_phones
    cdef public list variants
    cdef public dict aligned
    cdef list parts
    cdef tuple settled
    cdef object batch  # the Spellings, with points, in which it was last analysed
    cdef Py_ssize_t row  # there


cdef analysed(model, list queries)
cdef pointed(model, list queries)
cpdef list guesses(model, list queries, Py_ssize_t count)
