"""From a class for each letter to whole pronunciations, for engines that label letters."""

from collections.abc import Sequence
from heapq import nlargest
from typing import NamedTuple, Self

import numpy as np

from lafal.arrays import Floats, Ints, code_points, offsets_in, text_of
from lafal.compiled import compiled, composite, interpretable
from lafal.engines.common.interface import Guesses

_SPACE, _NEWLINE = map(ord, " \n")


class Joiner(NamedTuple):
    """Joins the classes of a batch's letters into one string of phones a word."""

    codes: Ints  # of all the classes, with a space after each that has any phone
    starts: Ints
    longest: int

    @classmethod
    def of(cls, classes: Sequence[str]) -> Self:
        pieces = [f"{name} " if name else "" for name in classes]
        return cls(code_points("".join(pieces)), offsets_in(pieces), max(map(len, pieces)))

    def __call__(self, labels: Ints, offsets: Ints) -> list[str]:
        return lines_of(joined(self, labels.astype(np.int32, copy=False), offsets))


def lines_of(text: Ints) -> list[str]:
    return text_of(text).split("\n")[:-1]


@composite
def joined(joiner: Joiner, labels: Ints, offsets: Ints) -> Ints:
    """The code points of each word's phones, as a line."""
    text = np.empty(len(labels) * joiner.longest + len(offsets), np.int32)
    return text[: _join(joiner.codes, joiner.starts, labels, offsets, text)]


@interpretable
@compiled
def _join(codes: Ints, starts: Ints, labels: Ints, offsets: Ints, text: Ints) -> int:
    size = 0
    for word in range(len(offsets) - 1):
        for letter in range(offsets[word], offsets[word + 1]):
            for at in range(starts[labels[letter]], starts[labels[letter] + 1]):
                text[size] = codes[at]
                size += 1
        size -= size > 0 and text[size - 1] == _SPACE
        text[size] = _NEWLINE
        size += 1
    return size


def ranked_by_letter(
    classes: Sequence[str], offsets: Ints, starts: Ints, labels: Ints, shares: Floats, count: int
) -> Guesses:
    """The likeliest pronunciations when letters choose independently.

    Letter `i` may take `labels[starts[i]:starts[i + 1]]`, its own choice first, each with its share
    of probability.
    """
    chosen = starts[:-1]
    best = Joiner.of(classes)(labels[chosen], offsets)
    likelihood = np.multiply.reduceat(shares[chosen], offsets[:-1])
    if count == 1:
        return Guesses(np.arange(len(best)), best, likelihood)

    options = list(zip(labels.tolist(), shares.tolist(), strict=True))
    pieces = [f" {name}" if name else "" for name in classes]
    rows: list[tuple[int, str, float]] = []
    for word, phones in enumerate(best):
        beam = {"": 1.0}
        for letter in range(offsets[word], offsets[word + 1]):
            grown: dict[str, float] = {}
            for label, share in options[starts[letter] : starts[letter + 1]]:
                for head, probability in beam.items():
                    longer = head + pieces[label]
                    grown[longer] = max(grown.get(longer, 0.0), probability * share)
            beam = dict(nlargest(count, grown.items(), key=lambda item: item[1]))
        rivals = [(word, head[1:], min(p, likelihood[word])) for head, p in beam.items()]
        rows.append((word, phones, likelihood[word]))
        rows += [row for row in rivals if row[1] not in (phones, "") and row[2] > 0][: count - 1]
    words, pronunciations, probabilities = zip(*rows, strict=True)
    return Guesses(np.array(words), list(pronunciations), np.array(probabilities))
