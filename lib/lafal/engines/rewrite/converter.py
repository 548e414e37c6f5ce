"""Rewrites a word: the longest rule first, then the most probable, nearest the word's end."""

from collections.abc import Iterable
from heapq import nlargest
from itertools import chain
from operator import itemgetter
from typing import NamedTuple

Phones = tuple[str, ...]

# Unicode's noncharacters, which no spelling holds.
START, END = "\ufdd0", "\ufdd1"

# Added to a rule's uses, so that one that never failed still leaves room for alternatives.
_DOUBT = 0.25
_SPARE_PATHS = 8  # different rules often give the same phones


class Rule(NamedTuple):
    """Some letters, the phones that they become, and how often that was right."""

    letters: str  # may begin with START and end with END
    phones: Phones
    successes: int
    uses: int

    @property
    def probability(self) -> float:
        return self.successes / self.uses


class Use(NamedTuple):
    """A rule applied to `marked(word)[start:end]`."""

    start: int
    end: int
    rule: Rule


_Match = tuple[int, int, int]  # the rule's rank, minus its start, and a bit for each letter


def marked(word: str) -> str:
    return START + word + END


def phones_of(uses: Iterable[Use]) -> Phones:
    return tuple(chain.from_iterable([use.rule.phones for use in uses]))


def in_order(rules: Iterable[Rule]) -> list[Rule]:
    """Of equally long and probable rules, the better attested is tried first."""
    return sorted(rules, key=lambda rule: (-len(rule.letters), -rule.probability, -rule.uses, rule))


class Converter:
    """Applies a set of rules to words."""

    def __init__(self, rules: Iterable[Rule]) -> None:
        rivals: dict[str, list[Rule]] = {}
        for rule in in_order(rules):
            rivals.setdefault(rule.letters, []).append(rule)
        self._rivals = list(rivals.values())  # by rank; a rule, then its runners-up
        # The beginnings of left sides, at -1, tell when a search can stop.
        self._rank = {letters[:end]: -1 for letters in rivals for end in range(1, len(letters))}
        self._rank.update(zip(rivals, range(len(rivals)), strict=True))

    def uses(self, word: str) -> list[Use]:
        """The rules that convert the word, from left to right."""
        uses, taken = [], 0
        for rank, minus_start, span in self._matches(word):
            if not taken & span:
                taken |= span
                uses.append(Use(-minus_start, span.bit_length(), self._rivals[rank][0]))
        return sorted(uses)

    def ranked(self, word: str, count: int) -> list[tuple[Phones, float]]:
        """The conversion, then the likeliest others, each with the product of its rules' shares."""
        uses = self.uses(word)
        best, most = phones_of(uses), 1.0
        for use in uses:
            most *= _share(use.rule)
        others: dict[Phones, float] = {}
        for probability, _, path in self._paths(word, count + _SPARE_PATHS) if count > 1 else ():
            phones = phones_of(sorted(path))
            if phones and phones != best:
                others[phones] = min(others.get(phones, 0.0) + probability, most)
        return [(best, most), *nlargest(count - 1, others.items(), key=itemgetter(1))]

    def _matches(self, word: str) -> list[_Match]:
        """Every match of every rule, in the order in which they are tried."""
        text, rank_of = marked(word), self._rank.get
        matches = []
        for start in range(len(text)):
            for end in range(start + 1, len(text) + 1):
                rank = rank_of(text[start:end])
                if rank is None:
                    break
                if rank >= 0:
                    matches.append((rank, -start, (1 << end) - (1 << start)))
        return sorted(matches)

    def _paths(self, word: str, width: int) -> list[tuple[float, int, tuple[Use, ...]]]:
        """A beam search in which a match takes its rule or a runner-up, or else gives way."""
        beam: list[tuple[float, int, tuple[Use, ...]]] = [(1.0, 0, ())]
        for rank, minus_start, span in self._matches(word):
            free = [path for path in beam if not path[1] & span]
            if not free:
                continue
            beam = [path for path in beam if path[1] & span]
            rest = 1.0
            for rule in self._rivals[rank]:
                use, share = Use(-minus_start, span.bit_length(), rule), _share(rule)
                beam += [(p * share, taken | span, (*uses, use)) for p, taken, uses in free]
                rest -= share
            if span.bit_count() > 1:
                beam += [(p * rest, taken, uses) for p, taken, uses in free]
            beam = nlargest(width, beam, key=itemgetter(0))
        return beam


def _share(rule: Rule) -> float:
    return (rule.successes or _DOUBT) / (rule.uses + _DOUBT)
