"""Beam search for the classes of a word's letters that all the evidence likes best."""

cimport cython
from libc.math cimport INFINITY
from libc.stdint cimport int32_t, int64_t, uint32_t, uint64_t
from libc.stdlib cimport calloc, free

from lafal.engines.common.options cimport Choices
from lafal.native cimport Readied


cdef enum:
    KEPT_BITS = 16  # of the number of steps that are remembered
    STATE_BITS = 26  # A step is its old state, its new one and its cost, in one number.
    COST_BITS = 12

cdef double CLEAR = 1.15  # n-grams are not asked when all rival options cost this many margins


@cython.final
cdef class Decoder(Readied):
    """The forward and the backward n-grams. After the shards, their tokens are a word's end and
    its start; 1-gram `i + 1` is of token `i`."""

    def __cinit__(self, buffers, prefix=""):
        _link(&self.forward, self, "forward")
        _link(&self.backward, self, "backward")
        self.shard_count = self.forward.nodes[1].first_child - 3
        self.require(self.backward.nodes[1].first_child - 3 == self.shard_count, "backward")

    def __dealloc__(self):
        free(self.forward.steps)
        free(self.backward.steps)

    cdef int search(self, const Choices* word, const float* costs, Beam* beam) noexcept nogil:
        """Searches left to right on the options' own `costs` and the forward n-grams, then adds the
        backward n-grams' costs. Returns how many paths there are."""
        cdef int at, path, rank, alive = 1, opening = self.shard_count + 2
        cdef int32_t state
        cdef int64_t steps
        cdef Partial* last = beam.trellis + <Py_ssize_t>word.size * beam.width
        cdef const Partial* partial
        cdef const int32_t* options
        if _is_clear(word, costs, CLEAR * beam.margin, beam.options):
            beam.costs[0] = 0
            return 1
        beam.trellis[0] = Partial(0, opening, 0, 0)
        for at in range(word.size):
            alive = _extend(&self.forward, word, costs, at, alive, beam)
        for path in range(alive):
            partial, rank = last, path
            for at in range(word.size - 1, -1, -1):
                beam.options[<Py_ssize_t>path * word.size + at] = partial[rank].option
                rank, partial = partial[rank].earlier, partial - beam.width
            beam.costs[path] = last[path].cost
        for path in range(alive if alive > 1 else 0):  # One without rivals needs no more judging.
            options, state = beam.options + <Py_ssize_t>path * word.size, opening
            steps = _step(&self.forward, &last[path].state, self.shard_count)
            for at in range(word.size - 1, -1, -1):
                steps += _step(&self.backward, &state, word.shards[options[at]])
            steps += _step(&self.backward, &state, self.shard_count)
            beam.costs[path] += beam.weight * steps
        return alive


cdef _link(Ngrams* ngrams, Decoder decoder, str name):
    """The last row only ends the children of the one before."""
    cdef Py_ssize_t at, count = decoder.count(name, sizeof(Ngram)) - 1
    cdef const Ngram* nodes = <const Ngram*>decoder.array(name, sizeof(Ngram), count + 1)
    cdef bint holds = count > 1 and nodes[0].first_child == 1 and nodes[count].first_child == count
    for at in range(1, count):
        holds &= (nodes[at].first_child > 2) & (nodes[at].first_child <= nodes[at + 1].first_child)
        holds &= (nodes[at].shorter >= 0) & (nodes[at].shorter < at)
    decoder.require(holds, name)
    ngrams.nodes, ngrams.steps = nodes, <uint64_t*>calloc(1 << KEPT_BITS, 8)
    if not ngrams.steps:
        raise MemoryError


cdef inline int64_t _step(Ngrams* ngrams, int32_t* state, int token) noexcept nogil:
    """Moves the state past a token, and gives its cost.

    A walk through the trie misses the processor's cache several times, so steps are remembered.
    The state and the slot tell the token. Threads need no lock to read or write one number.
    """
    cdef uint64_t old = state[0]
    cdef uint32_t slot = (<uint32_t>old * 0x9E3779B1U >> 32 - KEPT_BITS) + token
    cdef volatile uint64_t* kept = ngrams.steps + (slot & (1 << KEPT_BITS) - 1)
    cdef uint64_t step = kept[0]
    cdef bint fits = sizeof(void*) == 8 and old > 0 and token < 1 << KEPT_BITS
    if fits and step >> STATE_BITS + COST_BITS == old:
        state[0] = step >> COST_BITS & (1 << STATE_BITS) - 1
        return step & (1 << COST_BITS) - 1
    cdef int64_t cost = _walk(ngrams.nodes, state, token)
    if fits and (old | state[0]) >> STATE_BITS == 0 and cost < 1 << COST_BITS:
        kept[0] = (old << STATE_BITS | state[0]) << COST_BITS | cost
    return cost


cdef int64_t _walk(const Ngram* nodes, int32_t* state, int token) noexcept nogil:
    cdef int32_t child, size, half, node = state[0]
    cdef int64_t cost = 0
    while node:
        child = nodes[node].first_child
        size = nodes[node + 1].first_child - child
        while size > 1:
            half = size >> 1
            child += half * (nodes[child + half].token <= token)
            size -= half
        if size and nodes[child].token == token:
            state[0] = child
            return cost + nodes[child].cost
        cost, node = cost + nodes[node].backoff, nodes[node].shorter
    state[0] = token + 1
    return cost + nodes[token + 1].cost


cdef bint _is_clear(
    const Choices* word, const float* costs, double limit, int32_t* chosen
) noexcept nogil:
    """Whether each letter has just one option below `limit`. If so, those are `chosen`."""
    cdef int at, option, plausible
    for at in range(word.size):
        plausible = 0
        for option in range(word.starts[at], word.starts[at + 1]):
            if costs[option] < limit:
                chosen[at], plausible = option, plausible + 1
        if plausible != 1:
            return False
    return True


cdef inline int _extend(
    Ngrams* ngrams, const Choices* word, const float* costs, int at, int alive, Beam* beam
) noexcept nogil:
    """Takes the paths that are alive past one more letter, and counts the new ones."""
    cdef const Partial* before = beam.trellis + <Py_ssize_t>at * beam.width
    cdef Partial* after = beam.trellis + <Py_ssize_t>(at + 1) * beam.width
    cdef int earlier, option, rank, kept = 0
    cdef int32_t state
    cdef double cost, limit = INFINITY
    for earlier in range(alive):
        for option in range(word.starts[at], word.starts[at + 1]):
            cost, state = before[earlier].cost + costs[option], before[earlier].state
            if kept and cost >= limit:
                continue
            cost += beam.weight * _step(ngrams, &state, word.shards[option])
            if kept and cost >= limit:
                continue
            rank = min(kept, beam.width - 1)
            while rank and after[rank - 1].cost > cost:
                after[rank] = after[rank - 1]
                rank -= 1
            after[rank] = Partial(cost, state, earlier, option)
            kept, limit = min(kept + 1, beam.width), after[0].cost + beam.margin
            if kept == beam.width:
                limit = min(limit, after[kept - 1].cost)
    while kept > 1 and after[kept - 1].cost > after[0].cost + beam.margin:
        kept -= 1
    return kept
