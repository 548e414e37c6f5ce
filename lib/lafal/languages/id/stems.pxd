from libc.stdint cimport int32_t, int64_t, uint8_t, uint16_t, uint32_t

from lafal.lexicon.spellings cimport Split
from lafal.native cimport Readied


cdef enum:
    MOST_SPLITS = 512  # of one word; the affixes cannot be combined in so many ways


cdef struct Trie:  # Node 1 is the top. Node 0 and entry 0 mean none.
    const uint16_t* children  # by node and ASCII code; column 0 holds the node's first entry
    const uint16_t* entries  # each begins with the number of the node's next one
    Py_ssize_t entry_size, entry_count


cdef struct Prefix:
    uint16_t next, length, swallowed, short_root
    # Then, for each suffix, its cost around a listed root and around any other.


cdef struct Ending:
    uint16_t next, suffix, cost


cdef struct Finds:
    Split likeliest  # around any root, listed or not
    int count
    Split[MOST_SPLITS] splits  # around a listed root, the cheapest first
    int[MOST_SPLITS] costs


cdef class RootStemmer(Readied):
    cdef Trie prefixes, endings
    cdef Py_ssize_t root_count, slot_count
    cdef const int32_t* letters
    cdef const int64_t* starts
    cdef const uint32_t* slots
    cdef const uint8_t* trusted

    cdef Trie trie(self, str name, Py_ssize_t entry_size) except *
    cdef int root_of(self, int swallowed, const int32_t* letters, int size) noexcept nogil
    cdef void search(self, const int32_t* letters, int size, Finds* finds) noexcept nogil
    cdef void weigh(
        self,
        const int32_t* letters,
        int size,
        int end,
        const Prefix* prefix,
        const Ending* ending,
        int* least_cost,
        Finds* finds,
    ) noexcept nogil
