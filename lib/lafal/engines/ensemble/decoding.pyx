"""Beam search for the classes of a word's letters that all the evidence likes best."""

cimport cython
from libc.math cimport INFINITY
from libc.stdint cimport int32_t, int64_t

from lafal.engines.common.options cimport Choices
from lafal.native cimport Readied

cdef double CLEAR = 1.15  # n-grams are not asked when all rival options cost this many margins


@cython.final
cdef class Decoder(Readied):
    """The forward and the backward n-grams. After the shards, their tokens are a word's end and
    its start; 1-gram `i + 1` is of token `i`."""

    def __cinit__(self, buffers, prefix=""):
        self.forward, self.backward = _ngrams(self, "forward"), _ngrams(self, "backward")
        self.require(self.forward[1].first_child == self.backward[1].first_child, "backward")
        self.shard_count = self.forward[1].first_child - 3

    cdef int search(self, const Choices* word, const float* costs, Beam* beam) noexcept nogil:
        """Searches left to right on the options' own `costs` and the forward n-grams, then adds the
        backward n-grams' costs. Returns how many paths there are."""
        cdef int at, path, rank, alive = 1, opening = self.shard_count + 2
        cdef int32_t state
        cdef int64_t steps
        cdef Partial* last = beam.trellis + <Py_ssize_t>word.size * beam.width
        cdef const Partial* partial
        if _is_clear(word, costs, CLEAR * beam.margin, beam.options):
            beam.costs[0] = 0
            return 1
        beam.trellis[0] = Partial(0, opening, 0, 0)
        for at in range(word.size):
            alive = _extend(self.forward, word, costs, at, alive, beam)
        for path in range(alive):
            partial, rank, state, steps = last, path, opening, 0
            for at in range(word.size - 1, -1, -1):
                beam.options[<Py_ssize_t>path * word.size + at] = partial[rank].option
                if alive > 1:  # A path without rivals needs no more judging.
                    steps += _step(self.backward, &state, word.shards[partial[rank].option])
                rank, partial = partial[rank].earlier, partial - beam.width
            steps += _step(self.backward, &state, self.shard_count)
            steps += _step(self.forward, &last[path].state, self.shard_count)
            beam.costs[path] = last[path].cost + beam.weight * steps
        return alive


cdef const Ngram* _ngrams(Decoder decoder, str name) except NULL:
    """The last row only ends the children of the one before."""
    cdef Py_ssize_t at, count = decoder.count(name, sizeof(Ngram)) - 1
    cdef const Ngram* nodes = <const Ngram*>decoder.array(name, sizeof(Ngram), count + 1)
    cdef bint holds = count > 1 and nodes[0].first_child == 1 and nodes[count].first_child == count
    for at in range(1, count):
        holds &= (nodes[at].first_child > 2) & (nodes[at].first_child <= nodes[at + 1].first_child)
        holds &= (nodes[at].shorter >= 0) & (nodes[at].shorter < at)
    decoder.require(holds, name)
    return nodes


cdef inline int64_t _step(const Ngram* nodes, int32_t* state, int token) noexcept nogil:
    """Moves the state past a token, and gives its cost."""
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
    const Ngram* nodes, const Choices* word, const float* costs, int at, int alive, Beam* beam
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
            cost += beam.weight * _step(nodes, &state, word.shards[option])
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
