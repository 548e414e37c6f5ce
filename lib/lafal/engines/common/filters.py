"""Which classes a letter may take beside its neighbours: by rule, or as seen in the lexicon."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
import pyarrow as pa

from lafal.arrays import Ints
from lafal.engines.common.patterns import PAD
from lafal.languages.description import FilterRule
from lafal.lexicon.aligned import AlignedWords
from lafal.lexicon.spellings import Spellings

# One row a shard: by letter, the commonest class first. A null allows any neighbour.
SHARD_SCHEMA = pa.schema(
    [
        ("letter", pa.string()),
        ("phones", pa.string()),
        ("count", pa.int64()),
        ("previous", pa.string()),
        ("following", pa.string()),
        ("same_syllable", pa.bool_()),
    ]
)

_LOW = (1 << 21) - 1  # the bits of a code point


def neighbouring_letters(words: Spellings) -> tuple[Ints, Ints]:
    """The letter before each letter, and the one after, looking past syllable points."""
    previous, following = np.roll(words.letters, 1), np.roll(words.letters, -1)
    previous[words.offsets[:-1]] = following[words.offsets[1:] - 1] = ord(PAD)
    return previous, following


def shards_by_rule(aligned: AlignedWords, rules: Sequence[FilterRule]) -> pa.Table:
    rows = []
    for letter, phones, count in aligned.class_counts():
        binding = [rule for rule in rules if letter in rule.letters and phones in rule.classes]
        previous = _common([rule.previous for rule in binding])
        following = _common([rule.following for rule in binding])
        same_syllable = any(rule.same_syllable for rule in binding)
        rows.append((letter, phones, count, previous, following, same_syllable))
    return pa.table(list(zip(*rows, strict=True)), schema=SHARD_SCHEMA)


def shards_as_seen(aligned: AlignedWords, sightings: int = 0) -> pa.Table:
    """A class needs neighbours that it was seen with. A neighbour that the letter has had fewer
    than `sightings` times rules nothing out."""
    previous, following = (
        _seen_beside(aligned, side, sightings) for side in neighbouring_letters(aligned.spellings)
    )
    rows = [
        (letter, phones, count, previous[letter, phones], following[letter, phones], False)
        for letter, phones, count in aligned.class_counts()
    ]
    return pa.table(list(zip(*rows, strict=True)), schema=SHARD_SCHEMA)


def forbidden_labels(aligned: AlignedWords, shards: pa.Table) -> int:
    """How many of the lexicon's own letters take a class that the filter rules out."""
    words = aligned.spellings
    previous, following = neighbouring_letters(words)
    forbidden = 0
    for shard in shards.to_pylist():
        if shard["previous"] is None and shard["following"] is None:
            continue
        label = aligned.classes.index(shard["phones"])
        at = np.flatnonzero((words.letters == ord(shard["letter"])) & (aligned.labels == label))
        broken = words.points[at] & shard["same_syllable"]
        for allowed, found in ((shard["previous"], previous), (shard["following"], following)):
            if allowed is not None:
                broken |= ~np.isin(found[at], list(map(ord, allowed)))
        forbidden += int(broken.sum())
    return forbidden


def _common(conditions: Sequence[str | None]) -> str | None:
    sets = [set(letters) for letters in conditions if letters is not None]
    return "".join(sorted(set.intersection(*sets))) if sets else None


def _seen_beside(
    aligned: AlignedWords, neighbours: Ints, sightings: int
) -> dict[tuple[str, str], str | None]:
    pairs = aligned.spellings.letters.astype(np.int64) << 21 | neighbours
    found, counts = np.unique(pairs, return_counts=True)
    familiar, seen = defaultdict(set), defaultdict(set)
    for pair in found[counts >= sightings].tolist():
        familiar[chr(pair >> 21)].add(chr(pair & _LOW))
    for key in np.unique(pairs << 21 | aligned.labels).tolist():
        seen[chr(key >> 42), aligned.classes[key & _LOW]].add(chr(key >> 21 & _LOW))
    symbols = {letter for letter, _ in seen} | {PAD}
    allowed: dict[tuple[str, str], str | None] = {}
    for (letter, phones), own in seen.items():
        if not sightings:
            allowed[letter, phones] = "".join(sorted(own))
        else:
            ruled_out = familiar[letter] - own
            allowed[letter, phones] = "".join(sorted(symbols - ruled_out)) if ruled_out else None
    return allowed
