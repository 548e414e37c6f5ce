"""What the ensemble's members made of each doubtful letter of one word."""

import numpy as np

from lafal.engines.common.interface import Candidate, DoubtfulLetter
from lafal.engines.common.shards import Options
from lafal.engines.ensemble.paths import Paths
from lafal.engines.ensemble.pnnr_judge import NEIGHBOUR_WEIGHTS
from lafal.engines.ensemble.proposing import Members
from lafal.engines.pnnr.distances import weighted_totals
from lafal.engines.pnnr.index import PatternIndex

_MOST_CANDIDATES = 5


def doubtful_letters(
    members: Members, index: PatternIndex, chosen: list[int], paths: Paths, sharpness: float
) -> list[DoubtfulLetter]:
    """`chosen` holds the best path's shards, and `paths` are those of a wide search."""
    classes, options = members.filter.classes, Options.allowed(members.filter, paths.words)
    letters = options.contested()
    contested, places = options.of(letters)
    costs = np.array(members.option_costs(paths.words))[places]
    distances, patterns = index.neighbours(paths.words.without_points(), len(NEIGHBOUR_WEIGHTS))
    totals = weighted_totals(distances, NEIGHBOUR_WEIGHTS)
    choices, weights = np.reshape(paths.shards, (len(paths), -1)), paths.probabilities(sharpness)
    doubtful = []
    for number, letter in enumerate(letters.tolist()):
        own = np.arange(*contested.starts[number : number + 2])
        shares = np.bincount(choices[:, letter], weights, len(classes))
        shards = contested.shards[own]
        order = np.lexsort((costs[own], -shares[shards], shards != chosen[letter]))
        candidates = [
            Candidate(
                classes[shard],
                float(shares[shard]),
                {"network": float(np.exp(-costs[at])), "PNNR total": float(totals[at])},
                index.examples(shard, distances[at], patterns[at]),
            )
            for rank, (at, shard) in enumerate(zip(own[order], shards[order], strict=True))
            if rank < 2 or shares[shard] >= 0.005
        ]
        doubtful.append(DoubtfulLetter(letter, candidates[:_MOST_CANDIDATES]))
    return doubtful
