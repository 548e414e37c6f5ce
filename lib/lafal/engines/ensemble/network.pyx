"""A two-layer network that weighs a letter's options."""

cimport cython
from libc.math cimport expf, fabsf, logf
from libc.stdint cimport int8_t, int16_t, int32_t

from lafal.engines.common.vectors cimport add_byte_rows, dot_rows, prefetch, sum_rows
from lafal.native cimport Readied

FIRST_LAYER, SECOND_LAYER = FIRST, SECOND

cdef float LARGEST_WEIGHT = 1e4  # far above any real one, yet no sum of such can overflow


@cython.final
cdef class Network(Readied):
    """Its embedding stays in bytes, as stored, to fit the processor's cache."""

    def __cinit__(self, buffers, prefix=""):
        self.feature_count = self.count("embedding", FIRST)
        self.embedding = <const int8_t*>self.array("embedding", 1, self.feature_count * FIRST)
        self.step = _weights(self, "step", 1)[0]  # what 1 in the embedding stands for
        self.hidden = _weights(self, "hidden", FIRST * SECOND)
        self.shard_count = self.count("output", 4 * SECOND)
        self.output = _weights(self, "output", self.shard_count * SECOND)

    cdef void expect(self, const int32_t* features, int count) noexcept nogil:
        """Has the processor fetch some rows, which takes longer than adding them."""
        cdef int at
        for at in range(count):
            prefetch(self.embedding + <Py_ssize_t>features[at] * FIRST)
            prefetch(self.embedding + <Py_ssize_t>features[at] * FIRST + FIRST // 2)

    cdef void embed(self, int16_t* sums, const int32_t* features, int count) noexcept nogil:
        """Adds some features to the first layer's sums."""
        add_byte_rows(sums, self.embedding, FIRST, features, count)

    cdef void weigh(
        self, const int16_t* sums, const int32_t* shards, int count, float* costs
    ) noexcept nogil:
        cdef Layers layers
        cdef float step = self.step
        cdef int unit
        for unit in range(FIRST):
            layers.first[unit] = sums[unit] * step
        forward(self.hidden, self.output, &layers, shards, count, costs)


cdef const float* _weights(Network network, str name, Py_ssize_t count) except NULL:
    cdef const float* weights = <const float*>network.array(name, 4, count)
    cdef Py_ssize_t at
    cdef bint holds = True
    for at in range(count):
        holds &= fabsf(weights[at]) < LARGEST_WEIGHT
    network.require(holds, name)
    return weights


cdef void forward(
    const float* hidden,
    const float* output,
    Layers* layers,
    const int32_t* shards,
    int count,
    float* costs,
) noexcept nogil:
    """From the first layer's sums to the negative log probability of each of some shards."""
    cdef int unit, option, firing = 0
    cdef float most = -1e30, total = 0, zero = 0
    for unit in range(FIRST):
        layers.live[firing], layers.strengths[firing] = unit, layers.first[unit]
        firing += layers.first[unit] > zero
    layers.firing = firing
    sum_rows(layers.second, hidden, SECOND, layers.live, layers.strengths, firing)
    for unit in range(SECOND):
        layers.second[unit] = max(layers.second[unit], zero)
    layers.second[0] = 1  # Its weights are the options' biases.
    dot_rows(costs, layers.second, output, SECOND, shards, count)
    for option in range(count):
        most = max(most, costs[option])
    for option in range(count):
        total += expf(costs[option] - most)
    most += logf(total)
    for option in range(count):
        costs[option] = most - costs[option]
