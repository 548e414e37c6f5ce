"""Splits words into prefixes, a root from a list, and suffixes."""

from libc.stdint cimport int32_t, uint8_t, uint16_t, uint32_t
from libc.string cimport memcmp

from lafal.lexicon.spellings cimport Spellings, Split, Word, stems_of
from lafal.native cimport Column, Readied

from lafal.languages.id.affixes import SUFFIXES
from lafal.languages.id.sounds import VOWELS


cpdef enum:
    SHORTEST_ROOT = 3  # in an affixed word; shorter ones turn up by chance
    SHORTEST_UNKNOWN_ROOT = 4


cdef enum:
    ASCII = 128
    BARRED = 10_000  # the cost of a split that cannot be
    UNKNOWN = -1  # in place of a root's position
    # A slot of the hash table holds a root's position plus 1 in these bits, and part of its hash in
    # the others, so that most roots need not be looked at.
    ROOT_BITS = 0xFFFFFF

cdef uint8_t[ASCII] IS_VOWEL = [chr(code) in VOWELS for code in range(ASCII)]


def stemmer_buffers(roots, trusted=None):
    """To a word's likeliest split, a root that is not `trusted` counts as unknown."""
    from lafal.languages.id.affix_tries import affix_buffers

    cdef Spellings listed = Spellings(roots)
    cdef Py_ssize_t root, slot, slot_count = 1 << (2 * len(listed)).bit_length()
    cdef bytearray table = bytearray(4 * slot_count)
    cdef uint32_t* slots = <uint32_t*><char*>table
    cdef uint32_t digest
    cdef Word word
    if listed.count >= ROOT_BITS:
        raise ValueError("there are too many roots")
    for root in range(listed.count):  # Of a root that is listed twice, the first is found.
        word = listed.word(root)
        digest = _hash(0, word.letters, word.size)
        slot = digest & (slot_count - 1)
        while slots[slot]:
            slot = (slot + 1) & (slot_count - 1)
        slots[slot] = digest & ~ROOT_BITS | root + 1
    return {
        "roots.letters": listed.held[0],
        "roots.starts": listed.held[1],
        "roots.slots": bytes(table),
        "roots.trusted": b"\1" * listed.count if trusted is None else bytes(trusted),
        **affix_buffers(),
    }


cdef class RootStemmer(Readied):
    """A stemmer over one root list, in any script."""

    def __cinit__(self, buffers, prefix=""):
        cdef Py_ssize_t at, suffixes = len(SUFFIXES), size = self.count("roots.letters", 4)
        self.root_count = self.count("roots.trusted", 1)
        self.trusted = <const uint8_t*>self.array("roots.trusted", 1, self.root_count)
        self.letters = <const int32_t*>self.array("roots.letters", 4, size)
        self.starts = self.offsets("roots.starts", self.root_count, size)
        self.slot_count = self.count("roots.slots", 4)
        self.slots = <const uint32_t*>self.array("roots.slots", 4, self.slot_count)
        cdef bint has_gap = False, holds = self.slot_count & (self.slot_count - 1) == 0
        for at in range(self.slot_count):
            has_gap |= self.slots[at] == 0
            holds &= (self.slots[at] == 0) | (0 < self.slots[at] & ROOT_BITS <= self.root_count)
        self.require(holds and has_gap, "roots.slots")
        self.prefixes = self.trie("prefixes", sizeof(Prefix) // 2 + 2 * suffixes)
        self.endings = self.trie("endings", sizeof(Ending) // 2)
        for at in range(self.endings.entry_count):
            self.require((<const Ending*>_entry(&self.endings, at)).suffix < suffixes, "endings")

    def __call__(self, Spellings words not None):
        cdef Column splits = Column(sizeof(Split))
        cdef Finds finds
        cdef Py_ssize_t at, split
        cdef Word word
        with nogil:
            for at in range(words.count):
                word = words.word(at)
                self.search(word.letters, word.size, &finds)
                for split in range(finds.count):
                    finds.splits[split].word = at
                    (<Split*>splits.extend(1))[0] = finds.splits[split]
        return stems_of(splits)

    cdef Trie trie(self, str name, Py_ssize_t entry_size) except *:
        cdef Trie trie
        cdef Py_ssize_t at, node, nodes = self.count(f"{name}.children", 2) // ASCII
        cdef uint16_t furthest = 0
        trie.entry_size = entry_size
        trie.entry_count = self.count(f"{name}.entries", 2) // entry_size
        trie.children = <const uint16_t*>self.array(f"{name}.children", 2, nodes * ASCII)
        trie.entries = <const uint16_t*>self.array(
            f"{name}.entries", 2, trie.entry_count * entry_size
        )
        for node in range(nodes):
            self.require(trie.children[node * ASCII] < trie.entry_count, name)
            for at in range(1, ASCII):
                furthest = max(furthest, trie.children[node * ASCII + at])
        self.require(max(furthest, 1) < nodes, name)
        for at in range(1, trie.entry_count):
            self.require(_entry(&trie, at)[0] < at, name)
        return trie

    cdef int root_of(self, int swallowed, const int32_t* letters, int size) noexcept nogil:
        """The root that is spelled by the swallowed letter, if any, and these."""
        cdef uint32_t digest = _hash(swallowed, letters, size)
        cdef Py_ssize_t slot = digest & (self.slot_count - 1)
        cdef int root, lost = swallowed != 0
        while self.slots[slot]:
            root = (self.slots[slot] & ROOT_BITS) - 1
            if (
                self.slots[slot] ^ digest <= ROOT_BITS
                and self.starts[root + 1] - self.starts[root] == size + lost
                and (not lost or self.letters[self.starts[root]] == swallowed)
                and not memcmp(self.letters + self.starts[root] + lost, letters, 4 * <size_t>size)
            ):
                return root
            slot = (slot + 1) & (self.slot_count - 1)
        return UNKNOWN

    cdef void search(self, const int32_t* letters, int size, Finds* finds) noexcept nogil:
        """Tries each ending of a word with each of its prefixes."""
        cdef int ending_node = 1, end = size, least_cost = BARRED, node, read, entry
        cdef const Ending* ending
        cdef const Prefix* prefix
        finds.count, finds.likeliest = 0, Split(0, UNKNOWN, 0, size, 0)
        while ending_node:
            entry = self.endings.children[ending_node * ASCII]
            ending = <const Ending*>_entry(&self.endings, entry)
            node, read = entry != 0, 0
            while node:
                entry = self.prefixes.children[node * ASCII]
                while entry:
                    prefix = <const Prefix*>_entry(&self.prefixes, entry)
                    self.weigh(letters, size, end, prefix, ending, &least_cost, finds)
                    entry = prefix.next
                node = _child(&self.prefixes, node, letters[read]) if read < end else 0
                read += 1
            end -= 1
            ending_node = _child(&self.endings, ending_node, letters[end]) if end > 0 else 0

    cdef void weigh(
        self,
        const int32_t* letters,
        int size,
        int end,
        const Prefix* prefix,
        const Ending* ending,
        int* least_cost,
        Finds* finds,
    ) noexcept nogil:
        """Notes the split that one prefix and one ending make, if the grammar allows it."""
        cdef const uint16_t* costs = <const uint16_t*>(prefix + 1) + 2 * ending.suffix
        cdef Split split = Split(0, UNKNOWN, prefix.length, end, prefix.swallowed != 0)
        cdef int length = end - split.start, known_cost = BARRED, guess_cost = BARRED, cost
        if length == size or length + split.lost >= <int>SHORTEST_ROOT:
            known_cost = costs[0] + ending.cost
        if length == size or length >= <int>SHORTEST_UNKNOWN_ROOT:
            guess_cost = costs[1]
        if min(known_cost, guess_cost) >= BARRED:
            return
        if prefix.short_root and _vowels(letters + split.start, length) != 1:
            return
        split.root = self.root_of(prefix.swallowed, letters + split.start, length)
        cost = known_cost if split.root != UNKNOWN and self.trusted[split.root] else guess_cost
        if cost < least_cost[0]:
            least_cost[0], finds.likeliest = cost, split
        if split.root != UNKNOWN and known_cost < BARRED:
            _insert(finds, split, known_cost)


cdef inline const uint16_t* _entry(const Trie* trie, Py_ssize_t entry) noexcept nogil:
    return trie.entries + entry * trie.entry_size


cdef inline int _child(const Trie* trie, int node, int letter) noexcept nogil:
    return trie.children[node * ASCII + letter] if 0 < letter < ASCII else 0


cdef inline uint32_t _hash(uint32_t first, const int32_t* letters, int size) noexcept nogil:
    cdef uint32_t digest = first * 0x9E3779B1U
    cdef int at
    for at in range(size):
        digest = (digest + letters[at]) * 0x9E3779B1U
    return digest ^ digest >> 15


cdef int _vowels(const int32_t* letters, int size) noexcept nogil:
    cdef int at, count = 0
    for at in range(size):
        count += IS_VOWEL[letters[at]] if letters[at] < ASCII else 0
    return count


cdef void _insert(Finds* finds, Split split, int cost) noexcept nogil:
    """Keeps the splits distinct and in order of cost."""
    cdef int place = 0  # of the same split, reached through other prefixes: pe-lari as peN- or pe-
    while place < finds.count and not (
        finds.splits[place].root == split.root and finds.splits[place].end == split.end
    ):
        place += 1
    if place == MOST_SPLITS or (place < finds.count and finds.costs[place] <= cost):
        return
    finds.count = max(finds.count, place + 1)
    while place and finds.costs[place - 1] > cost:
        finds.splits[place], finds.costs[place] = finds.splits[place - 1], finds.costs[place - 1]
        place -= 1
    finds.splits[place], finds.costs[place] = split, cost
