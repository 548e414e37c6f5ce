"""How far pronunciations are from their references."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

Symbols = Sequence[str]


class Comparison(NamedTuple):
    """One word's pronunciation beside the closest of its references."""

    reference: Symbols
    predicted: Symbols
    edits: int


class Scores(NamedTuple):
    """How well a model's answers match a reference."""

    words: int
    per: float  # edits over reference phones, in percent
    wer: float  # words with any edit, in percent
    correct: int  # words with none
    mld: float  # mean edits a word
    edit_rate: float  # mean of a word's edits over its predicted length, in percent
    mss: float  # mean of 1 - edits over the longer length


def compare(references: Sequence[Symbols], predicted: Symbols) -> Comparison:
    """Of references that are equally close, the first counts."""
    edits = [Levenshtein.distance(reference, predicted) for reference in references]
    return Comparison(references[edits.index(min(edits))], predicted, min(edits))


def score(comparisons: Iterable[Comparison]) -> Scores:
    sizes = [(len(word.reference), len(word.predicted), word.edits) for word in comparisons]
    words = len(sizes)
    wrong = [size for size in sizes if size[2]]
    all_edits = sum(edits for _, _, edits in wrong)
    return Scores(
        words=words,
        per=100 * all_edits / sum(reference for reference, _, _ in sizes),
        wer=100 * len(wrong) / words,
        correct=words - len(wrong),
        mld=all_edits / words,
        # A word left without phones counts as wholly wrong.
        edit_rate=100 * sum(edits / (predicted or edits) for _, predicted, edits in wrong) / words,
        mss=1 - sum(edits / max(lengths) for *lengths, edits in wrong) / words,
    )
