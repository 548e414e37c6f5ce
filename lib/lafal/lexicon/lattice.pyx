# cython: cdivision=True
"""Passes over every way in which a word's letters can share out its phones."""

from libc.stdint cimport int32_t, int64_t, uint8_t, uint64_t
from libc.string cimport memset

from lafal.lexicon.spellings cimport Spellings, Word
from lafal.native cimport Column, scratch

from lafal.errors import damaged_part
from lafal.limits import MAX_WORD_LETTERS


cdef enum:
    MOST_PHONES = 10  # of one letter
    ROUNDS = 8

cdef double NEGLIGIBLE = 1e-13  # a path this unlikely beside its rivals is not followed
cdef double WORTH_COUNTING = 1e-3
cdef double TIE = 1 + 1e-9
cdef double UNSEEN = 1e-5  # what the prior counts for, once runs have been counted
# What is believed of a run before any is counted: one phone is likeliest.
cdef double[MOST_PHONES + 1] PRIOR = [0.2] + [0.1**extra for extra in range(MOST_PHONES)]


def can_align(str word, phones):
    return 0 < len(word) <= MAX_WORD_LETTERS and len(phones) <= MOST_PHONES * len(word)


def learned_lengths(Spellings words not None, phones, number_of, trailing):
    """How many of its word's phones each letter takes, by expectation maximization."""
    cdef Pairs pairs = Pairs(words, phones, number_of, trailing)
    letters = set("".join(words.words))
    cdef Weights table = Weights(min(16 * words.letter_count, 4096 * len(letters)))
    for round_number in range(ROUNDS):
        table.count(pairs, UNSEEN if round_number else 1)
        table.maximize()
    return table.lengths(pairs)


cdef class Aligner:
    """Aligns more words in the way that some were, given `AlignedWords.class_counts`."""

    cdef list class_counts
    cdef dict number_of
    cdef Weights table

    def __cinit__(self, class_counts):
        cdef int64_t key
        cdef Slot* slot
        self.class_counts, self.number_of, totals = list(class_counts), {}, {}
        for letter, name, count in self.class_counts:
            if list(map(type, (letter, name, count))) != [str, str, int] or (
                len(letter) != 1 or count < 1
            ):
                raise damaged_part("table of classes")
            totals[letter] = totals.get(letter, 0) + count
        self.table = Weights(len(self.class_counts))
        for letter, name, count in self.class_counts:
            key = _extended(0, ord(letter))
            for phone in name.split():
                key = _extended(key, self.number_of.setdefault(phone, len(self.number_of)))
            slot = self.table.slot(key)
            slot.key, slot.weight = key, count / totals[letter]

    def __reduce__(self):
        return Aligner, (self.class_counts,)

    def align(self, Spellings words not None, phones):
        """The classes of each word that `can_align`, also where letters or phones are new."""
        cdef Py_ssize_t at, start, length
        lengths = iter(self.table.lengths(Pairs(words, phones, self.number_of, ())))
        rows = []
        for at in range(words.count):
            row, start = [], 0
            for _ in range(words.word(at).size):
                length = next(lengths)
                row.append(" ".join(phones[at][start:start + length]))
                start += length
            rows.append(row)
        return rows


cdef struct Edge:  # a letter taking a run of phones
    int64_t key
    double weight


cdef class Pairs:
    """Words and their phones as numbers, with room for the lattice of any one of them."""

    cdef Spellings words
    cdef list held
    cdef int64_t* starts
    cdef int32_t* phones
    cdef uint8_t* trails  # for each phone, whether it may not begin a longer run
    cdef Edge* edges  # [letter, phones taken before, phones that it takes]
    cdef double* reach  # [letters read, phones taken]
    cdef double* rest
    cdef uint8_t* taken
    cdef double* scale

    def __cinit__(self, Spellings words, phones, dict number_of, trailing):
        cdef Py_ssize_t at, size = 0, cells = 0
        cdef list runs = list(map(tuple, phones))
        self.words, self.held = words, []
        if len(runs) != words.count or not all(map(can_align, words.words, runs)):
            raise ValueError("the words cannot be aligned")
        self.starts = <int64_t*>scratch(self.held, 8, words.count + 1)
        self.phones = <int32_t*>scratch(self.held, 4, sum(map(len, runs)))
        self.trails = <uint8_t*>scratch(self.held, 1, sum(map(len, runs)))
        self.starts[0] = 0
        for at in range(words.count):
            for phone in runs[at]:
                self.phones[size] = number_of.get(phone, len(number_of))
                self.trails[size] = phone in trailing
                size += 1
            self.starts[at + 1] = size
            cells = max(cells, (words.word(at).size + 1) * (size - self.starts[at] + 1))
        self.edges = <Edge*>scratch(self.held, sizeof(Edge) * (MOST_PHONES + 1), cells)
        self.reach = <double*>scratch(self.held, 8, cells)
        self.rest = <double*>scratch(self.held, 8, cells)
        self.taken = <uint8_t*>scratch(self.held, 1, cells)
        self.scale = <double*>scratch(self.held, 8, words.longest)

    cdef int longest_run(self, Py_ssize_t at) noexcept nogil:
        cdef int spare = self.starts[at + 1] - self.starts[at] - self.words.word(at).size
        return min(max(spare + 2, 2), <int>MOST_PHONES)


cdef struct Slot:
    int64_t key  # 0 marks a free one
    double weight, expected
    int32_t letter


cdef class Weights:
    """A hash table from a letter and a run of phones to how likely the two are."""

    cdef list held
    cdef Slot* slots
    cdef Py_ssize_t size, room

    def __cinit__(self, keys):
        self.held, self.size = [], 1 << (2 * keys + 64).bit_length()
        self.slots = <Slot*>scratch(self.held, sizeof(Slot), self.size)
        memset(self.slots, 0, sizeof(Slot) * self.size)
        self.room = self.size * 3 // 4

    cdef count(self, Pairs pairs, double prior):
        """EM's first step: how often each run is expected."""
        cdef Py_ssize_t at
        with nogil:
            for at in range(pairs.words.count):
                self.forward(pairs, at, prior, True)
                self.backward(pairs, at)

    cdef maximize(self):
        cdef Slot* slot
        totals = {}
        for slot in self.slots[:self.size]:
            if slot.key:
                totals[slot.letter] = totals.get(slot.letter, 0.0) + slot.expected
        for slot in self.slots[:self.size]:
            if slot.key:
                slot.weight, slot.expected = slot.expected / (totals[slot.letter] + 1e-9), 0

    cdef lengths(self, Pairs pairs):
        """How many phones each letter takes on its word's best path."""
        cdef Column column = Column(8)
        cdef int64_t* lengths
        cdef Py_ssize_t at, letter, left, width
        with nogil:
            for at in range(pairs.words.count):
                self.forward(pairs, at, UNSEEN, False)
                left = pairs.starts[at + 1] - pairs.starts[at]
                width, lengths = left + 1, <int64_t*>column.extend(pairs.words.word(at).size)
                for letter in range(pairs.words.word(at).size - 1, -1, -1):
                    lengths[letter] = pairs.taken[(letter + 1) * width + left]
                    left -= lengths[letter]
        return column.view("q")

    cdef inline Slot* slot(self, int64_t key) noexcept nogil:
        cdef Py_ssize_t at = key & (self.size - 1)
        while self.slots[at].key and self.slots[at].key != key:
            at = (at + 1) & (self.size - 1)
        return self.slots + at

    cdef void forward(self, Pairs pairs, Py_ssize_t at, double prior, bint sums) noexcept nogil:
        """How likely each cell of a word's lattice is to be reached: by all paths, or the best."""
        cdef Word word = pairs.words.word(at)
        cdef Py_ssize_t first = pairs.starts[at], width = pairs.starts[at + 1] - first + 1
        cdef Py_ssize_t i, j, n, cell, needed, longest = pairs.longest_run(at)
        cdef double* reach = pairs.reach
        cdef double weight, path, total
        cdef int64_t key
        memset(reach, 0, 8 * (word.size + 1) * width)
        memset(pairs.taken, 0, (word.size + 1) * width)
        reach[0] = 1
        for i in range(word.size):
            needed, total = width - 1 - (word.size - i - 1) * longest, 0
            for j in range(width):
                cell, key = i * width + j, _extended(0, word.letters[i])
                if reach[cell] < NEGLIGIBLE:
                    continue
                for n in range(min(longest + 1, width - j)):
                    if n:
                        key = _extended(key, pairs.phones[first + j + n - 1])
                    weight = self.slot(key).weight + prior * PRIOR[n] if j + n >= needed else 0
                    if n > 1 and pairs.trails[first + j]:
                        weight *= 1e-3
                    pairs.edges[cell * (longest + 1) + n] = Edge(key, weight)
                    path = reach[cell] * weight
                    total += path
                    if sums:
                        reach[cell + width + n] += path
                    elif path * TIE > reach[cell + width + n]:  # A tie favours earlier letters.
                        reach[cell + width + n], pairs.taken[cell + width + n] = path, n
            pairs.scale[i] = 1 / total if total else 0
            for j in range(width):
                reach[(i + 1) * width + j] *= pairs.scale[i]

    cdef void backward(self, Pairs pairs, Py_ssize_t at) noexcept nogil:
        cdef Word word = pairs.words.word(at)
        cdef Py_ssize_t width = pairs.starts[at + 1] - pairs.starts[at] + 1
        cdef Py_ssize_t i, j, n, cell, longest = pairs.longest_run(at)
        cdef double onward
        cdef Edge edge
        cdef Slot* slot
        memset(pairs.rest, 0, 8 * (word.size + 1) * width)
        pairs.rest[(word.size + 1) * width - 1] = 1
        for i in range(word.size - 1, -1, -1):
            for j in range(width):
                cell = i * width + j
                if pairs.reach[cell] < NEGLIGIBLE:
                    continue
                for n in range(min(longest + 1, width - j)):
                    edge = pairs.edges[cell * (longest + 1) + n]
                    onward = edge.weight * pairs.scale[i] * pairs.rest[cell + width + n]
                    pairs.rest[cell] += onward
                    if pairs.reach[cell] * onward < WORTH_COUNTING:
                        continue
                    slot = self.slot(edge.key)
                    if not slot.key and self.room:
                        slot.key, slot.letter, self.room = edge.key, word.letters[i], self.room - 1
                    if slot.key:
                        slot.expected += pairs.reach[cell] * onward


cdef inline int64_t _extended(int64_t key, int64_t symbol) noexcept nogil:
    cdef int64_t mixed = <uint64_t>(key ^ (symbol + 1)) * 0x5851F42D4C957F2DULL
    return (mixed ^ (mixed >> 29)) | (<int64_t>1 << 62)
