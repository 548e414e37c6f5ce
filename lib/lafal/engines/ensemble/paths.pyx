"""Whole pronunciations, as a choice of shard for each letter."""

cimport cython
from libc.math cimport exp
from libc.stdint cimport int32_t
from libc.string cimport memcpy

from lafal.engines.common.options cimport Filter
from lafal.lexicon.spellings cimport Spellings
from lafal.native cimport Column


@cython.final
cdef class Paths:
    """Some words' paths, in word order."""

    def __cinit__(self, Spellings words not None, Filter filter not None):
        self.words, self.filter = words, filter
        self.rows, self.steps = Column(sizeof(Path)), Column(4)

    def __len__(self):
        return self.rows.size

    @property
    def word(self):
        """For each path, its word's position in the batch."""
        return self.rows.view("q")[0::4]

    @property
    def cost(self):
        return self.rows.view("d")[2::4]

    @property
    def shards(self):
        """Those of all paths, end to end."""
        return self.steps.view("i")

    def settle(self, double lead, double weight, settler):
        """Where a word's best path is less than `lead` ahead of another, all its paths pay
        `weight` times what `settler(words, paths)` says that they cost."""
        cdef Py_ssize_t at, first, size, end = 0
        cdef Paths rivals = None
        cdef list places = []
        cdef Path* path
        while end < self.rows.size:
            first, end = end, self.end_of_word(end)
            if not self.is_close(first, end, lead):
                continue
            if rivals is None:
                rivals = Paths(self.words, self.filter)
            for at in range(first, end):
                size = self.words.word(self.path(at).word).size
                path = rivals.add(self.path(at).word, size)
                memcpy(rivals.shards_of(path), self.shards_of(self.path(at)), 4 * size)
                places.append(at)
        if places:
            for at, cost in zip(places, settler(self.words, rivals), strict=True):
                self.path(at).cost += weight * <double>cost

    def best_phones(self):
        cdef Py_ssize_t first, end = 0
        cdef list held = [], best = []
        cdef int32_t* text = self.filter.join.room(held, self.words.longest)
        while end < self.rows.size:
            first, end = end, self.end_of_word(end)
            best.append(self.phones(self.winner(first, end), text))
        return best

    def best_shards(self, double sharpness):
        """For each word, the shards of its cheapest path, and that path's probability."""
        cdef Py_ssize_t first, at, end = 0
        cdef list best = [], probabilities = self.probabilities(sharpness)
        cdef const Path* path
        while end < self.rows.size:
            first, end = end, self.end_of_word(end)
            path = self.winner(first, end)
            shards = [self.shards_of(path)[at] for at in range(self.words.word(path.word).size)]
            best.append((shards, probabilities[path - self.path(0)]))
        return best

    def shares(self, double sharpness):
        """For each word, the probability of each string of phones that its paths give."""
        cdef Py_ssize_t first, at, end = 0
        cdef list held = [], shares = [], probabilities = self.probabilities(sharpness)
        cdef int32_t* text = self.filter.join.room(held, self.words.longest)
        cdef dict own
        while end < self.rows.size:
            first, end, own = end, self.end_of_word(end), {}
            for at in range(first, end):
                phones = self.phones(self.path(at), text)
                own[phones] = own.get(phones, 0.0) + probabilities[at]
            shares.append(own)
        return shares

    def probabilities(self, double sharpness):
        """A word's paths share what the plain network gives them all; the rest lies outside."""
        cdef Py_ssize_t first, at, end = 0
        cdef double least, covered, total
        cdef list probabilities = []
        while end < self.rows.size:
            first, end = end, self.end_of_word(end)
            least, covered, total = self.winner(first, end).cost, 0, 0
            for at in range(first, end):
                covered += exp(-self.path(at).plain_cost)
                total += exp(sharpness * (least - self.path(at).cost))
            covered = min(covered, 1) / total
            for at in range(first, end):
                probabilities.append(exp(sharpness * (least - self.path(at).cost)) * covered)
        return probabilities

    cdef Path* add(self, Py_ssize_t word, int size) except NULL nogil:
        """A new path, whose shards are still to be set."""
        self.steps.extend(size)
        cdef Path* path = <Path*>self.rows.extend(1)
        path[0] = Path(word, self.steps.size - size, 0, 0)
        return path

    cdef Path* path(self, Py_ssize_t at) noexcept nogil:
        return <Path*>self.rows.data + at

    cdef int32_t* shards_of(self, const Path* path) noexcept nogil:
        return <int32_t*>self.steps.data + path.first_step

    cdef Py_ssize_t end_of_word(self, Py_ssize_t first) noexcept nogil:
        cdef Py_ssize_t end = first + 1
        while end < self.rows.size and self.path(end).word == self.path(first).word:
            end += 1
        return end

    cdef Path* winner(self, Py_ssize_t first, Py_ssize_t end) noexcept nogil:
        cdef Path* best = self.path(first)
        cdef Py_ssize_t at
        for at in range(first + 1, end):
            if self.path(at).cost < best.cost:
                best = self.path(at)
        return best

    cdef bint is_close(self, Py_ssize_t first, Py_ssize_t end, double lead) noexcept nogil:
        cdef double limit = self.winner(first, end).cost + lead
        cdef Py_ssize_t at, near = 0
        for at in range(first, end):
            near += self.path(at).cost < limit
        return near > 1

    cdef str phones(self, const Path* path, int32_t* text):
        return self.filter.join.joined(self.shards_of(path), self.words.word(path.word).size, text)
