"""The compiled features and paths, beside plain statements of them."""

from collections import Counter
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lafal
from lafal.arrays import spans
from lafal.engines.ensemble.decoding import Beam
from lafal.engines.ensemble.describer import Words
from lafal.engines.ensemble.features import template_offsets
from lafal.engines.ensemble.history import LEFT, RIGHT, visits_of
from lafal.engines.ensemble.paths import close_calls, only, winners
from lafal.engines.ensemble.pnnr_judge import _disputes
from lafal.engines.ensemble.proposing import weighed
from lafal.lexicon.spellings import Spellings
from lafal.model.api import pronouncer_of

SYLLABLES = ["me", "ber", "ke", "k", "e", "nge", "an", "kan", "nya", "beri", "tekan", "rek", "a"]
WORDS = st.lists(
    st.lists(st.sampled_from(SYLLABLES), min_size=1, max_size=6).map("".join),
    min_size=1,
    max_size=4,
)


@pytest.fixture(scope="module")
def pronouncer():
    return pronouncer_of(lafal.load())


@pytest.fixture(scope="module")
def votes(pronouncer):
    table = pronouncer.stored.table("engine/votes").to_pydict()
    return [Counter(dict(zip(table["key"], table[n], strict=True))) for n in ("likeliest", "any")]


def analysed(pronouncer, words):
    return pronouncer.analyser(Spellings.of(words)).words


def described(pronouncer, spellings):
    return weighed(pronouncer.engine._members, Words.of(spellings, pronouncer.language))[0]


def hashed(*values, bits=10):
    digest = 0
    for value in values:
        digest = (digest ^ digest >> 15 ^ value + 1) * 0x9E3779B1 % 2**32
    return digest >> 32 - bits


def plain_features(word, points, at, vowels, pad, splits, options, votes):
    def symbol(place):
        return word[place] if 0 <= place < len(word) else pad

    near = [symbol(at + step) for step in range(-5, 6)]
    ending, opening = [symbol(len(word) - n) for n in (1, 2, 3, 4)], list(map(symbol, range(3)))
    yield from (*near, *ending, *opening[:2])
    yield from (hashed(*near[n : n + 2]) for n in range(3, 8))
    yield from (hashed(*near[n : n + 3], bits=11) for n in range(3, 7))
    yield from (hashed(*ending[:2]), hashed(*ending[:3]), hashed(*opening))
    yield from (min(at, 11), min(len(word) - at - 1, 11))

    ahead = [n for n in range(at + 1, len(word)) if vowels[word[n]]]
    behind = [n for n in reversed(range(at)) if vowels[word[n]]]
    following, previous = ([*(word[n] for n in own), 0, 0, 0] for own in (ahead, behind))
    gap = min(ahead[0] - at, 4) if ahead else 0
    yield from (*following[:3], *previous[:2], gap, min(len(ahead), 6), min(len(behind), 6))
    yield hashed(word[at], *following[:2], gap)
    yield sum(2 ** (at + 2 - n) for n in range(at - 2, at + 3) if 0 <= n < len(word) and points[n])
    yield min(sum(points[:at]), 4) * 6 + min(sum(points[at:]), 5)

    for tally, own in zip(votes, (splits[:1], splits), strict=True):
        keys = [(root << 8 | at - s + lost) << 24 for root, s, e, lost in own if s <= at < e]
        totals = {shard: sum(tally[key + shard] for key in keys) for shard in options}
        most, second, *_ = sorted(totals.values(), reverse=True)
        yield max(totals, key=totals.get) * 3 + min(most - second, 3) if most > second else 0
    _, start, end, lost = splits[0] if splits else (0, 0, len(word), 0)
    inside = start <= at < end
    yield 3 * bool(splits) + (at >= start) + (at >= end)
    edges = [symbol(n) * inside for n in (end - 1, end - 2, end - 3, start)]
    yield from (min(at - start + lost + 1, 9) * inside, min(end - at, 10) * inside, *edges)
    yield hashed(*edges[:2])
    before, after = sum(n >= start for n in behind), sum(n < end for n in ahead)
    yield (1 + min(before, 3) * 5 + min(after, 4)) * inside


@given(WORDS)
def test_features_are_as_stated(pronouncer, votes, words):
    shards, spellings = pronouncer.engine._shards, analysed(pronouncer, words)
    batch = described(pronouncer, spellings)
    vowels = pronouncer.stored.table("engine/symbols")["vowel"].to_pylist()
    options = [batch.options.shards[a:b].tolist() for a, b in pairwise(batch.options.starts)]
    expected = []
    for number, (start, end) in enumerate(pairwise(spellings.offsets.tolist())):
        word = shards.numbered(spellings.letters[start:end]).tolist()
        splits = [row[1:] for row in np.transpose(spellings.stems).tolist() if row[0] == number]
        points = spellings.points[start:end].tolist()
        expected += [
            list(plain_features(word, points, at, vowels, shards.pad, splits, own, votes))
            for at, own in enumerate(options[start:end])
            if len(own) > 1
        ]
    first = template_offsets(len(shards.symbols), len(shards.classes), has_roots=True)
    assert (batch.examples.features - first[:-1]).tolist() == expected
    assert (batch.examples.features < first[1:]).all()
    assert batch.examples.shards.tolist() == [s for own in options if len(own) > 1 for s in own]


@given(WORDS, st.sampled_from([LEFT, RIGHT]))
def test_visits_see_the_nearest_shards_sounds_and_vowels(pronouncer, words, side):
    spellings = analysed(pronouncer, words)
    batch = described(pronouncer, spellings)
    paths = pronouncer.engine._search(spellings, Beam(6, 30.0))
    paths = only(paths, np.flatnonzero(paths.word != 1))
    history, doubtful = pronouncer.engine._members.history, batch.doubtful.tolist()
    expected = []
    for path, (start, end) in enumerate(pairwise(paths.offsets)):
        chosen = paths.shards[start:end].tolist()
        for at, letter in enumerate(range(*spellings.offsets[paths.word[path] :][:2])):
            aside = chosen[:at][::-1] if side == LEFT else chosen[at + 1 :]
            told = [[*filter(None, kind[aside].tolist()), 0, 0, 0] for kind in history.values]
            if letter in doubtful:
                row = [*told[0][:2], *told[1][:3], *told[2][:3]]
                expected.append((doubtful.index(letter), path, chosen[at], row))
    visits, path = visits_of(history, batch, spellings.offsets, paths, side)
    rows = (visits.history - history.first_features[:-1]).tolist()
    found = zip(visits.letter, path, batch.examples.shards[visits.option], rows, strict=True)
    assert sorted(found) == sorted(expected)
    assert (np.diff(visits.letter) >= 0).all()


@given(WORDS, st.floats(0.1, 9))
def test_winners_and_close_calls(pronouncer, words, lead):
    paths = pronouncer.engine._search(analysed(pronouncer, words), Beam(6, 9.0))
    rivals = [np.flatnonzero(paths.word == word).tolist() for word in range(len(words))]
    assert winners(paths).tolist() == [min(own, key=paths.cost.__getitem__) for own in rivals]
    close = [own for own in rivals if sum(paths.cost[own] < min(paths.cost[own]) + lead) > 1]
    assert close_calls(paths, lead).tolist() == [path for own in close for path in own]


@given(WORDS)
def test_disputes_are_the_letters_on_which_a_words_paths_differ(pronouncer, words):
    spellings = analysed(pronouncer, words)
    paths = pronouncer.engine._search(spellings, Beam(6, 30.0))
    steps = spans(spellings.offsets[paths.word], np.diff(paths.offsets)).tolist()
    taken = {letter: set() for letter in steps}
    for letter, shard in zip(steps, paths.shards.tolist(), strict=True):
        taken[letter].add(shard)
    letters, options, option_of_step = _disputes(spellings.offsets, paths)
    rivals = [sorted(options.shards[start:end]) for start, end in pairwise(options.starts)]
    assert dict(zip(letters, rivals, strict=True)) == {
        letter: sorted(own) for letter, own in taken.items() if len(own) > 1
    }
    assert [options.shards[at] if at >= 0 else None for at in option_of_step] == [
        shard if letter in letters else None
        for letter, shard in zip(steps, paths.shards, strict=True)
    ]
