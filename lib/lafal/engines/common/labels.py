"""From a class for each letter to whole pronunciations, for engines that label letters."""

from collections.abc import Sequence
from heapq import nlargest

import numpy as np

from lafal.arrays import Floats, Ints
from lafal.engines.common.interface import Guesses
from lafal.engines.common.options import Joiner


def ranked_by_letter(
    classes: Sequence[str], offsets: Ints, starts: Ints, labels: Ints, shares: Floats, count: int
) -> Guesses:
    """The likeliest pronunciations when letters choose independently.

    Letter `i` may take `labels[starts[i]:starts[i + 1]]`, its own choice first, each with its share
    of probability.
    """
    chosen = starts[:-1]
    best = Joiner(classes)(labels[chosen], offsets)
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
