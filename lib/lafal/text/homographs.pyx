"""Chooses among a word's variants by the sentence around it."""

from libc.math cimport exp

from lafal.storage.readying import homograph_buffers, value_of
from lafal.storage.strings import Index

REACH = 12  # words on each side that count as the sentence
_EDGE = "^"
_CONTROLS_AS_SPACES = dict.fromkeys(range(ord(" ")), " ")


cdef class Homographs:
    """What `train --homographs` learned: a log-linear model for each word, and traits of contexts
    that all words share, which is how English comes to learn what a verb's place looks like."""

    cdef readonly frozenset forms  # the words, in each `form_in_text` that they can have
    cdef dict _words  # each one's variants, and for each variant how much each trait favours it
    cdef object _own_row, _shared_row  # by word and feature; by feature
    cdef const double[::1] _weights, _traits
    cdef Py_ssize_t _most_variants

    def __cinit__(self, pronouncer):
        buffers = pronouncer.stored.readied(homograph_buffers)
        self._words = value_of(buffers["words"])
        self._own_row, self._shared_row = Index(buffers, "own").get, Index(buffers, "shared").get
        self._weights = memoryview(buffers["weights"]).cast("B").cast("d")
        self._traits = memoryview(buffers["traits"]).cast("B").cast("d")
        self._most_variants = max([len(phones) for phones, _ in self._words.values()])
        words = [word for word in self._words if word not in pronouncer.user_lexicon.first_row]
        cases = [own for word in words for own in (word, word.title(), word.upper())]
        self.forms = frozenset(map(pronouncer.form_in_text, cases))

    def choose(self, str word, list features):
        """The likeliest variant, and its probability."""
        cdef list phones, leanings, leaning, scores = []
        cdef Py_ssize_t variant, row, trait
        cdef double score, best, favour, total = 0
        phones, leanings = self._words[word]
        own = [self._own_row(f"{word} {name}") for name in features]
        shared = [self._shared_row(name) for name in features]
        own, shared = [[found for found in rows if found is not None] for rows in (own, shared)]
        for variant, leaning in enumerate(leanings):
            score = 0
            for row in own:
                score += self._weights[row * self._most_variants + variant]
            for trait, favour in enumerate(leaning):
                for row in shared:
                    score += favour * self._traits[row * len(leaning) + trait]
            scores.append(score)
        best = max(scores)
        for score in scores:
            total += exp(score - best)
        return phones[scores.index(best)], 1 / total


def features_of(list left, list right, str before, str token, str after):
    """From the words on each side, and the token as written with two characters on each side.

    Stored models depend on these: changing one needs a new model format.
    """
    cdef str second_last, last, following, second_following, word
    before, after = [own.translate(_CONTROLS_AS_SPACES).strip() for own in (before, after)]
    case = "upper" if token.isupper() else "lower" if token.islower() else "title"
    second_last, last = [_EDGE, _EDGE, *left][-2:]
    following, second_following = [*right, _EDGE, _EDGE][:2]
    # A mark between two words stands for the farther one, which then says little.
    last, following = _mark(before[-1:]) or last, _mark(after[:1]) or following
    return [
        "",
        f"case {case} {bool(left)}",
        f"next capital {after[:1].isupper()}",
        *(f"-1 {last}", f"-2 {second_last}", f"-2-1 {second_last} {last}"),
        *(f"+1 {following}", f"+2 {second_following}", f"+1+2 {following} {second_following}"),
        f"-1+1 {last} {following}",
        # Endings and beginnings hint at a word's class.
        *[f"-1 -{last[-size:]}" for size in (1, 2, 3)],
        *[f"+1 -{following[-size:]}" for size in (1, 2, 3)],
        *(f"-1 {last[:3]}-", f"+1 {following[:3]}-"),
        *[f"near {word}" for word in dict.fromkeys(left[-3:] + right[:3])],
        *[f"any {word}" for word in dict.fromkeys(left + right)],
    ]


cdef str _mark(str character):
    return "" if character.isalnum() else character
