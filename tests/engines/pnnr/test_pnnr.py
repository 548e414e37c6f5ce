import logging
import os
import random
import subprocess
import sys
from collections import Counter, defaultdict
from math import sqrt

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lafal.engines.common.interface import TrainingSet
from lafal.engines.common.patterns import contexts, distinct_patterns
from lafal.engines.pnnr import Pnnr
from lafal.engines.pnnr.distances import context_weights, symbol_distance
from lafal.errors import LafalError
from lafal.languages import language_named
from lafal.lexicon.aligned import AlignedWords
from lafal.lexicon.spellings import Spellings

INDONESIAN, GENERIC = language_named("id"), language_named("generic")
PORTABLE = {"LAFAL_PORTABLE": "1"}
GROUPS = INDONESIAN.letter_groups


def trained(rows, language=INDONESIAN, **given):
    """From (pointed word, classes) pairs."""
    words, classes = zip(*rows, strict=True)
    settings = Pnnr.settings_class.of(given)
    aligned = AlignedWords.of(Spellings.of_pointed(words), classes)
    tables = Pnnr.train(TrainingSet(aligned, distinct_patterns), language, settings)
    return Pnnr(tables, language, settings)


def windows(word, size):
    padded = "*" * size + word + "*" * size
    for at in range(size, size + len(word)):
        if padded[at] != ".":
            yield padded[at], padded[at - size // 2 : at][::-1], padded[at + 1 : at + 1 + size // 2]


class BruteForce:
    """The rule as the papers state it, with no filter."""

    def __init__(self, rows, settings, groups):
        self.settings, self.groups = settings, groups
        self.patterns, self.counts = defaultdict(lambda: defaultdict(set)), Counter()
        for word, classes in rows:
            for (focus, *sides), name in zip(windows(word, settings.L), classes, strict=True):
                self.patterns[focus][name].add(tuple(sides))
                self.counts[focus, name] += 1

    def distance(self, one, other):
        half = self.settings.L // 2
        return sum(
            self.settings.p ** (half - i) * symbol_distance(a[i], b[i], self.groups)
            for a, b in zip(one, other, strict=True)
            for i in range(half)
        )

    def total(self, sides, patterns):
        nearest = sorted(self.distance(sides, pattern) for pattern in patterns)[: self.settings.k]
        nearest += nearest[-1:] * (self.settings.k - len(nearest))
        return sum(distance / j**self.settings.c for j, distance in enumerate(nearest, 1))

    def pronounce(self, word):
        chosen = []
        for focus, *sides in windows(word, self.settings.L):
            totals = {name: self.total(sides, own) for name, own in self.patterns[focus].items()}
            tied = [name for name in totals if totals[name] <= min(totals.values()) * (1 + 1e-9)]
            chosen.append(min(tied, key=lambda name: (-self.counts[focus, name], name)))
        return " ".join(filter(None, chosen))


def random_words(source, letters, count):
    def syllable():
        return "".join(source.choices(letters, k=source.randint(1, 3)))

    return [".".join(syllable() for _ in range(source.randint(1, 4))) for _ in range(count)]


def assert_agrees(seed, letters, size, queries, language, **given):
    source = random.Random(seed)
    rows = [
        (word, [source.choice(["x", "x", "y z", ""]) for letter in word if letter != "."])
        for word in [letters, *random_words(source, letters, size)]
    ]
    engine = trained(rows, language, filter=False, **given)
    groups = language.letter_groups
    if groups and engine.settings.preset == "2019":
        groups = groups._replace(interchangeable=())
    reference = BruteForce(rows, engine.settings, groups)
    words = random_words(source, letters, queries)
    expected = list(map(reference.pronounce, words))
    assert engine.best(Spellings.of_pointed(words)) == expected
    assert engine.ranked(Spellings.of_pointed(words), 1).phones == expected


@given(
    seed=st.integers(),
    letters=st.sampled_from(["ae", "aekq-", "aeibpnsx", "".join(map(chr, range(0x430, 0x458)))]),
    size=st.sampled_from([1, 10, 120]),
    language=st.sampled_from([INDONESIAN, GENERIC]),
    preset=st.sampled_from(["2016", "2019"]),
    k=st.integers(1, 9),
    c=st.sampled_from([0, 0.8, 1, 1.6]),
    p=st.sampled_from([1, 1.3, 2, 2.1]),
    window=st.sampled_from([2, 6, 14, 22]),
)
def test_search_agrees_with_brute_force(seed, letters, size, language, window, preset, k, c, p):
    assert_agrees(seed, letters, size, 3, language, preset=preset, k=k, c=c, p=p, L=window)


def test_search_agrees_with_brute_force_on_shards_of_many_blocks():
    assert_agrees(1, "aeb", 9000, 2, INDONESIAN, L=10)


def test_the_search_does_without_vector_instructions():
    script = f"""
import runpy
from lafal.engines.pnnr.search import USES_VECTORS
assert not USES_VECTORS
test = runpy.run_path({__file__!r})
test['assert_agrees'](2, 'aebk', 300, 8, test['INDONESIAN'])
"""
    subprocess.run([sys.executable, "-c", script], env=os.environ | PORTABLE, check=True)


@pytest.mark.parametrize(
    ("one", "other", "expected"),
    [
        ("berang", "berangin", 214.66),
        ("be.rang", "ber.a.ngin", 1429.85),
        ("be.rang", "be.ra.ngin", 343.73),
    ],
)
def test_check_values(one, other, expected):
    a, b = (contexts(Spellings.of_pointed([word]), 20)[1] for word in (one, other))
    distances = [symbol_distance(chr(x), chr(y), GROUPS) for x, y in zip(a, b, strict=True)]
    assert np.dot(context_weights(2, 20), distances) == pytest.approx(expected, abs=0.005)

    rival = ["b", "ə", "r", "a", "ŋ", "", "i", "n"]
    engine = trained([(other, rival), ("e", ["e"])], k=1, p=2, L=20)
    doubt = engine.explain(Spellings.of_pointed([one]))[0]
    totals = {candidate.phones: candidate.scores["total"] for candidate in doubt.candidates}
    assert totals["ə"] == pytest.approx(expected, abs=0.005)


@pytest.mark.parametrize(
    ("pair", "expected"),
    [
        *[(pair, 0) for pair in ("aa", "*-", "- ", "qk", "vf", "xs")],
        *[(pair, sqrt(2) / 2) for pair in (".a", ".k", ".*")],
        *[(pair, sqrt(2)) for pair in ("au", "bp", "td", "kg", "cj", "sz")],
        *[(pair, 2) for pair in ("mn", "rl", "wy", "bt")],
        *[(pair, sqrt(5)) for pair in ("a*", "k-", "b ")],
        ("ak", sqrt(6)),
    ],
)
def test_distance_table(pair, expected):
    assert symbol_distance(*pair, GROUPS) == symbol_distance(*pair[::-1], GROUPS) == expected


def test_a_pattern_is_a_window_in_which_points_take_a_place():
    row = contexts(Spellings.of_pointed(["be.rang"]), 8)[2]
    assert "".join(map(chr, [*row[::-2], *row[::2]])) == "*be.ang*"


def test_presets_are_the_published_settings():
    old, new = (Pnnr.settings_class.of({"preset": year}) for year in (2016, "2019"))
    assert (old.k, old.c, old.p, old.L, old.wants_points) == (6, 1.6, 1.9, 14, False)
    assert (new.k, new.c, new.p, new.L, new.wants_points) == (5, 1.2, 1.5, 14, True)


def test_filter_rules_look_past_points_and_are_counted(caplog):
    rows = [("ban.jir", "baɲjir"), ("ban.tir", "baɲtir"), ("nnnnnnbb", "nnnnnnbb")]
    with caplog.at_level(logging.INFO, "lafal"):
        engine = trained(rows, k=1)
    assert "forbid 1 of" in caplog.text
    words = Spellings.of_pointed(["ban.jir", "ban.tir"])
    assert engine.best(words) == ["b a ɲ j i r", "b a n t i r"]
    assert trained(rows, k=1, filter=False).best(words)[1] == "b a ɲ t i r"


def test_no_diphthong_spans_a_point():
    engine = trained([("bai", ["b", "aɪ", ""]), ("iba", "iba")], k=1)
    assert engine.best(Spellings.of_pointed(["bai"])) == ["b aɪ"]
    assert "aɪ" not in engine.best(Spellings.of_pointed(["ba.i"]))[0]


def test_rules_never_leave_a_letter_without_a_class():
    assert trained([("ng", ["ŋ", ""])]).best(Spellings.of(["gn"])) == ["ŋ"]


@pytest.mark.parametrize(
    "given",
    [{"k": 0}, {"k": 1.5}, {"L": 7}, {"p": float("nan")}, {"c": "x"}, {"preset": 2020}, {"K": 1}],
)
def test_bad_settings_are_refused_by_name(given):
    with pytest.raises(LafalError, match=next(iter(given))):
        Pnnr.settings_class.of(given)
