"""From words to their rival pronunciations, costed by the networks and the n-grams."""

from typing import Any, NamedTuple, Self

import numpy as np

from lafal.arrays import Bools, Floats, Ints
from lafal.compiled import composite
from lafal.engines.common.interface import Tables
from lafal.engines.common.shards import Filter, Shards
from lafal.engines.ensemble.classifier import classifier_of, option_costs, visit_costs
from lafal.engines.ensemble.decoding import Beam, Ngrams, linked, search
from lafal.engines.ensemble.describer import Described, Describer, Words, describe
from lafal.engines.ensemble.history import LEFT, RIGHT, History, visits_of
from lafal.engines.ensemble.network import Classifier
from lafal.engines.ensemble.ngrams import COST_UNIT
from lafal.engines.ensemble.paths import Paths, close_calls, only, paths_of
from lafal.engines.ensemble.training import NETWORKS
from lafal.engines.ensemble.votes import VoteIndex
from lafal.languages.description import Language

_NETWORK_LEAD = 0.7  # the judges are not asked when the best path leads by this share of the margin


class MemberWeights(NamedTuple):
    """What each member's cost counts for. The search has only the plain network, at full weight."""

    ngrams: float
    plain: float
    history: float  # each of the two networks that see the classes on one side
    settler: float  # the member of `Ensemble.settle`


class Members(NamedTuple):
    """All of an ensemble but its settler."""

    describer: Describer
    plain: Classifier
    left: Classifier  # the two judges, which see the classes on one side
    right: Classifier
    history: History
    ngrams: tuple[Ngrams, Ngrams]  # forward and backward
    sounds: Bools  # for each shard, whether it has any phone

    @classmethod
    def of(cls, tables: Tables, shards: Shards, language: Language) -> Self:
        vowels = np.array(tables["symbols"]["vowel"].to_pylist())
        describer = Describer.of(shards, vowels, language, tables.get("votes"))
        plain, left, right = (classifier_of(tables[name]) for name in NETWORKS)
        history = History.of(shards, vowels, describer.feature_count)
        ngrams = linked(tables["forward"]), linked(tables["backward"])
        sounds = np.array([bool(name) for name in shards.classes])
        return cls(describer, plain, left, right, history, ngrams, sounds)


def packed(members: tuple[Any, ...]) -> tuple[Any, ...]:
    """In plain tuples, whose types Numba checks at each call in a quarter of the time."""
    return tuple(packed(own) if isinstance(own, tuple) else own for own in members)


@composite
def _unpacked(members: tuple[Any, ...]) -> Members:
    (rules, vowels, votes, first_features), plain, left, right, history, ngrams, sounds = members
    describer = Describer(Filter(*rules), vowels, VoteIndex(*votes), first_features)
    networks = Classifier(*plain), Classifier(*left), Classifier(*right)
    both_ways = Ngrams(*ngrams[0]), Ngrams(*ngrams[1])
    return Members(describer, *networks, History(*history), both_ways, sounds)


@composite
def proposals(
    packed_members: tuple[Any, ...], weights: MemberWeights, beam: Beam, lead: float, words: Words
) -> tuple[Paths, Ints]:
    """The paths, and which of them are of words whose best is less than `lead` ahead."""
    members = _unpacked(packed_members)
    batch, costs = weighed(members, words)
    weight = weights.ngrams * COST_UNIT
    beams = search(members.ngrams, weight, beam, words.offsets, batch.options, costs)
    paths = paths_of(beams, words.offsets, batch.options, costs, members.sounds)
    close = close_calls(paths, _NETWORK_LEAD * beam.margin)
    if len(close):
        rivals = only(paths, close)
        left = _judged(members.left, members.history, LEFT, batch, words.offsets, rivals)
        right = _judged(members.right, members.history, RIGHT, batch, words.offsets, rivals)
        for at in range(len(close)):
            paths.cost[close[at]] += (weights.plain - 1) * rivals.plain_cost[at]
            paths.cost[close[at]] += weights.history * (left[at] + right[at])
    return paths, close_calls(paths, lead)


@composite
def weighed(members: Members, words: Words) -> tuple[Described, Floats]:
    """The words' options, and what each costs by the plain network."""
    batch = describe(members.describer, words, np.empty(0, np.int64))
    costs = np.zeros(len(batch.options.shards), np.float32)
    contested = option_costs(members.plain, batch.examples)
    for at in range(len(contested)):
        costs[batch.places[at]] = contested[at]
    return batch, costs


@composite
def _judged(
    network: Classifier, history: History, side: int, batch: Described, offsets: Ints, paths: Paths
) -> Floats:
    """What each path costs by a network that reads its choices on one side."""
    visits, path = visits_of(history, batch, offsets, paths, side)
    paid, costs = visit_costs(network, batch.examples, visits), np.zeros(len(paths.word))
    for at in range(len(path)):
        costs[path[at]] += paid[at]
    return costs
