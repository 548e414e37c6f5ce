from collections import Counter, defaultdict
from itertools import combinations
from random import Random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lafal
from lafal.engines.ila.induction import Rule, induce


def plain_rules(contexts, labels):
    """ILA as it is described, trying every combination."""
    window, rules = len(contexts[0]), []
    for label in sorted(set(labels)):
        uncovered = [row for row, own in zip(contexts, labels, strict=True) if own == label]
        rivals = [row for row, own in zip(contexts, labels, strict=True) if own != label]
        size = 1
        while uncovered and size <= window:
            counts = Counter()
            for places in combinations(range(window), size):
                taken = {tuple(row[at] for at in places) for row in rivals}
                values = (tuple(row[at] for at in places) for row in uncovered)
                counts.update((places, own) for own in values if own not in taken)
            if not counts:
                size += 1
                continue
            places, symbols = min(counts, key=lambda c: (-counts[c], c[0][::-1], c[1][::-1]))
            rules.append(Rule(label, list(places), list(symbols), counts[places, symbols]))
            uncovered = [row for row in uncovered if tuple(row[at] for at in places) != symbols]
    return rules


def assert_same_rules(patterns):
    contexts, labels = zip(*patterns, strict=True)
    assert list(induce(np.array(contexts), np.array(labels))) == plain_rules(contexts, labels)


PATTERNS = st.tuples(st.tuples(*[st.sampled_from([42, 97, 0x1D51E])] * 4), st.integers(0, 2))


@given(st.lists(PATTERNS, unique=True).filter(lambda rows: len({own for _, own in rows}) > 1))
def test_rules_are_those_of_the_plain_algorithm(patterns):
    assert_same_rules(patterns)


@pytest.mark.parametrize("rivals", [63, 64, 65, 200])
def test_rivals_may_fill_several_machine_words(rivals):
    random = Random(rivals)
    contexts = sorted({tuple(random.choices(range(4), k=6)) for _ in range(400)})
    chosen = random.sample(contexts, rivals + 20)
    assert_same_rules([(row, int(at < rivals)) for at, row in enumerate(chosen)])


def test_a_pattern_may_have_hundreds_of_smallest_combinations():
    rivals = [tuple(int(at // 5 == group) for at in range(20)) for group in range(4)]
    rules = list(induce(np.array([(0,) * 20, *rivals]), np.array([0, 1, 1, 1, 1])))
    assert rules[0] == Rule(0, [0, 5, 10, 15], [0] * 4, 1)


LEXICON = {"ca": "k a", "co": "k o", "aca": "a k a", "oco": "o k o", "ci": "s i", "aci": "a s i"}


def test_rules_and_facts_survive_saving(tmp_path):
    lafal.train(LEXICON, engine="ila", L=2).save(tmp_path / "model")
    model = lafal.load(tmp_path / "model")

    assert [rule for rule in model.rules() if "[c]" in rule[0]] == [
        ("[c]a", "k", 3 / 4),
        ("[c]o", "k", 3 / 4),
        ("[c]i", "s", 3 / 4),
        ("[c]", "k", 4 / 6),
    ]
    assert (model.info()["rules"], model.info()["mean_conditions"]) == (3, 1)
    assert [row.phones for row in model.pronounce(["oci", "ic"])] == [("o", "s", "i"), ("i", "k")]


def test_a_letter_takes_the_first_printed_rule_that_matches():
    random = Random(0)
    words = ["".join(random.choices("abc", k=random.randint(1, 7))) for _ in range(400)]
    lexicon = {
        word: [own.upper() if random.random() < 0.3 else own for own in word]
        for word in words[:200]
    }
    model = lafal.train(lexicon, engine="ila", L=6)
    rules = defaultdict(list)
    for match, phones, _ in model.rules():
        left, letter, right = match.replace("]", "[").split("[")
        rules[letter].append((left.rjust(3, "_") + letter + right.ljust(3, "_"), phones))

    def sound(window):
        for match, phones in rules[window[3]]:
            if all(wanted in ("_", found) for wanted, found in zip(match, window, strict=True)):
                return phones.split()
        raise AssertionError("the last rule matches anything")

    for row in model.pronounce(words[200:], lookup=False):
        windows = (f"***{row.word}***"[at : at + 7] for at in range(len(row.word)))
        assert list(row.phones) == [phone for window in windows for phone in sound(window)]


@pytest.mark.parametrize("window", [0, 3, 26, "wide"])
def test_a_bad_window_is_refused(window):
    with pytest.raises(lafal.LafalError, match="L must be"):
        lafal.train(LEXICON, engine="ila", L=window)
