"""A word's stems and syllables, from one search through its affixes."""

from libc.stdint cimport int32_t, uint8_t

from lafal.languages.id.stems cimport Finds, RootStemmer
from lafal.languages.id.syllables cimport mark_points, plain_letter
from lafal.lexicon.spellings cimport Spellings, Split, Word, stems_of
from lafal.native cimport Column, scratch

from lafal.languages.description import Analysis
from lafal.languages.id.affixes import LISTED_SUFFIX
from lafal.languages.id.stems import stemmer_buffers


def analyser_buffers(roots, known_words):
    """The stemmer lists the roots, and then the known words. A word that is both is found as a
    root, so `roots.known` gives each root's place among the known words, or -1."""
    from array import array

    shapes_syllables = [not root.endswith(LISTED_SUFFIX) for root in roots]
    place_of = dict(zip(reversed(known_words), reversed(range(len(known_words)))))
    return {
        **stemmer_buffers([*roots, *known_words], shapes_syllables + [False] * len(known_words)),
        "roots.known": array("i", [place_of.get(root, -1) for root in roots]).tobytes(),
    }


cdef class WordAnalyser(RootStemmer):
    """Searches the language's roots and a model's known words at once, then parts the finds."""

    cdef Py_ssize_t own_count  # of the language's roots
    cdef const int32_t* as_known

    def __cinit__(self, buffers, prefix=""):
        cdef Py_ssize_t root
        self.own_count = self.count("roots.known", 4)
        self.as_known = <const int32_t*>self.array("roots.known", 4, self.own_count)
        for root in range(self.own_count):
            self.require(self.as_known[root] < self.root_count - self.own_count, "roots.known")

    def __call__(self, Spellings words not None):
        cdef Spellings analysed = Spellings(words.words)
        cdef Column known = Column(sizeof(Split))
        cdef list held = []
        cdef int32_t* plain = <int32_t*>scratch(held, 4, analysed.longest)
        cdef Finds finds
        cdef Py_ssize_t at
        cdef Word word
        analysed.begin_analysis()
        with nogil:
            for at in range(analysed.count):
                word = analysed.word(at)
                self.search(word.letters, word.size, &finds)
                self.part(&finds, at, analysed.splits, known)
                analysed.first_split[at + 1] = analysed.splits.size
                self.syllabify(&word, plain, &finds, analysed.marks + analysed.starts[at])
        return Analysis(analysed, stems_of(known))

    cdef int part(self, Finds* finds, int word, Column own, Column known) except -1 nogil:
        """Lists the splits around roots and those around known words, each by its own numbers."""
        cdef int at
        cdef Split split
        for at in range(finds.count):
            split = finds.splits[at]
            split.word = word
            if split.root < self.own_count:
                (<Split*>own.extend(1))[0] = split
                split.root = self.as_known[split.root]
            else:
                split.root -= self.own_count
            if split.root >= 0:
                (<Split*>known.extend(1))[0] = split
        return 0

    cdef void syllabify(
        self, const Word* word, int32_t* plain, Finds* finds, uint8_t* points
    ) noexcept nogil:
        """Syllables pass over accents, and break at hyphens. `finds` are the word's as it is."""
        cdef int start = 0, end
        cdef bint is_plain = True
        for end in range(word.size):
            plain[end] = plain_letter(word.letters[end])
            is_plain &= plain[end] != 0 and plain[end] == word.letters[end]
        for end in range(word.size + 1):
            if end == word.size or not plain[end]:
                if not is_plain:
                    self.search(plain + start, end - start, finds)
                mark_points(plain + start, end - start, finds.likeliest, points + start)
                start = end + 1
