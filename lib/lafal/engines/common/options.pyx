"""The classes that each letter may take, and the phones that a choice of classes gives."""

from cpython.unicode cimport PyUnicode_4BYTE_KIND, PyUnicode_FromKindAndData
from libc.stdint cimport int32_t, int64_t, uint8_t, uint16_t
from libc.string cimport memcpy

from lafal.lexicon.spellings cimport Spellings, Word
from lafal.native cimport Column, Readied, scratch

from lafal.errors import damaged_part


cdef class Joiner:
    """Joins the classes of a word's letters into one string of phones."""

    def __cinit__(self, classes):
        cdef Spellings pieces = Spellings([f"{name} " if name else "" for name in classes])
        self.held, self.count, self.longest = [classes, pieces], pieces.count, pieces.longest
        self.codes, self.starts = pieces.codes, pieces.starts

    def __reduce__(self):
        return Joiner, (self.held[0],)

    def __call__(self, labels, offsets):
        """For each word, whose letters have `labels[offsets[i]:offsets[i + 1]]`: NumPy arrays."""
        cdef bytes label_data = labels.astype("int32").tobytes()
        cdef const int32_t* own = <const int32_t*><char*>label_data
        cdef Py_ssize_t at, start, end, size = len(label_data) // 4
        cdef list held = [], phones = [], bounds = offsets.tolist()
        cdef int32_t* text = self.room(held, size)
        for at in range(size):
            if not 0 <= own[at] < self.count:
                raise IndexError(own[at])
        for start, end in zip(bounds, bounds[1:]):
            if not 0 <= start <= end <= size:
                raise IndexError(end)
            phones.append(self.joined(own + start, end - start, text))
        return phones

    cdef int32_t* room(self, list held, Py_ssize_t letters) except NULL:
        return <int32_t*>scratch(held, 4 * self.longest, letters)

    cdef str joined(self, const int32_t* labels, Py_ssize_t size, int32_t* text):
        cdef Py_ssize_t letter, at, length = 0
        for letter in range(size):
            for at in range(self.starts[labels[letter]], self.starts[labels[letter] + 1]):
                text[length] = self.codes[at]
                length += 1
        return PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, text, max(length - 1, 0))


cdef class Filter(Readied):
    """Which neighbours each shard allows. `Shards.buffers` makes its arrays."""

    def __cinit__(self, buffers, prefix=""):
        cdef Py_ssize_t at, size = self.count("classes", 1)
        names = (<const char*>self.array("classes", 1, size))[:size].decode("utf-8", "replace")
        self.classes = tuple(names.split("\n"))
        self.join, self.shard_count = Joiner(self.classes), len(self.classes)
        self.symbol_count = self.count("first_shard", 8) - 1
        self.first_shard = self.offsets("first_shard", self.symbol_count, self.shard_count)
        for at in range(self.symbol_count):
            size = self.first_shard[at + 1] - self.first_shard[at]
            self.most_options = max(self.most_options, size)
        self.code_count = self.count("number", 2)
        self.number = <const uint16_t*>self.array("number", 2, self.code_count)
        self.require(self.code_count > ord(".") and self.symbol_count < 2**16, "number")
        for at in range(self.code_count):
            self.require(self.number[at] < self.symbol_count, "number")
        self.pad, self.point = self.number[ord("*")], self.number[ord(".")]
        size = <Py_ssize_t>self.shard_count * self.symbol_count
        self.after = <const uint8_t*>self.array("after", 1, size)  # [shard, previous symbol]
        self.before = <const uint8_t*>self.array("before", 1, size)  # [shard, following symbol]
        self.same_syllable = <const uint8_t*>self.array("same_syllable", 1, self.shard_count)

    def options(self, Spellings words not None):
        """The `starts` and `shards` of all the letters. One that the model lacks has none."""
        cdef list held = []
        cdef Choices choices = self.room(held, words)
        cdef Column starts = Column(8), shards = Column(4)
        cdef Py_ssize_t at, letter, size
        cdef Word word
        with nogil:
            (<int64_t*>starts.extend(1))[0] = 0
            for at in range(words.count):
                word = words.word(at)
                self.choose(&word, &choices)
                for letter in range(word.size):
                    (<int64_t*>starts.extend(1))[0] = shards.size + choices.starts[letter + 1]
                size = choices.starts[word.size]
                memcpy(shards.extend(size), choices.shards, 4 * size)
        return starts.view("q"), shards.view("i")

    cdef bytes first_shards(self):
        """Two filters that agree in this number their shards alike."""
        return (<const char*>self.first_shard)[:8 * (self.symbol_count + 1)]

    cdef Choices room(self, list held, Spellings words) except *:
        if words.longest * self.most_options >= 2**31 - 1:
            raise MemoryError
        return Choices(
            0,
            <uint16_t*>scratch(held, 2, words.longest),
            <int32_t*>scratch(held, 4, words.longest + 1),
            <int32_t*>scratch(held, 4, words.longest * self.most_options),
        )

    cdef bint choose(self, const Word* word, Choices* choices) noexcept nogil:
        """What the filter leaves to each letter; everything, where it would leave nothing.
        Returns whether the model has all the letters."""
        cdef int at, shard, first, end, previous, following, size = 0
        cdef Py_ssize_t row
        cdef bint is_known = True
        choices.size, choices.starts[0] = word.size, 0
        for at in range(word.size):
            first = word.letters[at]
            choices.symbols[at] = self.number[first] if first < self.code_count else self.pad
        for at in range(word.size):
            previous = choices.symbols[at - 1] if at else self.pad
            following = choices.symbols[at + 1] if at + 1 < word.size else self.pad
            first = self.first_shard[choices.symbols[at]]
            end = self.first_shard[choices.symbols[at] + 1]
            for shard in range(first, end):
                choices.shards[size], row = shard, <Py_ssize_t>shard * self.symbol_count
                size += (
                    (self.after[row + previous] != 0)
                    & (self.before[row + following] != 0)
                    & ((self.same_syllable[shard] & word.points[at]) == 0)
                )
            if size == choices.starts[at]:
                for shard in range(first, end):
                    choices.shards[size] = shard
                    size += 1
            choices.starts[at + 1] = size
            is_known &= first < end
        return is_known

    cdef int choose_known(self, const Word* word, Choices* choices) except -1 nogil:
        """An engine is given only the letters that its manifest lists."""
        if not self.choose(word, choices):
            with gil:
                raise damaged_part("list of letters")
        return 0
