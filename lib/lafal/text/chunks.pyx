# cython: infer_types=True, wraparound=False
"""Lines to the words that they are spoken as.

A line is cut into chunks, at each space that no rule sees across. The usual chunk is one ordinary
word between common marks. Any other goes to the scanner when it is first met, and is then
remembered.
"""

cimport cython
from cpython.unicode cimport PyUnicode_DATA, PyUnicode_KIND
from libc.limits cimport INT_MAX
from libc.stdint cimport uint8_t, uint16_t, uint32_t, uint64_t
from libc.string cimport memcpy

from lafal.storage.strings cimport digest_of
from lafal.text.buffer cimport Buffer
from lafal.text.spoken_text cimport HIDDEN, Place, SpokenText
from lafal.text.string_table cimport StringTable, prefetch
from lafal.text.vocabulary cimport ORDINARY, SPECIAL, UNJUDGED, Vocabulary

from functools import lru_cache

from lafal.errors import LafalError
from lafal.languages.normalizer import ALWAYS
from lafal.text.markup import masked
from lafal.text.offsets import plain_spaces
from lafal.text.vocabulary import Reading
from lafal.words.answers import LEXICON

cdef enum:
    LOWER_CASE_BIT = 32  # of an ASCII letter
    RUN = 2000  # parts that are looked up together, and then read while they are in the cache

ctypedef fused Character:
    uint8_t
    uint16_t
    uint32_t

# What lies between two spaces. Its word is set if it holds nothing else but marks.
cdef struct Part:
    int start, end, word_start, word_end
    uint32_t digest, word
    Py_ssize_t key  # where that word lies in `_keys`, in lower case

# What the scanner has said of a stretch of text. Each thing is asked when it is first needed.
cdef struct Chunk:
    uint64_t left_hooks, right_hooks
    int first_place, end_place  # in `_places`
    char has_hooks, is_scanned, has_odd_gaps


@cython.final
cdef class ChunkTable:
    """Reads lines, and remembers their chunks and words. After an error it must be dropped."""

    cdef Vocabulary vocabulary
    cdef StringTable _chunks
    cdef Buffer _places  # of the chunks' words
    cdef dict _shown  # the chunks with odd gaps, as readers see them
    cdef object _scanner, _homographs, _form_in_text
    cdef str _marks
    cdef uint64_t _always
    # Of the lines that are being read:
    cdef Buffer _parts, _keys
    cdef list _new, _new_chunks, _open  # words to pronounce; scanned chunks; homographs to settle

    def __cinit__(self, scanner, pronouncer, request, homographs):
        forms = homographs.forms if homographs else ()
        self.vocabulary = Vocabulary(pronouncer, request, scanner.respellings, forms)
        self._chunks, self._places, self._shown = StringTable(sizeof(Chunk)), Buffer(), {}
        self._scanner, self._homographs = scanner, homographs
        self._form_in_text = lru_cache(2000)(pronouncer.form_in_text)  # Rules say few words.
        self._marks, self._always = scanner.outer_marks, ALWAYS
        self._parts, self._keys = Buffer(), Buffer()
        self._new, self._new_chunks = [], []

    @property
    def size(self):
        """The bytes that it holds, roughly."""
        return self._chunks.size() + self._places.size + self.vocabulary.size()

    def read(self, lines):
        cdef SpokenText text = SpokenText(list(lines), self.vocabulary)
        cdef bint has_markup = self._scanner.markup
        cdef list run = []
        self._new, self._new_chunks, self._open = [], [], []
        for line in text.lines:
            line = str.__str__(line)  # of any subclass too
            run.append(line if line.isascii() else plain_spaces(line))
            self._cut(plain_spaces(masked(line)) if has_markup else run[len(run) - 1])
            if self._parts.size > RUN * <int>sizeof(Part):
                self._read_run(text, run)
        self._read_run(text, run)
        for number, at in self._open:
            self._settle(text, number, at)
        if self._new:
            self.vocabulary.pronounce(self._new)
        return text

    def news(self):
        """What the last lines taught it, for a like table to `learn`."""
        cdef Buffer words = Buffer(), chunks = Buffer()
        cdef Place place
        for number in self._new:
            self.vocabulary.tell(number, words)
        for number in self._new_chunks:
            chunk = self._chunk(number)
            self._chunks.tell(number, chunks)
            chunks.add(chunk, sizeof(Chunk))
            for place in (<Place*>self._places.data)[chunk.first_place : chunk.end_place]:
                chunks.add(&place, sizeof(Place))
                self.vocabulary.tell(place.word, chunks)
        return words, chunks, self.vocabulary.labels

    def learn(self, Buffer words not None, Buffer chunks not None, names):
        cdef bytes labels = bytes([self.vocabulary.label(name) for name in names])
        cdef Chunk chunk
        cdef Place place
        words.taken = chunks.taken = 0
        while words.taken < words.size:
            self.vocabulary.hear(words, labels)
        while chunks.taken < chunks.size:
            number = self._chunks.hear(chunks)
            memcpy(&chunk, chunks.take(sizeof(Chunk)), sizeof(Chunk))
            count = chunk.end_place - chunk.first_place
            chunk.first_place = self._places.size // sizeof(Place)
            chunk.end_place = chunk.first_place + count
            for _ in range(count):
                memcpy(&place, chunks.take(sizeof(Place)), sizeof(Place))
                place.word = self.vocabulary.hear(chunks, labels)
                self._places.add(&place, sizeof(Place))
            if not self._chunk(number).is_scanned:
                self._chunk(number)[0] = chunk

    cdef int _cut(self, str line) except -1:
        if len(line) >= INT_MAX:
            raise LafalError("a line is longer than 2 GB; split it")
        if PyUnicode_KIND(line) == 1:
            return self._cut_at_spaces(<uint8_t*>PyUnicode_DATA(line), len(line))
        if PyUnicode_KIND(line) == 2:
            return self._cut_at_spaces(<uint16_t*>PyUnicode_DATA(line), len(line))
        return self._cut_at_spaces(<uint32_t*>PyUnicode_DATA(line), len(line))

    cdef int _cut_at_spaces(self, const Character* line, int size) except -1:
        """Adds the parts of a line, which a NUL follows. A word here is two or more ASCII letters,
        of which only the first may be a capital."""
        cdef int at = 0
        cdef Part part
        while at <= size:
            part.start, part.word, part.key = at, 0, -1
            while self._is_mark(line[at]):
                at += 1
            part.word_start = at
            if _is_letter(line[at]):
                at += 1
                while c"a" <= line[at] <= c"z":
                    at += 1
            part.word_end, letters = at, at - part.word_start
            while self._is_mark(line[at]):
                at += 1
            if letters > 1 and (line[at] == c" " or at == size):
                part.key = self._keys.size
                key = self._keys.extend(letters)
                for letter in range(letters):
                    key[letter] = line[part.word_start + letter] | LOWER_CASE_BIT
                part.digest = digest_of(key, letters)
                prefetch(self.vocabulary.table.home(part.digest))
            while line[at] != c" " and at < size:
                at += 1
            part.end, at = at, at + 1
            (<Part*>self._parts.extend(sizeof(Part)))[0] = part
        return 0

    cdef inline bint _is_mark(self, Py_UCS4 character) except -1:
        return character not in "\0 " and not _is_letter(character) and character in self._marks

    cdef int _read_run(self, SpokenText text, list lines) except -1:
        """Reads the lines that have been cut, and empties their list."""
        cdef Part* parts = <Part*>self._parts.data
        cdef Part* part
        cdef Py_ssize_t count = self._parts.size // sizeof(Part)
        cdef StringTable table = self.vocabulary.table
        cdef list unjudged = []
        for at in range(count):
            if at + 12 < count and parts[at + 12].key >= 0:
                prefetch(table.record(table.home(parts[at + 12].digest).number))
            part = parts + at
            if part.key >= 0:
                letters = part.word_end - part.word_start
                part.word = table.number(self._keys.data + part.key, letters, part.digest)
                if self.vocabulary.word(part.word).kind == UNJUDGED:
                    self.vocabulary.word(part.word).kind = SPECIAL
                    unjudged.append(part.word)
        if unjudged:
            verdicts = self._scanner.are_ordinary([table.string(number) for number in unjudged])
            for number, is_ordinary in zip(unjudged, verdicts):
                if is_ordinary:
                    self.vocabulary.word(number).kind = ORDINARY
        for line in lines:
            parts = self._read_line(text, line, parts)
        self._parts.size = self._keys.size = 0
        lines.clear()
        return 0

    cdef Part* _read_line(self, SpokenText text, str line, Part* first) except NULL:
        """Adds the words of the line whose parts begin at `first`. Gives the next line's first."""
        cdef Py_ssize_t done = 0, size = len(line)
        cdef uint32_t chunk, tail, following = self._hooked(line, first)
        cdef list shown = []
        while True:
            last = first
            chunk = tail = following
            while last.end < size:
                following = self._hooked(line, last + 1)
                if not self._are_tied(tail, following):
                    break
                last, tail = last + 1, following
            if last != first:
                chunk = self._chunks.number_of(line, first.start, last.end)
            if not chunk:
                self._add(text, Place(first.word, first.word_start, first.word_end, 1, False))
            else:
                self._add_chunk(text, chunk, first.start)
                if self._chunk(chunk).has_odd_gaps:
                    shown += line[done : first.start], self._shown[chunk]
                    done = last.end
            first = last + 1
            if last.end >= size:
                text.end_line("".join(shown) + line[done:] if shown else line)
                return first

    cdef inline Chunk* _chunk(self, uint32_t number) noexcept:
        return <Chunk*>self._chunks.record(number)

    cdef inline uint32_t _hooked(self, str line, const Part* part) except? 0:
        """A part's number as a chunk; 0 for an ordinary word, which has no hooks."""
        if part.word and self.vocabulary.word(part.word).kind == ORDINARY:
            return 0
        cdef uint32_t number = self._chunks.number_of(line, part.start, part.end)
        cdef Chunk* chunk = self._chunk(number)
        if not chunk.has_hooks:
            chunk.left_hooks, chunk.right_hooks = self._scanner.hooks(line[part.start : part.end])
            chunk.has_hooks = True
        return number

    cdef inline bint _are_tied(self, uint32_t before, uint32_t after) noexcept:
        cdef uint64_t right = self._chunk(before).right_hooks if before else 0
        cdef uint64_t left = self._chunk(after).left_hooks if after else 0
        return (right & left | (right | left) & self._always) != 0

    cdef int _add_chunk(self, SpokenText text, uint32_t number, int shift) except -1:
        cdef Chunk* chunk = self._chunk(number)
        cdef Place place
        if not chunk.is_scanned:
            self._scan(number)
        for place in (<Place*>self._places.data)[chunk.first_place : chunk.end_place]:
            place.start, place.end = place.start + shift, place.end + shift
            self._add(text, place)
        return 0

    cdef inline int _add(self, SpokenText text, Place place) except -1:
        if self.vocabulary.word(place.word).is_homograph:
            self._open.append((len(text.shown), text.count))
        else:
            self._ask(place.word)
        return text.add(place)

    cdef inline int _ask(self, uint32_t number) except -1:
        if not self.vocabulary.word(number).is_asked:
            self.vocabulary.word(number).is_asked = True
            self._new.append(number)
        return 0

    cdef int _scan(self, uint32_t number) except -1:
        cdef Chunk* chunk = self._chunk(number)
        cdef Vocabulary vocabulary = self.vocabulary
        cdef str joiners, text = self._chunks.string(number)
        cdef Place place
        spans = self._scanner.spans(text)
        chunk.first_place = self._places.size // sizeof(Place)
        for span in spans:
            if not span.words:
                words = [vocabulary.unspoken(span.flag)]
            elif span.phones or span.certainty < 1:
                said = zip(span.words, span.phones or [None] * len(span.words))
                words = [vocabulary.reading(Reading(*pair, span.certainty)) for pair in said]
            else:
                words = [vocabulary.number(self._form_in_text(word)) for word in span.words]
            joiners, place = span.joiners, Place(0, span.start, span.end, len(words), False)
            for at in range(place.size):
                place.word, place.after_hyphen = words[at], at < len(joiners) and joiners[at] == "-"
                self._places.add(&place, sizeof(Place))
        chunk.end_place, chunk.is_scanned = self._places.size // sizeof(Place), True
        gaps = self._scanner.odd_gaps(text, spans)
        if not gaps:
            self._new_chunks.append(number)
            return 0
        shown = list(text)
        for start, end, gap in gaps:
            shown[start:end] = gap.ljust(end - start, chr(HIDDEN))
        self._shown[number], chunk.has_odd_gaps = "".join(shown), True
        return 0

    cdef int _settle(self, SpokenText text, Py_ssize_t line, Py_ssize_t at) except -1:
        """Puts a homograph's reading in its place. Without context, the commonest one wins."""
        features = text.features(line, at)
        if features:
            key = self.vocabulary.text(text.place(at).word).lower()
            phones, share = self._homographs.choose(key, features)
            # Rounded, so that the vocabulary gets few readings of each word.
            reading = Reading(key, phones, min(round(share, 2), 0.99), LEXICON)
            text.place(at).word = self.vocabulary.reading(reading)
        return self._ask(text.place(at).word)


cdef inline bint _is_letter(unsigned int code) noexcept:
    return c"a" <= code | LOWER_CASE_BIT <= c"z"
