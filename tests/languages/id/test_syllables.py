import re
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lafal.languages.id import LANGUAGE, sound_patterns
from lafal.languages.id.affixes import LISTED_SUFFIX
from lafal.lexicon.spellings import Spellings

ROOTS = {root for root in LANGUAGE.morphology.roots() if not root.endswith(LISTED_SUFFIX)}
CONSONANT = "|".join((*sound_patterns.DIGRAPHS, "[^aeiou]"))


def syllabified(words):
    spellings = Spellings.of(words)
    return spellings.with_points(LANGUAGE.syllable_points(spellings)).pointed()


def plain_syllables(word, start, end, lost):
    """The syllables of a word of letters a to z, given its root's place."""
    root = word[start:end]
    bound_ends = [
        start + len(form)
        for form in sound_patterns.BOUND_FORMS
        if root.startswith(form) and len(root) - len(form) not in (1, 2)
    ]
    joints = [*([] if lost else [start]), end, *bound_ends]
    cuts = []
    for gap in re.finditer("(?<=[aeiou])[^aeiou]*(?=[aeiou])", word):
        at = gap.start()
        root_vowels = len(re.findall("[aeiou]", word[start:at]))
        if inside := [joint for joint in joints if at <= joint <= gap.end()]:
            cuts.append(inside[0])
        elif gap[0]:
            linking = root_vowels > 1 and word[at - 1] == sound_patterns.LINKING_VOWEL
            cuts.append(at + coda_length(gap[0], linking))
        else:
            if at + 1 in (start, *bound_ends) or (at + 1 == end and root_vowels != 1):
                diphthongs = sound_patterns.FINAL_DIPHTHONGS
            elif at + 1 == end:
                diphthongs = sound_patterns.LONE_DIPHTHONGS
            elif re.match(f"({CONSONANT})?[aeiou]", word[at + 1 : end]):
                diphthongs = sound_patterns.OPEN_DIPHTHONGS
            else:
                diphthongs = ()
            if word[at - 1 : at + 1] not in diphthongs:
                cuts.append(at)
    return ".".join(word[i:j] for i, j in pairwise([0, *cuts, len(word)]))


def coda_length(consonants, linking):
    first = re.match(CONSONANT, consonants)[0]
    rest = consonants.removeprefix(first)
    if not rest or (linking and consonants.startswith(sound_patterns.ONSETS)):
        return 0
    whole = rest.startswith(sound_patterns.ONSETS + sound_patterns.DIGRAPHS)
    if len(rest) == 1 or (whole and not consonants.startswith(sound_patterns.CODAS)):
        return len(first)
    return len(first) + 1


@pytest.mark.parametrize(
    "pointed",
    [
        # Affixes keep their boundaries, unless a nasal has replaced the root's first letter.
        *("ber.a.ngin", "ter.i.ngat", "ke.be.rang.kat.an", "di.ker.ja.kan.nya.lah"),
        *("me.mu.kul", "di.u.kur", "di.tu.lis.i", "di.na.ma.i", "kau.am.bil", "di.pro.ses"),
        # Roots that only look affixed
        *("be.ras.nya", "se.la.tan.nya", "ta.ngan.ku"),
        # Digraphs, diphthongs and clusters
        *("pan.tai", "ba.ik", "ma.u.nya", "kau", "sau.da.ra.ku", "ba.gai.ma.na.kah"),
        *("ma.sya.ra.kat.nya", "in.stru.men.nya", "eks.tra.nya", "fo.to.graf.nya"),
        # Roots that no list has
        *("meng.up.det", "ke.glo.wing.an", "ber.in.sta", "hi.per.ak.tu.al"),
        # Other characters
        *("ber.a.nak-a.nak.an", "jum'at", "ca.fé", "pi.ña.ta", "Ber.A.ngin", "a.nak2"),
        *("", "-", "kpk", "கொடி", "bu.ku😀ba.ru", "a\0a", "\ud800"),
    ],
)
def test_points(pointed):
    assert syllabified([pointed.replace(".", "")]) == [pointed]


@settings(max_examples=400)
@given(data=st.data())
def test_agrees_with_plain_syllabifier(plain_splits, affixed_words, data):
    word = data.draw(affixed_words.filter(lambda word: re.fullmatch("[a-z]+", word)))
    costs = plain_splits(word, ROOTS, guess=True)
    cheapest = [split for split, cost in costs.items() if cost == min(costs.values())]
    assert syllabified([word])[0] in {plain_syllables(word, *place) for _, *place in cheapest}


@given(data=st.data())
def test_any_text_keeps_its_characters_and_ignores_its_batch(affixed_words, data):
    texts = affixed_words | st.text(st.characters(exclude_characters="."))
    words = data.draw(st.lists(texts))
    answers = syllabified(words)
    assert [answer.replace(".", "") for answer in answers] == words
    assert not any(answer.endswith(".") for answer in answers)
    assert answers == [syllabified([word])[0] for word in words]


def test_a_very_long_word():
    assert syllabified(["ba" * 50_000]) == [".".join(["ba"] * 50_000)]
