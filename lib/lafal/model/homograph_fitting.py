"""Fits the weights that `text.homographs` reads."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from lafal.arrays import Floats, Ints, offsets_of, spans
from lafal.engines.common.interface import Tables

_TRAITS = 4
_STEPS, _RATE = 120, 0.1
_OWN_PENALTY, _TRAIT_PENALTY, _LEANING_PENALTY = 0.5, 4.0, 1.0
_WORDS_SHARING = 3  # a feature has traits only if it was seen beside so many homographs


class Example(NamedTuple):
    """One marked word."""

    word: str
    variant: int
    features: list[str]


class _Design(NamedTuple):
    """The examples as sparse matrices. A choice is one variant of one example's word."""

    choice_offsets: Ints  # for each example
    example: Ints  # of each choice
    variant: Ints  # of each choice, numbered among all words' variants
    right: Ints  # each example's choice
    own: tuple[Ints, Ints]  # a choice, and one of its weights
    shared: tuple[Ints, Ints]  # an example, and one of its features that have traits


def fitted_tables(
    examples: Sequence[Example], variants: Mapping[str, Sequence[tuple[str, float]]]
) -> Tables:
    """`variants` has each word's phones with their shares in real use, which the sentences need
    not reflect."""
    pairs = list(dict.fromkeys((own.word, name) for own in examples for name in own.features))
    spread = Counter(name for _, name in pairs if name and not name.startswith("any "))
    common = [name for name, words in spread.items() if words >= _WORDS_SHARING]
    first_weight = offsets_of([len(variants[word]) for word, _ in pairs])
    first_variant = offsets_of(list(map(len, variants.values())))
    design = _design(
        examples,
        dict(zip(variants, zip(first_variant, np.diff(first_variant), strict=False), strict=True)),
        dict(zip(pairs, first_weight.tolist(), strict=False)),
        {name: at for at, name in enumerate(common)},
    )
    weights, traits, leanings = _descend(design, first_weight[-1], len(common), first_variant[-1])

    times = Counter((own.word, own.variant) for own in examples)
    rows = np.split(weights, first_weight[1:-1])
    for (word, name), row in zip(pairs, rows, strict=True):
        if not name:  # Moves the model's prior from the sentences' to the lexicon's.
            row += [np.log(own[1] / (times[word, at] + 1)) for at, own in enumerate(variants[word])]
    return {
        "words": pa.table(
            {
                "word": list(variants),
                "phones": [[phones for phones, _ in own] for own in variants.values()],
                "leanings": [
                    own.round(3).tolist() for own in np.split(leanings, first_variant[1:-1])
                ],
            }
        ),
        "weights": pa.table(
            {
                "word": [word for word, _ in pairs],
                "feature": [name for _, name in pairs],
                "weights": [row.round(3).tolist() for row in rows],
            }
        ),
        "traits": pa.table(
            {"feature": pa.array(common, pa.string())}
            | {f"trait_{at}": column.round(3) for at, column in enumerate(traits.T)}
        ),
    }


def _design(
    examples: Sequence[Example],
    variant_span: Mapping[str, tuple[int, int]],
    first_weight: Mapping[tuple[str, str], int],
    trait_row: Mapping[str, int],
) -> _Design:
    first_variant, sizes = np.array([variant_span[own.word] for own in examples]).T
    offsets = offsets_of(sizes)
    owner = np.repeat(np.arange(len(examples)), [len(own.features) for own in examples])
    firsts = np.array([first_weight[own.word, name] for own in examples for name in own.features])
    rows = np.array([trait_row.get(name, -1) for own in examples for name in own.features])
    return _Design(
        choice_offsets=offsets,
        example=np.repeat(np.arange(len(examples)), sizes),
        variant=spans(first_variant, sizes),
        right=np.add(offsets[:-1], [own.variant for own in examples]),
        own=(spans(offsets[owner], sizes[owner]), spans(firsts, sizes[owner])),
        shared=(owner[rows >= 0], rows[rows >= 0]),
    )


def _descend(design: _Design, weights: int, features: int, variants: int) -> list[Floats]:
    """Adam on the penalized log-likelihood of all the examples at once."""
    start = np.random.default_rng(0).normal(0, 0.1, (variants, _TRAITS))
    values: list[Floats] = [np.zeros(weights), np.zeros((features, _TRAITS)), start]
    penalties = _OWN_PENALTY, _TRAIT_PENALTY, _LEANING_PENALTY
    means, squares = ([np.zeros_like(own) for own in values] for _ in range(2))
    for step in range(1, _STEPS + 1):
        rate = _RATE * (1 - step / (_STEPS + 1)) * (1 - 0.99**step) ** 0.5 / (1 - 0.8**step)
        for at, slope in enumerate(_slopes(design, *values)):
            gradient = slope + penalties[at] * values[at]
            means[at] += 0.2 * (gradient - means[at])
            squares[at] += 0.01 * (gradient**2 - squares[at])
            values[at] -= rate * means[at] / (np.sqrt(squares[at]) + 1e-6)
    return values


def _slopes(design: _Design, weights: Floats, traits: Floats, leanings: Floats) -> list[Floats]:
    (choice, weight), (example, feature) = design.own, design.shared
    starts = design.choice_offsets[:-1]
    context = _sums(example, traits[feature], len(starts))[design.example]
    scores = np.bincount(choice, weights[weight]) + (context * leanings[design.variant]).sum(axis=1)
    odds = np.exp(scores - np.maximum.reduceat(scores, starts)[design.example])
    excess = odds / np.add.reduceat(odds, starts)[design.example]
    excess[design.right] -= 1
    pull = np.add.reduceat(excess[:, None] * leanings[design.variant], starts)
    return [
        np.bincount(weight, excess[choice], len(weights)).astype(float),
        _sums(feature, pull[example], len(traits)),
        _sums(design.variant, excess[:, None] * context, len(leanings)),
    ]


def _sums(groups: Ints, rows: Floats, count: int) -> Floats:
    return np.column_stack([np.bincount(groups, column, count) for column in rows.T]).astype(float)
