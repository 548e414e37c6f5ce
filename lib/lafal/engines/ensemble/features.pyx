"""What is known about a letter: its spelling, the vowels and points near it, its word's root, and
the classes already chosen on one side of it, which are its history.

Each template gives one number. Stored networks depend on the templates and their order, so changing
one needs a new model format. `tests/engines/ensemble/test_features.py` states them plainly.
"""

cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t, uint32_t

from lafal.engines.common.options cimport Choices, Filter
from lafal.lexicon.spellings cimport Spellings, Split, Word
from lafal.native cimport Column, Readied, scratch

from itertools import accumulate


cpdef enum:
    LEFT = -1
    RIGHT = 1
    PLACE_BITS = 8  # A vote's key is a root, then a place in it, then a shard.
    SHARD_BITS = 24


cdef enum:
    REACH = 5
    PAIR_BITS = 10
    TRIPLE_BITS = 11
    VOWELS = 31  # where each group of templates starts in a row
    POINTS = 40
    VOTES = 42
    ROOT = 44
    KINDS = 3

# Where the history's templates start for the nearest two shards, three sounds and three vowels.
cdef int[KINDS + 1] KIND_STARTS = [0, 2, 5, HISTORY_TEMPLATES]


@cython.final
cdef class Describer(Readied):
    """Turns letters into the features that the networks read."""

    def __cinit__(self, buffers, prefix=""):
        self.filter = Filter(buffers, prefix)
        symbols, shards = self.filter.symbol_count, self.filter.shard_count
        self.is_vowel = <const uint8_t*>self.array("is_vowel", 1, symbols)
        self.has_roots = prefix + "votes.keys" in buffers
        if self.has_roots:
            votes = self.count("votes.keys", 8)
            self.vote_keys = <const int64_t*>self.array("votes.keys", 8, votes)
            self.vote_counts = <const int32_t*>self.array("votes.counts", 4, 2 * votes)
            self.voted_roots = self.count("votes.first", 8) - 1
            self.first_vote = self.offsets("votes.first", self.voted_roots, votes)

        sound_of = {name: at for at, name in enumerate(sorted(set(self.filter.classes)), 1)}
        self.told = <int32_t*>scratch(self.views, 4 * KINDS, shards)
        for symbol in range(symbols):
            first, end = self.filter.first_shard[symbol], self.filter.first_shard[symbol + 1]
            for shard, name in enumerate(self.filter.classes[first:end], first):
                self.told[KINDS * shard] = shard + 1
                self.told[KINDS * shard + 1] = sound = sound_of[name] if name else 0
                self.told[KINDS * shard + 2] = sound if self.is_vowel[symbol] else 0

        pairs, triples = 1 << PAIR_BITS, 1 << TRIPLE_BITS
        spelling = [*[symbols] * 17, *[pairs] * 5, *[triples] * 4, *[pairs] * 3, 12, 12]
        vowels = [*[symbols] * 5, 5, 7, 7, pairs]
        roots = [*[3 * shards + 1] * 2, 6, 10, 11, *[symbols] * 4, pairs, 21]
        history = [*[shards + 1] * 2, *[len(sound_of) + 1] * 6]
        sizes = [*spelling, *vowels, 32, 30, *roots * self.has_roots, *history]
        self.templates = len(sizes) - len(history)
        self.first_features = tuple(accumulate(sizes, initial=0))
        for template, first in enumerate(self.first_features):
            self.firsts[template] = first

    def rows(self, Spellings words not None, chosen, int side, bint is_training):
        """The features of each letter that has several options. With a `side`, they end with its
        history among the shards `chosen` for all letters. In training a letter's own vote is left
        out, or the network would learn to trust a word's own entry."""
        cdef bytes chosen_data = chosen.astype("int32").tobytes()
        cdef const int32_t* own = <const int32_t*><char*>chosen_data
        cdef list held = []
        cdef Choices choices = self.filter.room(held, words)
        cdef Column rows = Column(4)
        cdef Py_ssize_t at, letter
        cdef int32_t* row
        cdef Word word
        if len(chosen_data) != 4 * words.letter_count or not (
            0 <= chosen.min(initial=0) <= chosen.max(initial=0) < self.filter.shard_count
        ):
            raise ValueError("there must be one shard for each letter")
        with nogil:
            for at in range(words.count):
                word = words.word(at)
                self.filter.choose_known(&word, &choices)
                for letter in range(word.size):
                    if choices.starts[letter + 1] - choices.starts[letter] < 2:
                        continue
                    row = <int32_t*>rows.extend(self.templates + (HISTORY_TEMPLATES if side else 0))
                    self.describe(&word, &choices, letter, own[letter] if is_training else -1, row)
                    if side:
                        self.look_aside(own, word.size, letter, side, row + self.templates)
                own += word.size
        return rows.view("i")

    cdef void describe(
        self, const Word* word, const Choices* choices, int at, int own, int32_t* row
    ) noexcept nogil:
        cdef int template
        _spelling(self, choices, at, row)
        _vowels(self, choices, at, row)
        _points(word, at, row)
        if self.has_roots:
            row[VOTES] = _favourite(self, word, choices, at, own, 0)
            row[VOTES + 1] = _favourite(self, word, choices, at, own, 1)
            _root(self, word, choices, at, row + ROOT)
        for template in range(self.templates):
            row[template] += self.firsts[template]

    cdef void look_aside(
        self, const int32_t* chosen, int size, int at, int side, int32_t* row
    ) noexcept nogil:
        cdef int kind, template, other, value
        for kind in range(KINDS):
            other = at + side
            for template in range(KIND_STARTS[kind], KIND_STARTS[kind + 1]):
                value = 0
                while not value and 0 <= other < size:
                    value, other = self.told[KINDS * chosen[other] + kind], other + side
                row[template] = self.firsts[self.templates + template] + value


cdef inline int _symbol(Describer self, const Choices* word, int at) noexcept nogil:
    return word.symbols[at] if 0 <= at < word.size else self.filter.pad


cdef inline uint32_t _mix(uint32_t digest, uint32_t value) noexcept nogil:
    return (digest ^ digest >> 15 ^ value + 1) * 0x9E3779B1U


cdef inline int _pair(int first, int second) noexcept nogil:
    return _mix(_mix(0, first), second) >> 32 - PAIR_BITS


cdef inline uint32_t _triple(int first, int second, int third) noexcept nogil:
    return _mix(_mix(_mix(0, first), second), third)


cdef inline void _spelling(
    Describer self, const Choices* word, int at, int32_t* row
) noexcept nogil:
    """The nearest symbols, the word's ending and opening, their pairs and triples, the place."""
    cdef int step
    for step in range(2 * REACH + 1):
        row[step] = _symbol(self, word, at + step - REACH)
    for step in range(4):
        row[11 + step] = _symbol(self, word, word.size - 1 - step)
    for step in range(2):
        row[15 + step] = _symbol(self, word, step)
    for step in range(5):
        row[17 + step] = _pair(row[3 + step], row[4 + step])
    for step in range(4):
        row[22 + step] = _triple(row[3 + step], row[4 + step], row[5 + step]) >> 32 - TRIPLE_BITS
    row[26] = _pair(row[11], row[12])
    row[27] = _triple(row[11], row[12], row[13]) >> 32 - PAIR_BITS
    row[28] = _triple(row[15], row[16], _symbol(self, word, 2)) >> 32 - PAIR_BITS
    row[29], row[30] = min(at, 11), min(word.size - at - 1, 11)


cdef inline void _vowels(Describer self, const Choices* word, int at, int32_t* row) noexcept nogil:
    """Three vowels ahead and two behind: stress and harmony reach across any consonants."""
    cdef int32_t* own = row + VOWELS
    cdef int other, after = 0, before = 0, gap = 0
    own[0] = own[1] = own[2] = own[3] = own[4] = 0
    for other in range(at + 1, word.size):
        if self.is_vowel[word.symbols[other]]:
            if after < 3:
                own[after] = word.symbols[other]
            after, gap = after + 1, gap or min(other - at, 4)
    for other in range(at - 1, -1, -1):
        if self.is_vowel[word.symbols[other]]:
            if before < 2:
                own[3 + before] = word.symbols[other]
            before += 1
    own[5], own[6], own[7] = gap, min(after, 6), min(before, 6)
    own[8] = _mix(_triple(row[REACH], own[0], own[1]), gap) >> 32 - PAIR_BITS


cdef inline void _points(const Word* word, int at, int32_t* row) noexcept nogil:
    cdef int other, point, nearby = 0, before = 0, after = 0
    for other in range(word.size):
        point = word.points[other] != 0
        before, after = before + (point & (other < at)), after + (point & (other >= at))
    for other in range(max(at - 2, 0), min(at + 3, word.size)):
        nearby |= (word.points[other] != 0) << at + 2 - other
    row[POINTS], row[POINTS + 1] = nearby, min(before, 4) * 6 + min(after, 5)


cdef inline int _favourite(
    Describer self, const Word* word, const Choices* choices, int at, int own, int tally
) noexcept nogil:
    """The option that words of the same root favour, and its lead. Tally 0 counts only each word's
    likeliest split, and tally 1 any."""
    cdef int option, number, shard, favourite = 0
    cdef int64_t key, vote, total, most = 0, second = 0
    cdef const Split* split
    for option in range(choices.starts[at], choices.starts[at + 1]):
        shard, total = choices.shards[option], 0
        for number in range(word.split_count if tally else min(word.split_count, 1)):
            split = word.splits + number
            if split.start <= at < split.end and split.root < self.voted_roots:
                key = <int64_t>split.root << <int>PLACE_BITS | at - split.start + split.lost
                key = key << <int>SHARD_BITS | shard
                for vote in range(self.first_vote[split.root], self.first_vote[split.root + 1]):
                    total += self.vote_counts[2 * vote + tally] * (self.vote_keys[vote] == key)
                total -= shard == own
        if total > most:
            favourite, most, second = shard, total, most
        else:
            second = max(second, total)
    return favourite * 3 + min(most - second, 3) if most > second else 0


cdef inline void _root(
    Describer self, const Word* word, const Choices* choices, int at, int32_t* own
) noexcept nogil:
    """Where the letter lies in the likeliest root. A word with none is its own root."""
    cdef Split root = word.splits[0] if word.split_count else Split(0, 0, 0, word.size, 0)
    cdef int other, before = 0, after = 0, inside = root.start <= at < root.end
    own[0] = 3 * (word.split_count > 0) + (at >= root.start) + (at >= root.end)
    own[1] = min(at - root.start + root.lost + 1, 9) * inside
    own[2] = min(root.end - at, 10) * inside
    for other in range(3):
        own[3 + other] = _symbol(self, choices, root.end - 1 - other) * inside
    own[6] = _symbol(self, choices, root.start) * inside
    own[7] = _pair(own[3], own[4])
    for other in range(root.start, root.end):
        if self.is_vowel[choices.symbols[other]]:
            before, after = before + (other < at), after + (other > at)
    own[8] = (1 + min(before, 3) * 5 + min(after, 4)) * inside
