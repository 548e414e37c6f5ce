"""A word's pronunciations, while they are being worked out."""

from collections.abc import Iterable
from operator import itemgetter

# Phones with spaces between and their probability, the likeliest first. The probabilities mean
# nothing unless the request weighs.
Variants = list[tuple[str, float]]


def scaled(variants: Variants, factor: float) -> Variants:
    if factor == 1:
        return variants
    return [(phones, probability * factor) for phones, probability in variants]


def rewritten(variants: Variants, phones: Iterable[str]) -> Variants:
    """The same variants with other `phones`; those that have become equal are joined."""
    changed = [(new, probability) for (_, probability), new in zip(variants, phones, strict=False)]
    return changed if len(changed) == 1 or changed == variants else distinct(changed)


def limited(variants: Variants, count: int, mass: float) -> Variants:
    """The first `count`, or as few as hold `mass` of the probability."""
    held = 0.0
    for rank, (_, probability) in enumerate(variants[:count], 1):
        held += probability
        if mass < 1 and held >= mass - 1e-9:
            return variants[:rank]
    return variants[:count]


def in_sequence(parts: list[Variants], gap: str, count: int) -> Variants:
    """The variants of a word whose parts, said one after another, have these."""
    joined = parts[0] if parts else [("", 0.0)]
    for part in parts[1:]:
        pairs = [(f"{a}{gap}{b}".strip(), p * q) for a, p in joined[:count] for b, q in part]
        joined = distinct(pairs)
    return joined


def distinct(variants: Variants) -> Variants:
    """Add up equal variants and rank them, leaving the first one first."""
    totals: dict[str, float] = {}
    for phones, probability in variants:
        totals[phones] = totals.get(phones, 0.0) + probability
    (first, most), *rest = totals.items()
    most = min(most, 1.0)
    rest.sort(key=itemgetter(1), reverse=True)
    return [(first, most), *((phones, min(probability, most)) for phones, probability in rest)]
