"""Syllable points as the KBBI dictionary sets them: affix boundaries first, then sounds."""

from libc.stdint cimport int32_t, uint8_t

from lafal.lexicon.spellings cimport Spellings, Split

from unicodedata import normalize

from lafal.languages.id import sound_patterns
from lafal.languages.id.sounds import VOWELS


cdef enum:
    ASCII = 128
    LATIN_END = 0x250


cdef enum:  # what a letter is
    VOWEL = 1
    LINKING_VOWEL = 2


cdef enum:  # what a pair of letters is
    DIGRAPH = 1
    FINAL_DIPHTHONG = 2
    OPEN_DIPHTHONG = 4
    LONE_DIPHTHONG = 8
    ONSET = 16
    CODA = 32

cdef uint8_t[LATIN_END] PLAIN
cdef uint8_t[ASCII] KINDS
cdef uint8_t[ASCII * ASCII] PAIRS
cdef Spellings BOUND_FORMS = Spellings(sound_patterns.BOUND_FORMS)


cdef _fill_tables():
    for code in range(LATIN_END):
        base = normalize("NFD", chr(code))[0].lower()
        PLAIN[code] = ord(base) if "a" <= base <= "z" else 0
    for code in range(ASCII):
        KINDS[code] = VOWEL * (chr(code) in VOWELS)
        KINDS[code] |= LINKING_VOWEL * (chr(code) in sound_patterns.LINKING_VOWEL)
    for flag, pairs in (
        (DIGRAPH, sound_patterns.DIGRAPHS),
        (FINAL_DIPHTHONG, sound_patterns.FINAL_DIPHTHONGS),
        (OPEN_DIPHTHONG, sound_patterns.OPEN_DIPHTHONGS),
        (LONE_DIPHTHONG, sound_patterns.LONE_DIPHTHONGS),
        (ONSET, sound_patterns.ONSETS),
        (CODA, sound_patterns.CODAS),
    ):
        for pair in pairs:
            first, second = pair.encode("ascii")
            PAIRS[first * ASCII + second] |= flag


_fill_tables()


cdef int32_t plain_letter(int32_t letter) noexcept nogil:
    """The letter a to z under any accent, or else 0."""
    return PLAIN[letter] if letter < LATIN_END else 0


cdef void mark_points(
    const int32_t* letters, int size, Split split, uint8_t* points
) noexcept nogil:
    """In a run of plain letters with its likeliest split, puts one point between each vowel and
    the next, unless they are a diphthong."""
    cdef int bound_end = _bound_form_end(letters, split.start, split.end)
    cdef int at, pair, vowel = -1
    cdef int root_vowels = 0  # before `at`
    cdef bint linking
    for at in range(size):
        if not KINDS[letters[at]]:
            continue
        if vowel < 0:
            pass
        elif vowel < split.start <= at and not split.lost:
            points[split.start - 1] = True
        elif vowel < split.end <= at:
            points[split.end - 1] = True
        elif vowel < bound_end <= at:
            points[bound_end - 1] = True
        elif at > vowel + 1:
            linking = root_vowels > 1 and KINDS[letters[vowel]] & LINKING_VOWEL
            points[_syllable_start(letters, vowel + 1, at, linking) - 1] = True
        else:
            pair = _pair(letters + vowel)
            if at + 1 == split.start or at + 1 == bound_end:
                points[vowel] = not pair & FINAL_DIPHTHONG
            elif at + 1 == split.end:
                points[vowel] = not pair & (LONE_DIPHTHONG if root_vowels == 1 else FINAL_DIPHTHONG)
            else:
                points[vowel] = not (pair & OPEN_DIPHTHONG and _is_open(letters, at + 1, split.end))
        vowel = at
        root_vowels += at >= split.start


cdef inline int _pair(const int32_t* letters) noexcept nogil:
    return PAIRS[letters[0] * ASCII + letters[1]]


cdef int _bound_form_end(const int32_t* letters, int start, int end) noexcept nogil:
    """Where a bound form that begins `letters[start:end]` ends, or -1."""
    cdef Py_ssize_t form, place, last
    cdef int at, found = -1
    for form in range(BOUND_FORMS.count):
        at, place, last = start, BOUND_FORMS.starts[form], BOUND_FORMS.starts[form + 1]
        while at < end and place < last and letters[at] == BOUND_FORMS.codes[place]:
            at, place = at + 1, place + 1
        if place == last and (at == end or at + 2 < end):
            found = at
    return found


cdef int _syllable_start(const int32_t* letters, int start, int end, bint linking) noexcept nogil:
    """Where the next syllable begins among the consonants `letters[start:end]`."""
    cdef int first_pair = _pair(letters + start)
    cdef int second = start + 2 if first_pair & DIGRAPH else start + 1
    if second >= end or (linking and first_pair & ONSET):
        return start
    if second + 1 == end:
        return second
    cdef bint whole = _pair(letters + second) & (ONSET | DIGRAPH)
    return second if whole and not first_pair & CODA else second + 1


cdef bint _is_open(const int32_t* letters, int at, int end) noexcept nogil:
    """Whether at most one consonant lies between `at` and a vowel before `end`."""
    if at + 1 < end and not KINDS[letters[at]]:
        at += 2 if _pair(letters + at) & DIGRAPH else 1
    return at < end and KINDS[letters[at]] != 0
