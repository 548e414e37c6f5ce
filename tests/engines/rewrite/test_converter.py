import pytest
from hypothesis import given
from hypothesis import strategies as st

from lafal.engines.rewrite.converter import END, START, Converter, Rule, phones_of

WORDS = st.text("abc", min_size=1, max_size=9)


@st.composite
def rule_tables(draw):
    sides = st.tuples(st.sampled_from(["", START]), st.text("abc", min_size=1, max_size=3))
    lefts = draw(st.sets(st.tuples(sides.map("".join), st.sampled_from(["", END])).map("".join)))
    rules = []
    for letters in sorted(lefts | set("abc")):
        phones = st.lists(st.sampled_from("XYZ"), max_size=2).map(tuple)
        rights = draw(st.lists(phones, min_size=1, max_size=2, unique=True))
        rules += [Rule(letters, right, draw(st.integers(1, 4)), 8) for right in rights]
    return rules


def plainly(rules, word):
    """The paper's words: the longest rule, the most probable, the match nearest the end."""
    text, done = START + word + END, {}
    while matching := [rule for rule in rules if rule.letters in text]:
        rule = min(matching, key=lambda rule: (-len(rule.letters), -rule.probability, rule))
        start = text.rindex(rule.letters)
        done[start] = rule.phones
        text = text[:start] + "*" * len(rule.letters) + text[start + len(rule.letters) :]
    return tuple(phone for start in sorted(done) for phone in done[start])


def converter(*rules):
    marks = str.maketrans("^$", START + END)
    return Converter(Rule(left.translate(marks), tuple(right), n, 10) for left, right, n in rules)


@given(rule_tables(), WORDS)
def test_agrees_with_the_plain_converter(rules, word):
    assert phones_of(Converter(rules).uses(word)) == plainly(rules, word)


@given(rule_tables(), WORDS, st.integers(1, 6))
def test_alternatives_are_distinct_ranked_and_share_one_probability(rules, word, count):
    ranked = Converter(rules).ranked(word, count)
    phones, probabilities = zip(*ranked, strict=True)
    assert ranked[:1] == Converter(rules).ranked(word, 1)
    assert phones[0] == plainly(rules, word)
    assert len(set(phones)) == len(phones) <= count
    assert list(probabilities) == sorted(probabilities, reverse=True)
    assert min(probabilities) > 0 and sum(probabilities) <= 1


@pytest.mark.parametrize(
    ("rules", "word", "expected"),
    [
        ([("ab", "X", 10), ("abb", "Y", 6)], "abb", "Y"),  # the longest
        ([("ab", "X", 9), ("ba", "Y", 6)], "aba", "XA"),  # the most probable
        ([("aa", "X", 9)], "aaa", "AX"),  # nearest the end
        ([("^a", "X", 9), ("a$", "", 9)], "aaa", "XA"),  # marks
        ([("ab", "a", 9)], "abb", "aB"),  # phones never match again
    ],
)
def test_order_of_rules(rules, word, expected):
    uses = converter(("a", "A", 10), ("b", "B", 10), *rules).uses(word)
    assert "".join(phones_of(uses)) == expected


def test_runners_up_and_shorter_rules_give_the_alternatives():
    rules = converter(("a", "A", 10), ("b", "B", 10), ("ab", "X", 6), ("ab", "Y", 3))
    phones, probabilities = zip(*rules.ranked("ab", 5), strict=True)
    assert phones == (("X",), ("Y",), ("A", "B"))
    assert probabilities == pytest.approx((0.6, 0.3, 0.1), abs=0.02)
