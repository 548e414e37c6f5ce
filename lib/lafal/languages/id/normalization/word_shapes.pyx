"""Lower-case words that neither Indonesian nor English would spell so.

Every new word is asked about, so the tests here go letter by letter.
"""

from lafal.languages.id.normalization.tables import SHAPES, SLANG

cdef frozenset ONSETS = frozenset(SHAPES["onset"]), CODAS = frozenset(SHAPES["coda"])
cdef tuple PLAYFUL_ENDINGS = tuple(SLANG["ending"])
cdef tuple LAUGHS = ("wkw", "wkak", "wkok", "hehe", "hhe", "ckck")


cpdef bint is_unsayable(str word) except -1:
    """Whether no word could begin or end with such consonants."""
    cdef Py_ssize_t size = len(word), onset = 0
    while onset < size and _is_consonant(word[onset]):
        onset += 1
    if onset == size or (word[0] == "y" and size > 1 and _is_consonant(word[1])):
        return True
    if onset > 1 and word[: min(onset, 3)] not in ONSETS and word[:2] not in ("mc", "ng"):
        return True
    if size < 2 or word[size - 2] == word[size - 1] or word[size - 2] in "hlrw":
        return False
    is_cluster = _is_consonant(word[size - 2]) and _is_consonant(word[size - 1])
    return is_cluster and word[size - 1] not in "hs" and word[size - 2 :] not in CODAS


def is_suspect(str word not None):
    """Whether a word's shape suggests informal spelling."""
    return is_unsayable(word) or _is_stretched(word) or _lacks_vowels(word)


cdef bint _is_stretched(str word) except -1:
    """Or it laughs, or has a playful ending."""
    cdef Py_ssize_t at, size = len(word)
    cdef Py_UCS4 letter, following
    for at in range(size - 1):
        letter, following = word[at], word[at + 2] if at + 2 < size else 0
        if letter in "whc" and word[at + 1] in "keh" and word.startswith(LAUGHS, at):
            return True
        if letter != word[at + 1]:
            continue
        # `aan` is too common to try, as in kerja-an. Everyday words stretched so are listed.
        if following != "n" if letter in "a" else letter in "eiou" or following in (letter, 0):
            return True
    return word.endswith(PLAYFUL_ENDINGS)


cdef bint _lacks_vowels(str word) except -1:
    """Whether consonants are all that lies between its affixes: `dibls`, `hrgnya`, `blsan`."""
    cdef Py_ssize_t start = 2 * word.startswith("di"), size = len(word)
    cdef bint has_prefix = start, has_vowel = start < size and word[start] in "aeiou"
    cdef Py_ssize_t first = start + has_vowel, end = first
    while end < size and word[end] not in "aeiou":
        end += 1
    if end - first < 2:
        return end - first == size
    if end - first == size or (has_prefix and not has_vowel and end - first > 2):
        return True
    if not has_prefix and end - first > 2 and word[end:] in ("an", "in"):
        return True
    for clitic in ("nya", "ku", "mu", "lah"):
        if word.endswith(clitic):
            return first + 2 <= size - len(clitic) <= end + 1
    return False


cdef inline bint _is_consonant(Py_UCS4 letter) noexcept:
    return letter not in "aeiouy"  # `y` may be a vowel
