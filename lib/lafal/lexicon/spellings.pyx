"""A batch of words in flat arrays, the form that native code works on. It loads NumPy only when
it is asked for one of those arrays."""

from cpython.unicode cimport PyUnicode_4BYTE_KIND, PyUnicode_FromKindAndData
from libc.stdint cimport int32_t, int64_t, uint8_t
from libc.string cimport memcpy, memset

from lafal.native cimport Column, scratch

from collections import namedtuple

POINT = "."

Stems = namedtuple("Stems", "word root start end lost", module=__name__)
Stems.__doc__ = """Ways to split words into prefixes, a root and suffixes, as columns of int32.

One row a split, in word order, each word's likeliest first. A word may have none. `word` is a
position in the batch, and `root` one in the root list. The word's letters start:end spell the root,
less its first `lost` letters: 1 where a prefix swallowed one, as in mem-ukul from pukul.
"""


cdef object stems_of(Column splits):
    rows = splits.view("i")
    return Stems(rows[0::5], rows[1::5], rows[2::5], rows[3::5], rows[4::5])


cdef class Spellings:
    """Word `i` is `letters[offsets[i]:offsets[i + 1]]`. A batch never changes once it is made."""

    def __cinit__(self, words, points=None):
        cdef str word
        cdef Py_UCS4 letter
        cdef Py_ssize_t at = 0, size = 0
        self.words, self.held = list(words), []
        self.count = len(self.words)
        for word in self.words:
            self.letter_count += len(word)
            self.longest = max(self.longest, len(word))
        if self.longest >= 2**30:
            raise MemoryError
        self.codes = <int32_t*>scratch(self.held, 4, self.letter_count)
        self.starts = <int64_t*>scratch(self.held, 8, self.count + 1)
        self.marks = <uint8_t*>scratch(self.held, 1, self.letter_count)
        self.starts[0] = 0
        for word in self.words:
            for letter in word:
                self.codes[size] = <int32_t>letter
                size += 1
            at += 1
            self.starts[at] = size
        cdef bytes given = bytes(size) if points is None else bytes(memoryview(points))
        if len(given) != size:
            raise ValueError("there must be one truth value for each letter")
        memcpy(self.marks, <char*>given, size)

    def __reduce__(self):
        return Spellings, (self.words, self.held[2])  # Stems are found again when needed.

    def __len__(self):
        return self.count

    @staticmethod
    def of(words):
        """Words without points: every character is a letter."""
        return Spellings(words)

    @staticmethod
    def of_pointed(pointed):
        """Words written as `ber.a.ngin`. A point at either end of a word means nothing."""
        cdef str word
        cdef Py_UCS4 letter
        cdef bytearray points = bytearray()
        for word in pointed:
            for letter in word.strip(POINT):
                if letter == ".":
                    points[-1] = True
                else:
                    points.append(False)
        return Spellings([word.replace(POINT, "") for word in pointed], points)

    @property
    def letters(self):
        """Code points."""
        return _array(self.held[0], "int32")

    @property
    def offsets(self):
        return _array(self.held[1], "int64")

    @property
    def points(self):
        """For each letter, whether a syllable point follows it."""
        return _array(self.held[2], "bool")

    @property
    def stems(self):
        """Over the language's roots, if the words have been analysed."""
        return stems_of(self.splits) if self.is_analysed else None

    def with_points(self, points):
        return _with_stems(Spellings(self.words, points), self, range(self.count))

    def without_points(self):
        return self.with_points(None)

    def only(self, chosen):
        """Some of the words, with their points and stems."""
        cdef Py_ssize_t at
        cdef Word word
        cdef list rows = list(chosen)
        cdef Spellings some = Spellings([self.words[row] for row in rows])
        for at in range(some.count):
            word = _twin(some, at, self, rows[at])
            memcpy(some.marks + some.starts[at], word.points, word.size)
        return _with_stems(some, self, rows)

    def blocks(self, Py_ssize_t letters):
        """Runs of whole words with about so many letters."""
        cdef Py_ssize_t first = 0, end
        if self.letter_count <= letters:
            return [self]
        blocks = []
        for end in range(1, self.count + 1):
            if end == self.count or self.starts[end] - self.starts[first] >= letters:
                blocks.append(self.only(range(first, end)))
                first = end
        return blocks

    def word_of_letter(self):
        import numpy as np

        return np.repeat(np.arange(self.count, dtype=np.int32), np.diff(self.offsets))

    def pointed(self):
        """The words written as `ber.a.ngin`."""
        cdef list held = [], pointed = []
        cdef int32_t* text = <int32_t*>scratch(held, 8, self.longest)
        cdef Py_ssize_t at, letter, size
        for at in range(self.count):
            size = 0
            for letter in range(self.starts[at], self.starts[at + 1]):
                text[size], text[size + 1] = self.codes[letter], ord(".")
                size += 2 if self.marks[letter] else 1
            pointed.append(PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, text, size))
        return pointed

    cdef Word word(self, Py_ssize_t at) noexcept nogil:
        cdef int64_t start = self.starts[at]
        cdef Word word
        word.letters, word.points = self.codes + start, self.marks + start
        word.size, word.splits, word.split_count = self.starts[at + 1] - start, NULL, 0
        if self.is_analysed:
            word.splits = <Split*>self.splits.data + self.first_split[at]
            word.split_count = self.first_split[at + 1] - self.first_split[at]
        return word

    cdef int begin_analysis(self) except -1:
        """Whoever made the batch then fills `splits`, and sets `first_split` after each word."""
        self.splits, self.is_analysed = Column(sizeof(Split)), True
        self.splits.extend(0)
        self.first_split = <int64_t*>scratch(self.held, 8, self.count + 1)
        memset(self.first_split, 0, 8 * (self.count + 1))
        return 0


cdef Spellings _with_stems(Spellings some, Spellings source, rows):
    """Gives a new batch the stems that its words have at some rows of another."""
    cdef Py_ssize_t at, split
    cdef Word word
    cdef Split* copies
    if source.is_analysed:
        some.begin_analysis()
        for at in range(some.count):
            word = _twin(some, at, source, rows[at])
            copies = <Split*>some.splits.extend(word.split_count)
            for split in range(word.split_count):
                copies[split] = word.splits[split]
                copies[split].word = at
            some.first_split[at + 1] = some.splits.size
    return some


cdef Word _twin(Spellings some, Py_ssize_t at, Spellings source, Py_ssize_t row) except *:
    if not 0 <= row < source.count or source.word(row).size != some.word(at).size:
        raise IndexError(row)
    return source.word(row)


cdef object _array(bytes data, str kind):
    import numpy as np

    return np.frombuffer(data, kind)
