cimport cython
from libc.stdint cimport int8_t, int16_t, int32_t

from lafal.native cimport Readied


cdef enum:
    FIRST = 128  # units in each layer
    SECOND = 64


cdef struct Layers:
    float[FIRST] first
    float[SECOND] second
    int firing  # how many units of the first layer fire; which; and how strongly
    int32_t[FIRST + 1] live
    float[FIRST + 1] strengths


@cython.final
cdef class Network(Readied):
    cdef Py_ssize_t feature_count, shard_count
    cdef const int8_t* embedding
    cdef float step
    cdef const float* hidden
    cdef const float* output

    cdef void expect(self, const int32_t* features, int count) noexcept nogil
    cdef void embed(self, int16_t* sums, const int32_t* features, int count) noexcept nogil
    cdef void weigh(
        self, const int16_t* sums, const int32_t* shards, int count, float* costs
    ) noexcept nogil


cdef void forward(
    const float* hidden,
    const float* output,
    Layers* layers,
    const int32_t* shards,
    int count,
    float* costs,
) noexcept nogil
