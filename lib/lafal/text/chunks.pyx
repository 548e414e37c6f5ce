# cython: infer_types=True, wraparound=False
"""Lines to the words that they are spoken as.

A line is cut into chunks, at each space that no rule sees across. The usual chunk is one ordinary
word between common marks. Any other goes to the scanner when it is first met, and is then
remembered.
"""

cimport cython
from cpython.unicode cimport PyUnicode_1BYTE_DATA, PyUnicode_New
from libc.stdint cimport uint64_t

from lafal.text.buffer cimport Buffer
from lafal.text.spoken_text cimport HIDDEN, Place, SpokenText
from lafal.text.vocabulary cimport ORDINARY, SPECIAL, UNJUDGED, Vocabulary, Word

from lafal.languages.normalizer import ALWAYS
from lafal.text.markup import masked
from lafal.text.offsets import plain_spaces
from lafal.text.vocabulary import Reading
from lafal.words.answers import LEXICON

cdef enum:
    LOWER_CASE_BIT = 32  # of an ASCII letter

# What lies between two spaces, and in it the word, if it holds nothing else but marks.
cdef struct Part:
    Py_ssize_t start, end, word_start, word_end


@cython.final
@cython.no_gc
cdef class _Chunk:
    """What the scanner has said of a stretch of text. Each thing is asked when first needed."""

    cdef str text
    cdef bint has_hooks
    cdef uint64_t left_hooks, right_hooks
    cdef tuple words
    cdef bytes places  # a Place for each word
    cdef str shown  # as readers see it; None if that is as it is written


@cython.final
cdef class ChunkTable:
    """Reads lines, and remembers their chunks and words. After an error it must be dropped."""

    cdef readonly object last_words  # what the last lines added to the vocabulary
    cdef readonly Vocabulary vocabulary
    cdef dict _chunks
    cdef Py_ssize_t _characters
    cdef object _scanner, _homographs, _form_in_text, _lower, _notation
    cdef str _marks
    cdef uint64_t _always
    # Of the lines that are being read: the words to pronounce, and the homographs to settle.
    cdef list _new, _open

    def __cinit__(self, scanner, pronouncer, request, homographs):
        forms = homographs.forms if homographs else ()
        self.vocabulary = Vocabulary(pronouncer, request, scanner.respellings, forms)
        self._chunks, self._scanner, self._homographs = {}, scanner, homographs
        self._form_in_text, self._lower = pronouncer.form_in_text, pronouncer.alphabet.lower
        self._notation, self._marks, self._always = request.notation, scanner.outer_marks, ALWAYS

    def exceeds(self, Py_ssize_t strings, Py_ssize_t characters):
        return (
            len(self._chunks) + len(self.vocabulary.words) > strings
            or self._characters + self.vocabulary.characters > characters
        )

    def read(self, lines):
        cdef SpokenText text = SpokenText(list(lines), self._notation, self._lower)
        cdef Buffer parts = Buffer()
        cdef list words = [], unjudged = [], plain = []
        cdef Py_ssize_t first = 0
        cdef Word word
        cdef bint has_markup = self._scanner.markup
        self._new, self._open = [], []
        for line in text.lines:
            line = line if type(line) is str else str.__str__(line)
            plain.append(plain_spaces(line))
            cut = plain_spaces(masked(line)) if has_markup else plain[len(plain) - 1]
            self._cut(cut, parts, words, unjudged)
        if unjudged:
            verdicts = self._scanner.are_ordinary([word.text for word in unjudged])
            for word, is_ordinary in zip(unjudged, verdicts):
                word.kind = ORDINARY if is_ordinary else SPECIAL
        for line in plain:
            first = self._read_line(text, line, <Part*>parts.data, words, first)
        for line, at in self._open:
            self._settle(text, line, at)
        self.last_words = self.vocabulary.pronounce(self._new) if self._new else None
        return text

    cdef int _cut(self, str line, Buffer parts, list words, list unjudged) except -1:
        """Adds a line's parts, and for each its word or None. A word here is two or more ASCII
        letters, of which only the first may be a capital."""
        cdef Py_ssize_t at = 0, size = len(line)
        cdef Part part
        cdef Word word
        while at <= size:
            part.start = at
            while at < size and self._is_mark(line[at]):
                at += 1
            part.word_start = at
            if at < size and _is_letter(<Py_UCS4>line[at]):
                at += 1
                while at < size and "a" <= line[at] <= "z":
                    at += 1
            part.word_end = at
            while at < size and self._is_mark(line[at]):
                at += 1
            word = None
            if (at == size or line[at] == " ") and part.word_end > part.word_start + 1:
                word = self.vocabulary.word(_lower_case(line, part.word_start, part.word_end))
                if word.kind == UNJUDGED:
                    word.kind = SPECIAL
                    unjudged.append(word)
            while at < size and line[at] != " ":
                at += 1
            part.end = at
            parts.add(&part, sizeof(Part))
            words.append(word)
            at += 1
        return 0

    cdef inline bint _is_mark(self, Py_UCS4 character) except -1:
        return character != " " and not _is_letter(character) and character in self._marks

    cdef Py_ssize_t _read_line(
        self, SpokenText text, str line, Part* parts, list words, Py_ssize_t first
    ) except -1:
        """Adds the words of the line whose parts begin at `first`. Gives the next line's first."""
        cdef Py_ssize_t last, done = 0
        cdef _Chunk chunk, tail, following = self._hooked(line, parts[first], words[first])
        cdef list shown = []
        while True:
            last = first
            chunk = tail = following
            while parts[last].end < len(line):
                following = self._hooked(line, parts[last + 1], words[last + 1])
                if not self._are_tied(tail, following):
                    break
                last, tail = last + 1, following
            if last > first:
                chunk = self._chunk(line[parts[first].start : parts[last].end])
            if chunk is None:
                place = Place(parts[first].word_start, parts[first].word_end, 1, False)
                self._add(text, <Word>words[first], place)
            else:
                self._add_chunk(text, chunk, parts[first].start)
                if chunk.shown is not None:
                    shown += line[done : parts[first].start], chunk.shown
                    done = parts[last].end
            first = last + 1
            if parts[last].end >= len(line):
                text.end_line("".join(shown) + line[done:] if shown else line)
                return first

    cdef inline _Chunk _hooked(self, str line, Part part, word):
        """A part with its hooks; None for an ordinary word, which has none."""
        if word is not None and (<Word>word).kind == ORDINARY:
            return None
        cdef _Chunk chunk = self._chunk(line[part.start : part.end])
        if not chunk.has_hooks:
            chunk.left_hooks, chunk.right_hooks = self._scanner.hooks(chunk.text)
            chunk.has_hooks = True
        return chunk

    cdef inline bint _are_tied(self, _Chunk before, _Chunk after) noexcept:
        cdef uint64_t right = 0 if before is None else before.right_hooks
        cdef uint64_t left = 0 if after is None else after.left_hooks
        return (right & left | (right | left) & self._always) != 0

    cdef _Chunk _chunk(self, str text):
        cdef _Chunk chunk = self._chunks.get(text)
        if chunk is None:
            chunk = self._chunks[text] = _Chunk.__new__(_Chunk)
            chunk.text = text
            self._characters += len(text)
        return chunk

    cdef int _add_chunk(self, SpokenText text, _Chunk chunk, Py_ssize_t shift) except -1:
        cdef Place place
        if chunk.words is None:
            self._scan(chunk)
        for at in range(len(chunk.words)):
            place = (<Place*><char*>chunk.places)[at]
            place.start, place.end = place.start + shift, place.end + shift
            self._add(text, <Word>chunk.words[at], place)
        return 0

    cdef inline int _add(self, SpokenText text, Word word, Place place) except -1:
        if word.is_homograph:
            self._open.append((len(text.shown), len(text.words)))
        else:
            self._ask(word)
        return text.add(word, place)

    cdef inline int _ask(self, Word word) except -1:
        if not word.is_asked:
            word.is_asked = True
            self._new.append(word)
        return 0

    cdef int _scan(self, _Chunk chunk) except -1:
        cdef Buffer places = Buffer()
        cdef Place place
        cdef list words = [], own
        spans = self._scanner.spans(chunk.text)
        for span in spans:
            if not span.words:
                own = [self.vocabulary.unspoken(span.flag)]
            elif span.phones or span.certainty < 1:
                said = zip(span.words, span.phones or [None] * len(span.words))
                own = [self.vocabulary.reading(Reading(*pair, span.certainty)) for pair in said]
            else:
                own = [self.vocabulary.word(self._form_in_text(word)) for word in span.words]
            joiners, place = span.joiners, Place(span.start, span.end, len(own), False)
            for at in range(len(own)):
                place.after_hyphen = joiners[at : at + 1] == "-"
                places.add(&place, sizeof(Place))
            words += own
        shown = chunk.text
        for start, end, gap in self._scanner.odd_gaps(chunk.text, spans):
            chunk.shown = shown = shown[:start] + gap.ljust(end - start, chr(HIDDEN)) + shown[end:]
        chunk.words, chunk.places = tuple(words), places.data[: places.size] if words else b""
        return 0

    cdef int _settle(self, SpokenText text, Py_ssize_t line, Py_ssize_t at) except -1:
        """Puts a homograph's reading in its place. Without context, the commonest one wins."""
        cdef Word word = text.words[at]
        features = text.features(line, at)
        if features:
            key = word.text.lower()
            phones, share = self._homographs.choose(key, features)
            # Rounded, so that the vocabulary gets few readings of each word.
            reading = Reading(key, phones, min(round(share, 2), 0.99), LEXICON)
            text.words[at] = word = self.vocabulary.reading(reading)
        return self._ask(word)


cdef inline bint _is_letter(unsigned int code) noexcept:
    return c"a" <= code | LOWER_CASE_BIT <= c"z"


cdef inline str _lower_case(str line, Py_ssize_t start, Py_ssize_t end):
    """Of a stretch of ASCII letters."""
    cdef str word = PyUnicode_New(end - start, 127)
    for at in range(end - start):
        PyUnicode_1BYTE_DATA(word)[at] = <int><Py_UCS4>line[start + at] | LOWER_CASE_BIT
    return word
