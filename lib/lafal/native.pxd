from libc.stdint cimport int64_t


cdef class Readied:
    cdef readonly object buffers
    cdef str prefix
    cdef list views

    cdef Py_ssize_t count(self, str name, Py_ssize_t itemsize) except -1
    cdef const void* array(self, str name, Py_ssize_t itemsize, Py_ssize_t count) except NULL
    cdef const int64_t* offsets(self, str name, Py_ssize_t runs, Py_ssize_t total) except NULL
    cdef int require(self, bint holds, str name) except -1


cdef class Column:
    cdef char* data
    cdef Py_ssize_t size, room, itemsize

    cdef void* extend(self, Py_ssize_t count) except NULL nogil
    cdef object view(self, str format)


cdef void* scratch(list held, Py_ssize_t itemsize, Py_ssize_t count) except NULL
