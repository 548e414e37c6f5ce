from libc.stdint cimport int8_t, int16_t, int32_t


cdef extern from "lafal/engines/common/vectors.h" nogil:
    void add_byte_rows(int16_t*, const int8_t*, int, const int32_t*, int)
    void sum_rows(float*, const float*, int, const int32_t*, const float*, int)
    void add_to_rows(const float*, float*, int, const int32_t*, const float*, int)
    void dot_rows(float*, const float*, const float*, int, const int32_t*, int)
    void add_products(float*, const float*, const float*, int, int)
    void open_gates(float*, float*, const float*, const float*, int)
    void prefetch(const void*)
