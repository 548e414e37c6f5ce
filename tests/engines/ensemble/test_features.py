"""The native features, networks and paths, beside plain statements of them."""

from collections import Counter
from itertools import groupby, pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lafal
from lafal.engines.common.shards import Shards
from lafal.engines.ensemble.engine import MemberWeights
from lafal.engines.ensemble.features import LEFT, RIGHT
from lafal.engines.ensemble.pnnr_judge import NEIGHBOUR_WEIGHTS, WINDOW, P, pnnr_costs
from lafal.engines.ensemble.proposing import NETWORKS, Members
from lafal.engines.ensemble.readying import judge_buffers, member_buffers
from lafal.engines.pnnr.distances import context_weights
from lafal.engines.pnnr.search import Patterns
from lafal.languages.id import LANGUAGE
from lafal.lexicon.spellings import Spellings
from lafal.model.api import pronouncer_of

SYLLABLES = ["me", "ber", "ke", "k", "e", "nge", "an", "kan", "nya", "beri", "tekan", "rek", "a"]
WORDS = st.lists(
    st.lists(st.sampled_from(SYLLABLES), min_size=1, max_size=6).map("".join),
    min_size=1,
    max_size=4,
)


@pytest.fixture(scope="module")
def tables():
    return pronouncer_of(lafal.load()).stored.tables("engine/")


@pytest.fixture(scope="module")
def members(tables):
    return Members(member_buffers(tables, LANGUAGE))


@pytest.fixture(scope="module")
def patterns(tables):
    return Patterns(judge_buffers(tables, LANGUAGE))


@pytest.fixture(scope="module")
def shards(tables):
    return Shards(tables)


@pytest.fixture(scope="module")
def vowels(tables):
    return tables["symbols"]["vowel"].to_pylist()


@pytest.fixture(scope="module")
def votes(tables):
    table = tables["votes"].to_pydict()
    return [Counter(dict(zip(table["key"], table[n], strict=True))) for n in ("likeliest", "any")]


def analysed(words):
    return LANGUAGE.morphology.analyser(())(Spellings.of(words)).words


def options_of(shards, words):
    starts, own = shards.options(words)
    return [own[start:end].tolist() for start, end in pairwise(starts)]


def rows_of(describer, words, chosen, side):
    width = len(describer.first_features) - 1 if side else describer.templates
    return np.reshape(describer.rows(words, np.array(chosen), side, False), (-1, width))


def paths_of(paths):
    """Each path's word, and its shards."""
    steps = iter(paths.shards)
    return [(at, [next(steps) for _ in paths.words.words[at]]) for at in paths.word]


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
def test_features_are_as_stated(members, shards, vowels, votes, words):
    spellings = analysed(words)
    options = options_of(shards, spellings)
    expected = []
    for number, (start, end) in enumerate(pairwise(spellings.offsets.tolist())):
        word = shards.numbered(spellings.letters[start:end]).tolist()
        splits = [row[1:] for row in zip(*spellings.stems, strict=True) if row[0] == number]
        points = spellings.points[start:end].tolist()
        expected += [
            list(plain_features(word, points, at, vowels, shards.pad, splits, own, votes))
            for at, own in enumerate(options[start:end])
            if len(own) > 1
        ]
    rows = rows_of(members.describer, spellings, [own[0] for own in options], 0)
    first = members.describer.first_features[: rows.shape[1] + 1]
    assert (rows - first[:-1]).tolist() == expected
    assert (rows < first[1:]).all()


@given(WORDS, st.sampled_from([LEFT, RIGHT]), st.randoms())
def test_a_history_holds_the_nearest_shards_sounds_and_vowels(
    members, shards, vowels, words, side, random
):
    spellings = analysed(words)
    options, names = options_of(shards, spellings), sorted(set(shards.classes))
    chosen = list(map(random.choice, options))
    expected = []
    for start, end in pairwise(spellings.offsets.tolist()):
        for at in range(start, end):
            aside = chosen[start:at][::-1] if side == LEFT else chosen[at + 1 : end]
            sounding = [shard for shard in aside if shards.classes[shard]]
            voiced = [shard for shard in sounding if vowels[shards.letter_numbers[shard]]]
            row = [*(shard + 1 for shard in aside), 0, 0][:2]
            for own in (sounding, voiced):
                row += [*(names.index(shards.classes[shard]) + 1 for shard in own), 0, 0, 0][:3]
            expected += [row] * (len(options[at]) > 1)
    rows = rows_of(members.describer, spellings, chosen, side)
    assert (rows - members.describer.first_features[:-1])[:, -8:].tolist() == expected


def network_cost(members, shards, word, chosen, network):
    """What one path costs by one network, in matrix products."""
    embedding, step, hidden, output = (
        members.buffers[f"{NETWORKS[network]}.{part}"]
        for part in ("embedding", "step", "hidden", "output")
    )
    rows = rows_of(members.describer, word, chosen, (0, LEFT, RIGHT)[network])
    asked = [own for own in zip(options_of(shards, word), chosen, strict=True) if len(own[0]) > 1]
    total = 0
    for row, (options, shard) in zip(rows, asked, strict=True):
        first = np.maximum(embedding.reshape(-1, 128)[row].sum(0) * step, 0)
        second = np.maximum(first @ hidden.reshape(128, 64), 0)
        second[0] = 1
        scores = output.reshape(-1, 64)[options] @ second
        total += np.log(np.exp(scores).sum()) - scores[options.index(shard)]
    return total


@given(WORDS)
def test_rival_paths_differ_by_what_the_networks_say(members, shards, words):
    weights, margin = MemberWeights(ngrams=0, plain=0.2, history=0.4, settler=0), 9
    for word in map(analysed, zip(words)):
        paths = members.propose(word, weights, 4, margin)
        plain, left, right = (
            np.array([network_cost(members, shards, word, own, n) for _, own in paths_of(paths)])
            for n in range(3)
        )
        is_close = (plain < plain.min() + 0.7 * margin).sum() > 1
        expected = 0.2 * plain + 0.4 * (left + right) if is_close else plain
        assert np.diff(paths.cost) == pytest.approx(np.diff(expected), abs=1e-4)


@given(WORDS, st.floats(0.1, 9))
def test_only_close_calls_are_settled_and_the_cheapest_path_wins(members, shards, words, lead):
    paths = members.propose(analysed(words), MemberWeights(0.3, 0.2, 0.4, 0), 6, 9)
    before, rows = np.array(paths.cost), paths_of(paths)
    paths.settle(lead, -2, lambda _, rivals: [sum(own) for _, own in paths_of(rivals)])
    best = []
    for _, group in groupby(range(len(rows)), paths.word.__getitem__):
        own = list(group)
        is_close = (before[own] < before[own].min() + lead).sum() > 1
        expected = before[own] - [2 * sum(rows[at][1]) * is_close for at in own]
        assert np.array(paths.cost)[own] == pytest.approx(expected)
        best.append([shards.classes[shard] for shard in rows[own[expected.argmin()]][1]])
    assert paths.best_phones() == [" ".join(filter(None, own)) for own in best]


@given(WORDS)
def test_pnnr_judges_the_letters_on_which_a_words_paths_differ(members, shards, patterns, words):
    spellings = analysed(words)
    paths = members.propose(spellings, MemberWeights(0.3, 0.2, 0.4, 0), 6, 30)
    distances = np.reshape(patterns.neighbours(spellings.without_points(), 3)[0], (-1, 3))
    slack = 0.05 * context_weights(P, WINDOW).sum() * sum(NEIGHBOUR_WEIGHTS)
    options = enumerate(options_of(shards, spellings))
    asked = [(letter, shard) for letter, own in options if len(own) > 1 for shard in own]
    cost_of = dict(zip(asked, np.log(distances @ NEIGHBOUR_WEIGHTS + slack), strict=True))
    steps = [set(enumerate(own, spellings.offsets[at])) for at, own in paths_of(paths)]
    rivals = Counter(letter for letter, _ in set.union(*steps))
    expected = [sum(cost_of[step] for step in own if rivals[step[0]] > 1) for own in steps]
    assert list(pnnr_costs(patterns, paths)) == pytest.approx(expected)
