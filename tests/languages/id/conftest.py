from itertools import product

import pytest
from hypothesis import strategies as st

from lafal.languages.id import LANGUAGE, affixes, sound_patterns
from lafal.languages.id.stems import SHORTEST_ROOT, SHORTEST_UNKNOWN_ROOT

ENDINGS = [
    (parts[0], "".join(parts))
    for parts in product(affixes.SUFFIXES, affixes.CLITICS, affixes.PARTICLES)
]


def forms_of(name):
    return affixes.FORMS.get(name, [affixes.Form(name)])


def without_prefixes(text, names):
    """Yields what is left once these prefixes are taken off, and the innermost one's form."""
    if not names:
        yield text, affixes.Form("")
        return
    for form in forms_of(names[0]):
        rest = text[len(form.written) :]
        if text.startswith(form.written) and rest.startswith(form.before):
            if len(names) == 1:
                yield form.swallows + rest, form
            elif not form.short_root:
                yield from without_prefixes(form.swallows + rest, names[1:])


def costed_splits(word, roots, guess=False):
    costs = {}
    endings = [(suffix, ending) for suffix, ending in ENDINGS if word.endswith(ending)]
    for (suffix, ending), (names, frame) in product(endings, affixes.FRAMES.items()):
        end = len(word) - len(ending)
        for root, form in without_prefixes(word[:end], names.split()):
            lost = len(form.swallows)
            start = end - len(root) + lost
            if form.short_root and sum(map(root.count, "aeiou")) != 1:
                continue
            if root in roots:
                allowed = suffix in frame.usual + frame.rare
                long_enough = len(root) >= SHORTEST_ROOT
                cost = affixes.LETTER * (len(word) - len(root)) + form.cost
                cost += affixes.RARE_FRAME * (suffix in frame.rare)
            else:
                allowed = guess and suffix in frame.telling
                long_enough = end - start >= SHORTEST_UNKNOWN_ROOT
                cost = affixes.UNKNOWN_ROOT - start + lost - len(suffix)
            if allowed and (long_enough or root == word):
                split = (root, start, end, lost)
                costs[split] = min(cost, costs.get(split, cost))
    return costs


@pytest.fixture(scope="session")
def plain_splits():
    """The stemmer in plain Python: a word's splits (root, start, end, lost) and their costs."""
    return costed_splits


@pytest.fixture(scope="session")
def affixed_words():
    """Words put together from real and invented parts, with no regard for grammar."""

    def written(names):
        forms = (
            st.sampled_from([form.written for form in forms_of(name)]) for name in names.split()
        )
        return st.tuples(*forms).map("".join)

    pieces = (
        *"aeiouaeioukrnmté-",
        *sound_patterns.DIGRAPHS,
        *sound_patterns.FINAL_DIPHTHONGS,
        *sound_patterns.ONSETS,
        *sound_patterns.CODAS,
        *sound_patterns.BOUND_FORMS,
    )
    listed = st.sampled_from(LANGUAGE.morphology.roots())
    invented = st.lists(st.sampled_from(pieces), max_size=6).map("".join)
    return st.tuples(
        st.just("") | st.sampled_from(list(affixes.FRAMES)).flatmap(written),
        listed | listed.map(lambda root: root[1:]) | invented,
        st.sampled_from(affixes.SUFFIXES) | st.sampled_from([ending for _, ending in ENDINGS]),
    ).map("".join)
