from libc.stdint cimport int32_t, uint8_t

from lafal.lexicon.spellings cimport Split


cdef int32_t plain_letter(int32_t letter) noexcept nogil
cdef void mark_points(const int32_t* letters, int size, Split split, uint8_t* points) noexcept nogil
