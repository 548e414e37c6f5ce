# cython: infer_types=True, wraparound=False
"""Lines that have been read, and each form of output that is gathered from their words."""

cimport cython
from cpython.unicode cimport PyUnicode_DecodeUTF8

from lafal.text.vocabulary cimport NO_WORD, Details

from collections import Counter

from lafal.lexicon.cleaning import without_terminal_codes
from lafal.text.homographs import REACH, features_of
from lafal.text.layout import KEPT_MARKS
from lafal.text.tokens import Counts, Token
from lafal.words.answers import ENGINE, UNKNOWN_LETTERS, Pronunciation


@cython.final
cdef class SpokenText:
    """What a reader gives. Its `tokens` need a reader that was asked for details."""

    def __cinit__(self, list lines not None, Vocabulary vocabulary not None):
        self.lines, self.shown, self.vocabulary = lines, [], vocabulary
        self._places, self._line_ends = Buffer(), Buffer()

    cdef int end_line(self, str shown) except -1:
        self._line_ends.add(&self.count, sizeof(self.count))
        self.shown.append(shown)
        return 0

    cdef int flag(self, Py_ssize_t token) noexcept:
        """That of a token's first word without phonemes, or else of its first flagged word."""
        cdef int flag = 0
        for at in range(token, token + self.place(token).size):
            if not self.word(at).size:
                return self.word(at).flag
            flag = flag or self.word(at).flag
        return flag

    def phonemes(self):
        """Each word's phones run together. Marks, spacing and unspoken tokens stay as they are."""
        cdef _Writer writer = _Writer(self.vocabulary.request.notation)
        cdef Buffer text = writer.text
        lines = []
        for line in range(len(self.shown)):
            text.size = 0
            writer.write(self, line)
            lines.append(PyUnicode_DecodeUTF8(text.data, text.size, "surrogatepass"))
        return lines

    def encoded_phonemes(self):
        """The same in UTF-8, with a line feed after each line."""
        cdef _Writer writer = _Writer(self.vocabulary.request.notation)
        for line in range(len(self.shown)):
            writer.write(self, line)
            writer.text.add_character(c"\n")
        return writer.text.data[: writer.text.size]

    def tokens(self):
        cdef Py_ssize_t token = 0
        said, result = {}, [[] for _ in self.shown]
        for line in range(len(self.shown)):
            while token < self.first(line + 1):
                place, words = self.place(token)[0], []
                for at in range(token, token + place.size * self.is_spoken(token)):
                    number = self.place(at).word
                    if number not in said:
                        said[number] = self._pronunciation(number)
                    words.append(said[number])
                text = self.lines[line][place.start : place.end]
                flag = self.vocabulary.labels[self.flag(token)]
                result[line].append(Token(text, place.start, place.end, tuple(words), flag))
                token += place.size
        return result

    cdef _pronunciation(self, uint32_t number):
        cdef Details details
        cdef const char* start = self.vocabulary.details(number, &details)
        cdef Py_ssize_t first = details.sizes[0], second = first + details.sizes[1]
        cdef bytes data = start[: second + details.sizes[2]]
        texts = data[:first], data[first:second], data[second:]
        word, labels = self.vocabulary.word(number)[0], self.vocabulary.labels
        return Pronunciation.of(
            *[text.decode("utf-8", "surrogatepass") for text in texts],
            *(labels[word.source], details.confidence, labels[word.flag]),
        )

    def word_counts(self):
        """The words that are spoken, in lower case, after normalization."""
        cdef Py_ssize_t token = 0
        spoken, counts, lower = [], Counter(), self.vocabulary.pronouncer.alphabet.lower
        while token < self.count:
            for at in range(token, token + self.place(token).size * self.is_spoken(token)):
                spoken.append(self.place(at).word)
            token += self.place(token).size
        for number, count in Counter(spoken).items():
            text = lower(self.vocabulary.text(number))
            counts[text] = counts.get(text, 0) + count
        return counts

    def counts(self):
        cdef Py_ssize_t tokens = 0, words = 0, guessed = 0, flagged = 0, native = 0, foreign = 0
        cdef Py_ssize_t token = 0
        cdef Py_UCS4 initial
        engine, unknown = self.vocabulary.label(ENGINE), self.vocabulary.label(UNKNOWN_LETTERS)
        for line in range(len(self.shown)):
            shown = <str>self.shown[line]
            while token < self.first(line + 1):
                if self.is_spoken(token):
                    initial = shown[self.place(token).start]
                    native += c"a" <= (<int>initial | 32) <= c"z" or initial.isalpha()
                    for at in range(token, token + self.place(token).size):
                        words += 1
                        guessed += self.word(at).source == engine
                flag = self.flag(token)
                tokens += 1
                flagged += flag > 0
                foreign += flag == unknown
                token += self.place(token).size
        return Counts(len(self.shown), tokens, words, guessed, flagged, native, foreign)

    def words_at(self, Py_ssize_t line, Py_ssize_t offset):
        """By place, the words of the token that holds a line's character."""
        return {
            at: self.vocabulary.text(self.place(at).word)
            for at in range(self.first(line), self.first(line + 1))
            if self.place(at).start <= offset < self.place(at).end
        } if 0 <= line < len(self.shown) else {}

    cpdef list features(self, Py_ssize_t line, Py_ssize_t at):
        """What homographs go by in the sentence around a word; nothing if it stands alone."""
        cdef str shown = self.shown[line]
        if not self.first(line) <= at < self.first(line + 1):
            raise IndexError("the line holds no such word")
        left = self._neighbours(at, self.first(line) - 1, -1)[::-1]
        right = self._neighbours(at, self.first(line + 1), 1)
        start, end = self.place(at).start, self.place(at).end
        before, after = _seen(shown[max(0, start - 200) : start]), _seen(shown[end : end + 200])
        around = before[max(0, len(before) - 2) :], _seen(shown[start:end]), after[:2]
        return features_of(left, right, *around) if left or right else []

    cdef list _neighbours(self, Py_ssize_t at, Py_ssize_t stop, int step):
        found = []
        while at + step != stop and len(found) < REACH:
            at += step
            if self.word(at).kind != NO_WORD:
                found.append(self.vocabulary.text(self.place(at).word).lower())
        return found


cdef str _seen(str shown):
    return without_terminal_codes(shown).replace(chr(HIDDEN), "")


@cython.final
cdef class _Writer:
    """Writes a line with its words' phonemes in place of their tokens."""

    cdef Buffer text
    cdef bytes separator
    cdef bint drops, separates
    # The size of `text` when a separator fell due. One is written only between two things.
    cdef Py_ssize_t break_at

    def __cinit__(self, notation):
        separator = notation.word_separator
        self.text = Buffer()
        self.drops, self.separates = notation.drop_unspoken, separator is not None
        self.separator = (separator if self.separates else " ").encode("utf-8", "surrogatepass")

    cdef int write(self, SpokenText read, Py_ssize_t line) except -1:
        cdef str shown = read.shown[line]
        cdef Py_ssize_t at, token = read.first(line), done = 0, end_of_speech = -1
        self.break_at = -1
        while token < read.first(line + 1):
            place = read.place(token)
            self.add_gap(shown, done, place.start)
            if read.is_spoken(token):
                for at in range(token, token + place.size):
                    if read.place(at).after_hyphen:
                        self.text.add_character(c"-")
                    elif self.text.size == max(self.break_at, end_of_speech):  # as in `5km`
                        self.text.add(<char*>self.separator, len(self.separator))
                    word = read.word(at)
                    self.text.add(read.vocabulary.texts.data + word.start, word.size)
                    end_of_speech = self.text.size
            elif self.drops:
                self.add_break()
            else:
                for at in range(place.start, place.end):
                    self.add_mark(shown[at])
            done, token = place.end, token + place.size
        return self.add_gap(shown, done, len(shown))

    cdef inline int add_gap(self, str shown, Py_ssize_t start, Py_ssize_t end) except -1:
        cdef Py_UCS4 mark
        for at in range(start, end):
            mark = shown[at]
            if <int>mark == HIDDEN:
                continue
            if self.drops and <str>mark in KEPT_MARKS:
                self.add_mark(KEPT_MARKS[<str>mark])
            elif self.drops or self.separates and mark in " \t":
                self.add_break()
            else:
                self.add_mark(mark)
        return 0

    cdef inline void add_break(self) noexcept:
        if self.text.size and <unsigned char>self.text.data[self.text.size - 1] >= c" ":
            self.break_at = self.text.size

    cdef inline int add_mark(self, Py_UCS4 mark) except -1:
        if self.break_at == self.text.size and mark >= " ":
            self.text.add(<char*>self.separator, len(self.separator))
        return self.text.add_character(mark)
