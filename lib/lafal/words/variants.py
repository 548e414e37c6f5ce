"""The pronunciations of a batch of words, in columns, while they are being worked out."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from lafal.arrays import Floats, Ints
from lafal.lexicon.aligned import Syllabified

Variant = tuple[str, float]  # phones with spaces between, and their probability


class Variants(NamedTuple):
    """In word order, each word's likeliest first. A probability is NaN where it was not wanted."""

    position: Ints
    phones: list[str]
    probability: Floats

    @classmethod
    def of(cls, words: Iterable[tuple[int, Iterable[Variant]]]) -> "Variants":
        rows = [(position, *variant) for position, variants in words for variant in variants]
        return cls(
            np.array([row[0] for row in rows], np.int64),
            [row[1] for row in rows],
            np.array([row[2] for row in rows], np.float64),
        )

    @classmethod
    def merged(cls, blocks: Sequence["Variants"]) -> "Variants":
        """One block from several that share no word."""
        filled = [block for block in blocks if block.phones]
        if len(filled) <= 1:
            return filled[0] if filled else cls.of([])
        position = np.concatenate([block.position for block in filled])
        phones = [run for block in filled for run in block.phones]
        probability = np.concatenate([block.probability for block in filled])
        return cls(position, phones, probability).rows(np.argsort(position, kind="stable"))

    def rows(self, chosen: Ints) -> "Variants":
        phones = list(map(self.phones.__getitem__, chosen.tolist()))
        return Variants(self.position[chosen], phones, self.probability[chosen])

    def moved(self, positions: Sequence[int]) -> "Variants":
        """From positions in a selection of words to those in the batch that it was taken from."""
        return self._replace(position=np.array(positions, np.int64)[self.position])

    def scaled(self, factors: Sequence[float]) -> "Variants":
        """With each word's probabilities multiplied by its factor."""
        return self._replace(probability=self.probability * np.array(factors)[self.position])

    def split(self, count: int) -> tuple["Variants", "Variants"]:
        """The rows of the first `count` words, and the others."""
        cut = int(np.searchsorted(self.position, count))
        first = Variants(self.position[:cut], self.phones[:cut], self.probability[:cut])
        return first, Variants(self.position[cut:], self.phones[cut:], self.probability[cut:])

    def by_word(self) -> Iterable[tuple[int, list[Variant]]]:
        rows = zip(self.position.tolist(), self.phones, self.probability.tolist(), strict=True)
        for position, own in groupby(rows, itemgetter(0)):
            yield position, [row[1:] for row in own]

    def with_phones(self, phones: list[str]) -> "Variants":
        """The same rows, respelled; those that have become equal are joined."""
        if phones == self.phones:
            return self
        changed = self._replace(phones=phones)
        if np.diff(self.position).all():
            return changed
        return Variants.of((position, distinct(own)) for position, own in changed.by_word())

    def limited(self, count: int, mass: float) -> "Variants":
        """Each word's first `count` variants, or as few as hold `mass` of the probability."""
        if np.diff(self.position).all():
            return self
        rank = np.arange(len(self.phones)) - np.searchsorted(self.position, self.position)
        before = np.zeros(len(rank))
        for step in range(1, count):  # Sums stay within a word, so its batch cannot round them.
            at = np.flatnonzero(rank == step)
            before[at] = before[at - 1] + self.probability[at - 1]
        return self.rows(np.flatnonzero((rank < count) & ((before < mass - 1e-9) | (mass == 1))))


class Pronounced(NamedTuple):
    """The variants of some words, and each word's source and syllables."""

    variants: Variants
    source: list[str | None]
    syllables: list[str | None]
    syllabified: Mapping[tuple[str, str], Syllabified] = {}  # as in `Found`


def in_sequence(parts: list[list[Variant]], gap: str, count: int) -> list[Variant]:
    """The variants of a word whose parts, said one after another, have these."""
    joined = parts[0] if parts else [("", 0.0)]
    for part in parts[1:]:
        pairs = [(f"{a}{gap}{b}".strip(), p * q) for a, p in joined[:count] for b, q in part]
        joined = distinct(pairs)
    return joined


def distinct(variants: Sequence[Variant]) -> list[Variant]:
    """Add up equal variants and rank them, leaving the first one first."""
    totals: dict[str, float] = {}
    for phones, probability in variants:
        totals[phones] = totals.get(phones, 0.0) + probability
    (first, most), *rest = totals.items()
    most = min(most, 1.0)
    rest.sort(key=itemgetter(1), reverse=True)
    return [(first, most), *((phones, min(probability, most)) for phones, probability in rest)]
