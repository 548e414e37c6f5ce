"""Turns an ensemble's stored tables into the arrays that its native members read."""

import numpy as np

from lafal.engines.common.interface import Buffers, Tables, refusing_damage
from lafal.engines.common.shards import Shards
from lafal.engines.ensemble.classifier import network_buffers
from lafal.engines.ensemble.ngrams import linked
from lafal.engines.ensemble.pnnr_judge import WINDOW, P
from lafal.engines.ensemble.proposing import NETWORKS
from lafal.engines.ensemble.votes import vote_buffers
from lafal.engines.pnnr.layout import pattern_buffers
from lafal.languages.description import Language


def describer_buffers(tables: Tables, language: Language) -> Buffers:
    vowels = np.array(tables["symbols"]["vowel"].to_pylist(), np.bool_)
    votes = vote_buffers(tables["votes"]) if language.morphology else {}
    return {**Shards(tables).buffers, "is_vowel": vowels, **votes}


@refusing_damage()
def member_buffers(tables: Tables, language: Language) -> Buffers:
    """For `Members`. They need none of the patterns, which take longest to read."""
    buffers = {name: linked(tables[name]) for name in ("forward", "backward")}
    for name in NETWORKS:
        buffers |= {f"{name}.{part}": own for part, own in network_buffers(tables[name]).items()}
    return {**describer_buffers(tables, language), **buffers}


def judge_buffers(tables: Tables, language: Language) -> Buffers:
    """For the `Patterns` that settle close calls."""
    return pattern_buffers(tables, language.letter_groups, P, WINDOW)
