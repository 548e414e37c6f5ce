"""Exact search for a pattern's nearest neighbours in a shard.

A shard's rows are sorted and cut into blocks. With symbols sorted into bins, and costs rounded down
to bytes, the sieve rules out whole blocks by what their rows share, and then most rows of the rest.
The few that remain are measured exactly, in integers, whose sums do not depend on their order.
"""

cimport cython
from libc.math cimport INFINITY
from libc.stdint cimport int32_t, int64_t, uint8_t, uint16_t, uint64_t
from libc.string cimport memcmp, memcpy, memset

from lafal.engines.common.options cimport Choices, Filter
from lafal.lexicon.spellings cimport Spellings, Word
from lafal.native cimport Column, Readied


cdef extern from "lafal/engines/pnnr/sieve.h" nogil:
    enum:
        LANE_COUNT "LANES"
        BIN_COUNT "BINS"
    const bint use_avx2
    void prefetch(const void*)
    int leading_zeros(uint64_t)
    int trailing_zeros(uint64_t)
    uint64_t sieve(const uint8_t*, const int32_t*, int, const uint8_t*, int)


cdef enum:
    LEAST_SHIFT = 32
    END_SHIFT = 48

cdef double TIED = 1 + 1e-9

LANES, BINS, USES_VECTORS = LANE_COUNT, BIN_COUNT, use_avx2
COST_BITS = END_SHIFT  # of the greatest cost at one place
SHIFTS = range(LEAST_SHIFT, END_SHIFT)  # the scales at which costs are rounded to bytes
TIE = TIED  # totals closer than this are equal, and the commoner class wins


cdef struct Question:  # a letter that has several options
    int64_t order  # like questions in a row find their blocks in the processor's cache
    int64_t letter, context, first_option, option_count


@cython.final
cdef class Patterns(Readied):
    """All shards' patterns, in the arrays that `layout.py` makes and describes."""

    def __cinit__(self, buffers, prefix=""):
        self.filter = Filter(buffers, prefix)
        cdef Py_ssize_t at, symbols = self.filter.symbol_count, shards = self.filter.shard_count
        cdef Py_ssize_t rows = self.count("patterns.keys", 8)
        self.key_bits = int(symbols).bit_length()
        self.window = self.count("metric.tables", symbols * BIN_COUNT * len(SHIFTS))
        self.require(0 < self.window <= MOST_PLACES, "metric.tables")
        self.tables = <const uint8_t*>self.array(
            "metric.tables", 1, self.window * symbols * BIN_COUNT * len(SHIFTS)
        )
        self.unit = (<const double*>self.array("metric.unit", 8, 1))[0]
        self.require(0 < self.unit < INFINITY, "metric.unit")
        self.kinds = self.count("metric.cost", 8) // (self.window * symbols)
        self.kind = <const uint16_t*>self.array("metric.kind", 2, symbols)
        self.require(_greatest(self.kind, symbols) < self.kinds, "metric.kind")
        self.cost = <const int64_t*>self.array("metric.cost", 8, self.window * symbols * self.kinds)
        for at in range(self.window * symbols * self.kinds):
            self.require(0 <= self.cost[at] <= <int64_t>1 << END_SHIFT, "metric.cost")

        self.keys = <const int64_t*>self.array("patterns.keys", 8, rows)
        self.rows = <const uint16_t*>self.array("patterns.rows", 2, rows * self.window)
        self.require(_greatest(self.rows, rows * self.window) < symbols, "patterns.rows")
        self.first_row = self.offsets("patterns.first_row", shards, rows)
        self.first_block = _blocks(self, "block", self.first_row, &self.blocks)
        self.first_summary = _blocks(self, "summary", self.first_block, &self.summaries)
        cdef const int64_t* first = self.filter.first_shard
        for symbol in range(symbols):  # A letter with one class is never searched.
            for at in range(first[symbol], first[symbol + 1]):
                if first[symbol + 1] - first[symbol] > 1:
                    self.require(_size(self, at) > 0, "patterns.first_row")

    def labels(self, Spellings words not None, weights):
        """For each letter, the shard whose nearest patterns have the least weighted total."""
        cdef Column contexts = Column(2), options = Column(4), labels = Column(4)
        cdef Column questions = self.questions(words, contexts, options)
        cdef const int32_t* shards = <int32_t*>options.data
        cdef int32_t* label = <int32_t*>labels.extend(words.letter_count)
        cdef const Question* asked
        cdef const uint16_t* context
        cdef Py_ssize_t at
        cdef Query query
        set_weights(&query, weights)
        with nogil:
            memcpy(label, shards, 4 * words.letter_count)
            for at in range(questions.size):
                asked = <Question*>questions.data + at
                context = <uint16_t*>contexts.data + asked.context
                if at + 2 < questions.size:
                    prefetch(<uint16_t*>contexts.data + asked[2].context)
                    prefetch(<uint16_t*>contexts.data + asked[2].context + self.window)
                    prefetch(shards + asked[2].first_option)
                if at and _alike(asked, asked - 1, <uint16_t*>contexts.data, self.window, shards):
                    label[asked.letter] = label[asked[-1].letter]
                    continue
                self.aim(&query, context)
                label[asked.letter] = self.winner(
                    &query, shards + asked.first_option, asked.option_count
                )
        return labels.view("i")

    def best(self, Spellings words not None, weights):
        """The phones that `labels` give each word."""
        cdef bytes labels = self.labels(words, weights).obj
        cdef list held = []
        cdef int32_t* text = self.filter.join.room(held, words.longest)
        cdef const int32_t* own = <const int32_t*><char*>labels
        cdef Py_ssize_t at
        return [
            self.filter.join.joined(own + words.starts[at], words.word(at).size, text)
            for at in range(words.count)
        ]

    def neighbours(self, Spellings words not None, int k):
        """The distances and rows of the k nearest, for each option of each letter with several."""
        cdef Column contexts = Column(2), options = Column(4)
        cdef Column questions = self.questions(words, contexts, options)
        cdef Column distances = Column(8), rows = Column(8)
        cdef const Question* asked
        cdef Py_ssize_t at, option, place, rank
        cdef Query query
        set_weights(&query, [1] * k)
        distances.extend((options.size - words.letter_count) * k)
        rows.extend(distances.size)
        with nogil:
            for at in range(questions.size):
                asked = <Question*>questions.data + at
                self.aim(&query, <uint16_t*>contexts.data + asked.context)
                for option in range(asked.first_option, asked.first_option + asked.option_count):
                    self.search(&query, (<int32_t*>options.data)[option], 0)
                    place = (option - words.letter_count) * k
                    for rank in range(k):
                        (<double*>distances.data)[place + rank] = query.nearest[rank] * self.unit
                        (<int64_t*>rows.data)[place + rank] = query.rows[rank]
        return distances.view("d"), rows.view("q")

    cdef Column questions(self, Spellings words, Column contexts, Column options):
        """Sorted. `options` gets each letter's first option, and then those of the questions."""
        cdef Column questions = Column(sizeof(Question))
        cdef list held = []
        cdef Choices choices = self.filter.room(held, words)
        cdef Py_ssize_t at, letter, count
        cdef const int32_t* own
        cdef uint16_t* context
        cdef Word word
        with nogil:
            questions.extend(0)
            options.extend(words.letter_count)
            for at in range(words.count):
                word = words.word(at)
                self.filter.choose_known(&word, &choices)
                for letter in range(word.size):
                    own = choices.shards + choices.starts[letter]
                    count = choices.starts[letter + 1] - choices.starts[letter]
                    (<int32_t*>options.data)[words.starts[at] + letter] = own[0]
                    if count == 1:
                        continue
                    context = <uint16_t*>contexts.extend(self.window)
                    self.context(&choices, word.points, letter, context)
                    (<Question*>questions.extend(1))[0] = Question(
                        <int64_t>choices.symbols[letter] << 63 - self.key_bits | self.key(context),
                        words.starts[at] + letter,
                        contexts.size - self.window,
                        options.size,
                        count,
                    )
                    memcpy(options.extend(count), own, 4 * count)
            _sort(questions)
        return questions

    cdef void context(
        self, const Choices* word, const uint8_t* points, int letter, uint16_t* context
    ) noexcept nogil:
        """What `patterns.contexts` gives for one letter. `points` may be null."""
        cdef int side, step, at, place
        for side in range(2):
            # Counted in half steps: a letter stands at an even place, and its point just after.
            step, at, place = 1 - 2 * side, 2 * letter, side
            while place < self.window:
                at += step
                if not 0 <= at < 2 * word.size:
                    context[place] = self.filter.pad
                elif not at & 1:
                    context[place] = word.symbols[at >> 1]
                elif points and points[at >> 1]:
                    context[place] = self.filter.point
                else:
                    continue
                place += 2

    @cython.cdivision(True)
    cdef int64_t key(self, const uint16_t* context) noexcept nogil:
        """What `layout.sort_keys` gives for one context."""
        cdef int64_t key = 0
        cdef int place
        for place in range(min(self.window, 63 // self.key_bits - 1)):
            key = key << self.key_bits | context[place]
        return key

    cdef void aim(self, Query* query, const uint16_t* context) noexcept nogil:
        cdef Py_ssize_t place, symbols = self.filter.symbol_count
        query.context, query.key = context, self.key(context)
        for place in range(self.window):
            query.costs[place] = (
                self.cost + (place * self.kinds + self.kind[context[place]]) * symbols
            )
            query.picks[place] = (place * symbols + context[place]) * BIN_COUNT

    @cython.cdivision(True)
    cdef int winner(self, Query* query, const int32_t* shards, int count) noexcept nogil:
        """The shard with the least total, searching no more than it takes to know.

        A glance at each shard picks a leader and caps its total. A rival needs a row within that
        cap's mean distance. If it has one, the smaller of the two shards is searched in full, and
        the larger only until it does better.
        """
        cdef double least = INFINITY, weight_sum = 0, total
        cdef int option, rival, glanced, leader = shards[0]
        cdef bint exact = False, cut_short
        cdef int64_t radius
        for option in range(query.k):
            weight_sum += query.weights[option]
        for option in range(count):
            self.glance(query, shards[option])
            if total_of(query) < least:
                leader, least = shards[option], total_of(query)
        glanced = leader
        for option in range(count):
            rival, radius = shards[option], <int64_t>(least * TIED * TIED / weight_sum) + 2
            if rival == glanced:
                continue
            if not self.scan(query, rival, self.first_row[rival], radius, INFINITY):
                continue
            if not exact and _size(self, leader) < _size(self, rival):
                self.search(query, leader, 0)
                least, exact = total_of(query), True
            cut_short = self.search(query, rival, least / TIED / TIED if exact else 0)
            total = total_of(query)
            if not exact and total <= least * TIED:
                exact = not self.search(query, leader, total / TIED / TIED)
                least = total_of(query)
            if total * TIED < least or (rival < leader and total <= least * TIED):
                leader, least, exact = rival, total, not cut_short
        return leader

    cdef bint search(self, Query* query, int shard, double goal) noexcept nogil:
        """Finds the nearest rows; or returns True with any whose total is below `goal`."""
        cdef int64_t home = self.glance(query, shard)
        if total_of(query) < goal:
            return True
        if _size(self, shard) <= query.k + 1:
            return False
        return self.scan(query, shard, home, query.nearest[query.k - 1] + 1, goal)

    cdef int64_t glance(self, Query* query, int shard) noexcept nogil:
        """Ranks the rows that sort beside the query; a small shard repeats its farthest.
        Returns the row that the query would stand at."""
        cdef int64_t first = self.first_row[shard], end = self.first_row[shard + 1]
        cdef int64_t home = first, size = end - first, half, start, row, distance
        cdef int rank, k = query.k, found = 0
        while size > 1:
            half = size >> 1
            home += half * (self.keys[home + half] <= query.key)
            size -= half
        start = max(first, min(home - (k >> 1), end - k - 1))
        for row in range(start, min(end, start + k + 1)):
            distance = _distance(self, query, row)
            if found < k or distance < query.nearest[k - 1]:
                found = _keep(query, found, distance, row)
        for rank in range(found, k):
            query.nearest[rank], query.rows[rank] = query.nearest[found - 1], query.rows[found - 1]
        return home

    @cython.cdivision(True)
    cdef bint scan(
        self, Query* query, int shard, int64_t home, int64_t radius, double goal
    ) noexcept nogil:
        """Ranks the rows nearer than `radius`, those around `home` first.
        Stops, and returns True, once a row brings the total below `goal`."""
        cdef int64_t first = self.first_row[shard], end = self.first_row[shard + 1]
        cdef int64_t blocks = self.first_block[shard + 1] - self.first_block[shard]
        cdef int64_t groups = self.first_summary[shard + 1] - self.first_summary[shard]
        cdef int64_t home_block = (home - first) // LANE_COUNT, turn, group, block, row, distance
        cdef uint64_t home_lane = <uint64_t>1 << home_block % LANE_COUNT, near, passed
        cdef int found = 0
        for turn in range(-1, groups if blocks > 1 else 0):
            group, near = home_block // LANE_COUNT, home_lane
            if turn >= 0:
                group += turn - groups * (group + turn >= groups)
                block = self.first_summary[shard] + group
                near = _sieved(self, query, self.summaries, block, radius)
                near &= ~(home_lane if turn == 0 else 0)
            while near:
                block = group * LANE_COUNT + trailing_zeros(near)
                near &= near - 1
                if block >= blocks:
                    break
                passed = _sieved(self, query, self.blocks, self.first_block[shard] + block, radius)
                while passed:
                    row = first + block * LANE_COUNT + trailing_zeros(passed)
                    passed &= passed - 1
                    if row >= end:
                        break
                    distance = _distance(self, query, row)
                    if distance < radius:
                        found = _keep(query, found, distance, row)
                        if total_of(query) < goal:
                            return True
                        if found == query.k:
                            radius = query.nearest[query.k - 1]
        return False


cdef int set_weights(Query* query, weights) except -1:
    """Of the neighbours, the nearest first."""
    if not 0 < len(weights) <= MOST_NEIGHBOURS or not 0 < min(weights) <= max(weights) <= 1:
        raise ValueError(weights)
    query.k = len(weights)
    for rank in range(query.k):
        query.weights[rank] = weights[rank]
    return 0


cdef double total_of(const Query* query) noexcept nogil:
    cdef double total = 0
    cdef int rank
    for rank in range(query.k):
        total += query.weights[rank] * query.nearest[rank]
    return total


cdef const int64_t* _blocks(
    Patterns patterns, str name, const int64_t* first_row, const uint8_t** blocks
) except NULL:
    """Sets the blocks that hold each shard's rows, and gives each shard's first."""
    cdef Py_ssize_t shard, size = patterns.window * LANE_COUNT, shards = patterns.filter.shard_count
    cdef Py_ssize_t count = patterns.count(f"patterns.{name}", size)
    cdef const int64_t* first = patterns.offsets(f"patterns.first_{name}", shards, count)
    blocks[0] = <const uint8_t*>patterns.array(f"patterns.{name}", 1, count * size)
    for shard in range(shards):
        count = (first_row[shard + 1] - first_row[shard] + LANE_COUNT - 1) // LANE_COUNT
        patterns.require(first[shard + 1] - first[shard] == count, "patterns.first_row")
    return first


cdef int _greatest(const uint16_t* values, Py_ssize_t count) noexcept:
    cdef uint16_t greatest = 0
    cdef Py_ssize_t at
    for at in range(count):
        greatest = max(greatest, values[at])
    return greatest


cdef int _sort(Column questions) except -1 nogil:
    """By radix. The order only saves time, which it would not for a few."""
    cdef Py_ssize_t[257] places
    cdef Py_ssize_t at, byte, count = questions.size
    if count < 256:
        return 0
    questions.extend(count)
    questions.size = count
    cdef Question* source = <Question*>questions.data
    cdef Question* target = source + count
    for byte in range(8):  # an even number, so that they end where they began
        memset(places, 0, sizeof(places))
        for at in range(count):
            places[(source[at].order >> 8 * byte & 255) + 1] += 1
        for at in range(256):
            places[at + 1] += places[at]
        for at in range(count):
            target[places[source[at].order >> 8 * byte & 255]] = source[at]
            places[source[at].order >> 8 * byte & 255] += 1
        source, target = target, source
    return 0


cdef inline bint _alike(
    const Question* one,
    const Question* other,
    const uint16_t* contexts,
    int window,
    const int32_t* shards,
) noexcept nogil:
    return (
        one.order == other.order
        and one.option_count == other.option_count
        and not memcmp(contexts + one.context, contexts + other.context, 2 * window)
        and not memcmp(shards + one.first_option, shards + other.first_option, 4 * one.option_count)
    )


cdef inline int64_t _size(Patterns patterns, int shard) noexcept nogil:
    return patterns.first_row[shard + 1] - patterns.first_row[shard]


cdef inline int64_t _distance(Patterns patterns, const Query* query, int64_t row) noexcept nogil:
    cdef const uint16_t* other = patterns.rows + row * patterns.window
    cdef int64_t total = 0
    cdef int place
    if patterns.kinds > 1:
        for place in range(patterns.window):
            total += query.costs[place][other[place]]
    else:  # One row of costs serves every symbol, so it cannot hold the 0 of an equal one.
        for place in range(patterns.window):
            total += query.costs[place][other[place]] * (query.context[place] != other[place])
    return total


cdef inline uint64_t _sieved(
    Patterns patterns, const Query* query, const uint8_t* blocks, int64_t block, int64_t radius
) noexcept nogil:
    """A bit for each lane of a block that may lie within `radius`."""
    # The finest scale at which the radius stays below 255, where sums of bytes stop growing.
    cdef int shift = max(56 - leading_zeros(radius + (radius >> 7) | 1), <int>LEAST_SHIFT)
    cdef Py_ssize_t size = <Py_ssize_t>patterns.window * patterns.filter.symbol_count * BIN_COUNT
    return sieve(
        patterns.tables + (shift - LEAST_SHIFT) * size,
        query.picks,
        patterns.window,
        blocks + block * patterns.window * LANE_COUNT,
        radius >> shift,
    )


cdef inline int _keep(Query* query, int found, int64_t distance, int64_t row) noexcept nogil:
    """Ranks a row among the k nearest. Returns how many there now are."""
    cdef int rank = min(found, query.k - 1)
    while rank and query.nearest[rank - 1] > distance:
        query.nearest[rank], query.rows[rank] = query.nearest[rank - 1], query.rows[rank - 1]
        rank -= 1
    query.nearest[rank], query.rows[rank] = distance, row
    return min(found + 1, query.k)
