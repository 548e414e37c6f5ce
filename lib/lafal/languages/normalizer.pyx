"""Speaks tokens by a language's rules, and derives from their entries all that spares work.

All is found through the edges of tokens and parts. An edge is known by a key, which is its letters
in lower case, DIGITS or its one character, and by its class, such as CAPITALS.
"""

cimport cython

from bisect import bisect
from functools import cache

from lafal.languages.entries import ANYTHING, CAPITALS, DIGITS, JOINED, MIXED
from lafal.languages.matching import compiled, cue

ALWAYS = 1  # a hook that catches whatever is on the other side of the space

cdef enum:
    # The most that a rule sees on either side, so that a long line takes linear time.
    MOST_SPACES = 8
    MOST_CHARACTERS = 10_000
    LONGEST_ENDING = 20
    HOOK_BITS = 62  # beside ALWAYS

cdef str PLAIN = "<plain>", ODD = "<odd>"  # a word in lower case or with one capital; an odd one


@cython.final
cdef class _Rule:
    """An entry, with its pattern compiled and a bit for each `Space` that it sees across."""

    cdef object match, say, after, name, bits


@cython.final
cdef class _Sides:
    """One side of every `Space`: an index from keys and classes to the spaces' bits."""

    cdef object anything
    cdef dict forms  # for each key, the bits by the pattern that must fit too

    def __init__(self):
        self.anything, self.forms = 0, {}

    cdef add(self, set keys, str pattern, bit):
        if ANYTHING in keys:
            self.anything |= bit
        for key in keys:
            by_pattern = self.forms.setdefault(key, {})
            by_pattern[pattern] = by_pattern.get(pattern, 0) | bit

    cdef bits(self, tuple edge, str part, Py_ssize_t start):
        found = 0
        for key in edge:
            if key in self.forms:
                for pattern, bits in (<dict>self.forms[key]).items():
                    if not pattern or compiled(pattern).search(part, start):
                        found |= bits
        return found


@cython.final
cdef class Normalizer:
    """The first rule that has words for a token wins. All text arrives clean, in its own case."""

    cdef readonly object respellings, parts_compounds
    cdef object _known
    cdef list _entries, _odd_tests
    cdef dict _bits, _places, _tried
    cdef set _listed
    cdef _Sides _endings, _beginnings

    def __init__(self, kinds, known, *, respellings=frozenset(), parts_compounds=True):
        self._entries, self._known = [rule for kind in kinds for rule in kind], known
        self.respellings, self.parts_compounds = respellings, parts_compounds
        spaces = dict.fromkeys([space for rule in self._entries for space in rule.sees])
        self._bits = {space: <object>1 << at for at, space in enumerate(spaces)}
        self._endings, self._beginnings = _Sides(), _Sides()
        for space, bit in self._bits.items():
            ending = space.ending and rf"(?:{space.ending})\Z"
            self._endings.add(_keys(space.left, True), ending, bit)
            beginning = space.beginning and rf"\A(?:{space.beginning})"
            self._beginnings.add(_keys(space.right, False), beginning, bit)
        self._places, self._tried = {}, {}  # of the rules that begin with a key; with an edge
        for place, rule in enumerate(self._entries):
            for key in _keys(rule.begins, False) | ({ODD} if rule.odd else set()):
                self._places.setdefault(key, []).append(place)
        self._listed = {*self._places, *self._endings.forms, *self._beginnings.forms}
        self._odd_tests = [*{rule.odd for rule in self._entries if rule.odd}]

    def are_ordinary(self, words):
        return [not (word in self._listed or self._is_odd(word)) for word in words]

    def hooks(self, str part not None):
        open_bits = self._endings.anything | self._beginnings.anything
        left, right = self._left_bits(part), self._right_bits(part)
        return left and _hook(left, open_bits), right and _hook(right, open_bits)

    def ties(self, str text not None):
        cdef list parts = text.split(" "), ties = []
        cdef Py_ssize_t at
        for at in range(1, len(parts)):
            right = self._right_bits(parts[at - 1]) | self._endings.anything
            ties.append(right & (self._left_bits(parts[at]) | self._beginnings.anything))
        cdef list starts = [0]
        for part in parts:
            starts.append(starts[-1] + len(part) + 1)
        return starts, ties

    def say(self, str text not None, Py_ssize_t start, tuple ties):
        cdef _Rule rule
        cdef str seen = text
        cdef Py_ssize_t begin = 0, end, part = bisect(ties[0], start, 1) - 1 if ties else 0
        for rule in self._rules_at(text, start):
            if ties:
                begin, end = _seen(ties[0], ties[1], part, start, rule.bits)
                seen = text[begin:end]
            if rule.after and start == begin:
                continue
            match = rule.match(seen, start - begin)
            if match is None or (rule.after and cue(match) not in rule.after):
                continue
            if said := rule.say(match, self._known):
                words, certainty = (said, 1.0) if isinstance(said, str) else said
                return begin + match.end(), words, certainty, rule.name
        return None

    cdef list _rules_at(self, str text, Py_ssize_t start):
        key, group = _beginning(text, start)
        if group is PLAIN and self._is_odd(key):
            group = ODD
        edge = key if key in self._listed else "", group
        if (rules := self._tried.get(edge)) is None:
            places = {place for own in edge for place in self._places.get(own, ())}
            rules = [self._readied(self._entries[place]) for place in sorted(places)]
            self._tried[edge] = rules
        return rules

    cdef _Rule _readied(self, entry):
        cdef _Rule rule = _Rule()
        rule.match, rule.say = compiled(entry.pattern).match, entry.say
        rule.after, rule.name = entry.after, entry.name
        rule.bits = sum({self._bits[space] for space in entry.sees})
        return rule

    cdef bint _is_odd(self, word) except -1:
        for is_odd in self._odd_tests:
            if is_odd(word):
                return True
        return False

    cdef _left_bits(self, str part):
        return self._beginnings.bits(_beginning(part, 0), part, 0)

    cdef _right_bits(self, str part):
        return self._endings.bits(_ending(part), part, len(part) - LONGEST_ENDING)


cdef inline Py_UCS4 _at(str text, Py_ssize_t at) noexcept:
    return text[at] if 0 <= at < len(text) else 0


cdef inline bint _is_letter(Py_UCS4 character) noexcept:
    return "a" <= character <= "z" or "A" <= character <= "Z"


cdef tuple _beginning(str text, Py_ssize_t start):
    cdef Py_ssize_t end = start, capitals = 0
    cdef Py_UCS4 mark
    if _at(text, start).isdecimal():
        while _at(text, end).isdecimal():
            end += 1
        mark = _at(text, end)
        if mark == " " and _at(text, end + 1) in "-–:" and _at(text, end + 2) == " ":
            return DIGITS, JOINED
        return DIGITS, JOINED if mark in "-–/⁄:.," and _at(text, end + 1).isdecimal() else ""
    while _is_letter(_at(text, end)):
        capitals += _at(text, end) <= "Z"
        end += 1
    if end == start:
        return text[start : start + 1], ""
    word = text[start:end].lower()
    mark = _at(text, end + (_at(text, end) in ".,'"))
    if mark.isalnum() or (mark > 127 and mark not in "–—“”…"):  # More is glued on.
        return word, MIXED
    if capitals == end - start:
        return word, CAPITALS
    return word, PLAIN if end - start > 1 and capitals == (_at(text, start) <= "Z") else MIXED


cdef tuple _ending(str part):
    cdef Py_ssize_t end = len(part)
    while end > 1 and _at(part, end - 1) in ".:":
        end -= 1
    cdef Py_ssize_t start = end
    while _is_letter(_at(part, start - 1)):
        start -= 1
    if start < end:
        word = part[start:end]
        return word.lower(), CAPITALS if word.isupper() else ""
    return DIGITS if _at(part, end - 1).isnumeric() else part[end - 1 : end], ""


cdef set _keys(forms, bint at_end):
    """What the index knows these forms by: `US$` begins with `us`, and ends with `$`."""
    cdef set keys = set()
    for form in forms.split() if isinstance(forms, str) else forms:
        if not isinstance(form, str) or " " in form:
            keys |= _keys(form, at_end)
        elif form in (DIGITS, JOINED, CAPITALS, MIXED, ANYTHING):
            keys.add(form)
        else:
            keys.add((_ending(form) if at_end else _beginning(form, 0))[0])
    return keys


cdef (Py_ssize_t, Py_ssize_t) _seen(
    list starts, list ties, Py_ssize_t part, Py_ssize_t start, bits
):
    """The stretch that a rule sees: it ends at the first spaces that the rule has not declared."""
    cdef Py_ssize_t first = part, last = part
    while first > max(0, part - MOST_SPACES) and ties[first - 1] & bits:
        first -= 1
    while last < min(len(ties), part + MOST_SPACES) and ties[last] & bits:
        last += 1
    cdef Py_ssize_t begin = starts[first], end = starts[last + 1] - 1
    return max(begin, start - MOST_CHARACTERS), min(end, start + MOST_CHARACTERS)


@cache
def _hook(bits, open_bits):
    """Where two spaces must share a bit, chunks only grow: each rule still sees just its own."""
    own = {at % HOOK_BITS for at in range(bits.bit_length()) if (bits & ~open_bits) >> at & 1}
    return sum([<object>2 << at for at in own]) | ALWAYS * bool(bits & open_bits)
