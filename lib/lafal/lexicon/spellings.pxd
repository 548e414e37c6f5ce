from libc.stdint cimport int32_t, int64_t, uint8_t

from lafal.native cimport Column


cdef struct Split:  # a row of `Stems`
    int32_t word, root, start, end, lost


cdef struct Word:
    const int32_t* letters
    const uint8_t* points
    const Split* splits  # each lies within the word
    int size, split_count


cdef class Spellings:
    cdef readonly list words
    cdef readonly bint is_analysed
    cdef Py_ssize_t count, letter_count, longest
    cdef list held
    cdef int32_t* codes
    cdef int64_t* starts
    cdef uint8_t* marks
    cdef Column splits
    cdef int64_t* first_split

    cdef Word word(self, Py_ssize_t at) noexcept nogil
    cdef int begin_analysis(self) except -1


cdef object stems_of(Column splits)
