"""Speaks tokens by a language's rules, and derives from their entries all that spares work."""

import re
from bisect import bisect
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import accumulate, pairwise
from string import ascii_letters
from typing import NamedTuple

from lafal.languages.entries import ANYTHING, CAPITALS, DIGITS, JOINED, MIXED, Forms, Rule
from lafal.languages.matching import compiled, cue
from lafal.languages.readings import KnownWords

ALWAYS = 1  # a hook that catches whatever is on the other side of the space
MOST_SPACES = 8  # that a rule sees across on either side, so that a long line takes linear time

_REACH = 10_000  # characters that it sees on either side of a line with spaces, likewise
_HOOK_BITS = 62  # beside ALWAYS
_LONGEST_ENDING = 20

_PLAIN, _ODD = "<plain>", "<odd>"  # a word in lower case or with one capital; one of odd shape
_ALONE = r"(?![.,']?(?:[0-9A-Za-z]|[^\0-\x7f–—“”…]))"
_BEGINNING = re.compile(
    rf"([A-Za-z][a-z]++){_ALONE}|([A-Z]++){_ALONE}|([A-Za-z]++)"
    r"|(\d++)(?=[-–/⁄:.,]\d| [-–:] )|(\d)|(?s:.?)"
)
_CLASSES = ("", _PLAIN, CAPITALS, MIXED, JOINED, "")  # by the group that matched

Edge = tuple[str, str]  # a word in lower case, DIGITS or another character; and its class


class Said(NamedTuple):
    """How a token is spoken."""

    end: int  # of the token in its text
    words: str  # with spaces or hyphens between
    certainty: float  # below 1 for a guess
    rule: str


class Ties(NamedTuple):
    """Where a text's parts start, and for each space a bit for every `Space` that it is."""

    starts: list[int]
    bits: list[int]


class Normalizer:
    """The first rule that has words for a token wins. All text arrives clean, in its own case."""

    def __init__(
        self,
        kinds: Iterable[Sequence[Rule]],
        known: KnownWords,
        *,
        respellings: frozenset[str] = frozenset(),
        parts_compounds: bool = True,
    ) -> None:
        self.rules = [rule for kind in kinds for rule in kind]
        self.known = known
        self.respellings = respellings  # words that rules write with marked letters on purpose
        self.parts_compounds = parts_compounds  # at a hyphen, even if the lexicon holds the whole
        spaces = dict.fromkeys(space for rule in self.rules for space in rule.sees)
        # Those that take anything on one side come last, since they need no hook of their own.
        ordered = sorted(spaces, key=lambda space: ANYTHING in (space.left, space.right))
        self._bits = {space: 1 << at for at, space in enumerate(ordered)}
        self._endings, self._beginnings = _Sides(), _Sides()
        for space, bit in self._bits.items():
            ending = space.ending and rf"(?:{space.ending})\Z"
            self._endings.add(_keys(space.left, at_end=True), ending, bit)
            beginning = space.beginning and rf"\A(?:{space.beginning})"
            self._beginnings.add(_keys(space.right), beginning, bit)
        self._places: dict[str, list[int]] = defaultdict(list)  # of the rules that begin so
        for place, rule in enumerate(self.rules):
            for key in {*_keys(rule.begins), *[_ODD] * bool(rule.odd)}:
                self._places[key].append(place)
        self._listed = {*self._places, *self._endings.forms, *self._beginnings.forms}
        self._odd_tests = list({rule.odd for rule in self.rules if rule.odd})
        self._tried: dict[Edge, list[tuple[Rule, re.Pattern[str], int]]] = {}

    def are_ordinary(self, words: list[str]) -> list[bool]:
        """Which lower-case words no rule speaks or asks for, alone or with a first capital."""
        listed = self._listed
        odd = {word for is_odd in self._odd_tests for word in words if is_odd(word)}
        return [not (word in listed or word in odd) for word in words]

    def hooks(self, part: str) -> tuple[int, int]:
        """Bits for the left and right ends of what lies between two spaces. A rule may see across
        a space where the ends that face it share a bit. An ordinary word has none."""
        open_bits = self._endings.anything | self._beginnings.anything
        return _hook(self._left_bits(part), open_bits), _hook(self._right_bits(part), open_bits)

    def ties(self, text: str) -> Ties:
        parts = text.split(" ")
        bits = [
            (self._right_bits(left) | self._endings.anything)
            & (self._left_bits(right) | self._beginnings.anything)
            for left, right in pairwise(parts)
        ]
        return Ties([0, *accumulate([len(part) + 1 for part in parts])], bits)

    def say(self, text: str, start: int, ties: Ties | None) -> Said | None:
        """The token at `start`, or None if no rule applies. Text with a space needs its `ties`."""
        key, group = _beginning(text, start)
        if group is _PLAIN:
            for is_odd in self._odd_tests:
                if is_odd(key):
                    group = _ODD
        edge = key if key in self._listed else "", group
        if (tried := self._tried.get(edge)) is None:
            tried = self._tried[edge] = self._rules_for(edge)
        seen, at, seen_bits = text, start, -1
        for rule, pattern, bits in tried:
            if ties and bits != seen_bits:
                (seen, at), seen_bits = _seen(text, start, ties, bits), bits
            match = pattern.match(seen, at)
            if not match or (rule.after and cue(match) not in rule.after):
                continue
            if said := rule.say(match, self.known):
                words, certainty = (said, 1.0) if isinstance(said, str) else said
                return Said(start + match.end() - at, words, certainty, rule.name)
        return None

    def _rules_for(self, edge: Edge) -> list[tuple[Rule, re.Pattern[str], int]]:
        """Those that may begin so, each with its pattern and the bits of the spaces it sees."""
        places = sorted({place for key in edge for place in self._places.get(key, ())})
        return [
            (rule, compiled(rule.pattern), sum({self._bits[space] for space in rule.sees}))
            for rule in map(self.rules.__getitem__, places)
        ]

    def _left_bits(self, part: str) -> int:
        return self._beginnings.bits(_beginning(part, 0), part)

    def _right_bits(self, part: str) -> int:
        return self._endings.bits(_ending(part), part[-_LONGEST_ENDING:])


class _Sides:
    """One side of every `Space`, as an index from what stands there to the spaces' bits."""

    def __init__(self) -> None:
        self.anything = 0
        self.forms: dict[str, dict[str, int]] = defaultdict(lambda: defaultdict(int))  # by pattern

    def add(self, keys: Iterable[str], pattern: str, bit: int) -> None:
        for key in keys:
            self.anything |= bit * (key == ANYTHING)
            self.forms[key][pattern] |= bit

    def bits(self, edge: Edge, part: str) -> int:
        found = 0
        for key in edge:
            if key in self.forms:
                for pattern, bits in self.forms[key].items():
                    if not pattern or compiled(pattern).search(part):
                        found |= bits
        return found


def _beginning(text: str, start: int) -> Edge:
    found = _BEGINNING.match(text, start)
    assert found
    if not (group := found.lastindex):
        return found[0], ""
    return found[0].lower() if group < 4 else DIGITS, _CLASSES[group]


def _ending(part: str) -> Edge:
    core = part.rstrip(".:") or part
    if word := core[len(core.rstrip(ascii_letters)) :]:
        return word.lower(), CAPITALS if word.isupper() else ""
    return DIGITS if core[-1:].isnumeric() else core[-1:], ""


def _keys(forms: Forms, *, at_end: bool = False) -> Iterator[str]:
    """What the index knows these forms by: `US$` begins with `us`, and ends with `$`."""
    for form in forms.split() if isinstance(forms, str) else forms:
        if not isinstance(form, str) or " " in form:
            yield from _keys(form, at_end=at_end)
        elif form in (DIGITS, JOINED, CAPITALS, MIXED, ANYTHING):
            yield form
        else:
            yield (_ending(form) if at_end else _beginning(form, 0))[0]


def _seen(text: str, start: int, ties: Ties, bits: int) -> tuple[str, int]:
    """All that a rule sees from `start`, which is no more than it declared, and `start` in that."""
    starts, spaces = ties
    own = first = last = bisect(starts, start) - 1
    while first and spaces[first - 1] & bits and own - first < MOST_SPACES:
        first -= 1
    while last < len(spaces) and spaces[last] & bits and last - own < MOST_SPACES:
        last += 1
    begin, end = starts[first], starts[last + 1] - 1
    if end - begin > _REACH:
        begin, end = max(begin, start - _REACH), min(end, start + _REACH)
    return text[begin:end], start - begin


@cache
def _hook(bits: int, open_bits: int) -> int:
    """Where two spaces must share a bit, chunks only grow: each rule still sees just its own."""
    own = {at % _HOOK_BITS for at in range(bits.bit_length()) if (bits & ~open_bits) >> at & 1}
    return sum(2 << at for at in own) | ALWAYS * bool(bits & open_bits)
