from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lafal.lexicon.alignment import learn_alignment
from lafal.lexicon.lattice import Aligner, can_align
from lafal.lexicon.spellings import Spellings


def align(entries, trailing=()):
    words, phones = zip(*entries, strict=True)
    aligned = learn_alignment(Spellings.of(words), phones, trailing)
    return aligned, dict(zip(words, aligned.rows(), strict=True))


def test_digraphs_sit_on_their_first_letter_and_glottal_stops_on_the_vowel_before(
    indonesian_entries,
):
    extra = [("berang", "b e r a ŋ"), ("syarat", "ʃ a r a t"), ("saat", "s a ʔ a t")]
    entries = [entry[:2] for entry in indonesian_entries] + [(w, p.split()) for w, p in extra]
    _, rows = align(entries, trailing=["ʔ"])
    assert rows["berang"] == ["b", "e", "r", "a", "ŋ", ""]
    assert rows["syarat"] == ["ʃ", "", "a", "r", "a", "t"]
    assert rows["saat"] == ["s", "a ʔ", "a", "t"]


@pytest.mark.parametrize("letters", ["abcde", "абвгд", "கஙசஞட", "𐌰𐌱𐌲𐌳𐌴"])
def test_any_script_with_silent_letters_and_long_runs(letters):
    sounds = dict(zip(letters, ["p", "t͡ʃʰ", "", "k s", "d ʌ b l"], strict=True))
    words = ["".join(word) for size in (1, 2, 3) for word in product(letters, repeat=size)]
    words = [word for word in words if set(word) != {letters[2]}]
    aligned, _ = align([(word, " ".join(map(sounds.get, word)).split()) for word in words])
    commonest = {letter: phones for letter, phones, _ in reversed(aligned.class_counts())}
    assert commonest == sounds


@pytest.mark.parametrize(("consonants", "sign", "virama"), [("கமல", "ி", "்"), ("कमल", "ि", "्")])
def test_an_inherent_vowel_stays_with_its_consonant(consonants, sign, virama):
    onsets = list(zip(consonants, "kml", strict=True))
    opening = [(c + mark, f"{p} {v}") for c, p in onsets for mark, v in (("", "a"), (sign, "i"))]
    closing = [(c + virama, p) for c, p in onsets]
    words = [zip(*units, strict=True) for units in product(opening, opening, closing)]
    aligned, _ = align([("".join(word), " ".join(phones).split()) for word, phones in words])
    classes = {phones for letter, phones, _ in aligned.class_counts() if letter == consonants[1]}
    assert classes == {"m", "m a"}


@pytest.mark.parametrize(("consonants", "stacker"), [("កបតរ", "្"), ("ကပတရ", "္")])
def test_a_mark_does_not_take_the_sound_of_the_letter_after_it(consonants, stacker):
    *onsets, r = consonants
    sounds = dict(zip(consonants, "kptr", strict=True))
    entries = [(a + b, [sounds[a], "a", sounds[b]]) for a, b in product(onsets, repeat=2)]
    entries += [
        (a + stacker + r + b, [sounds[a], "r", "a", sounds[b]]) for a, b in product(onsets, onsets)
    ]
    entries += [(a + stacker + b, [sounds[a], sounds[b]]) for a, b in product(onsets, onsets)]
    aligned, _ = align(entries + [(r + b, ["r", "a", sounds[b]]) for b in onsets])
    assert {phones for letter, phones, _ in aligned.class_counts() if letter == stacker} == {""}


entries = st.lists(
    st.tuples(
        st.text("abc", min_size=1, max_size=6), st.lists(st.sampled_from("xyz"), max_size=14)
    ),
    min_size=1,
    max_size=8,
).map(lambda rows: [row for row in rows if can_align(*row)] or [("a", ["x"])])


@given(entries, entries)
def test_alignment_keeps_every_phone_in_order(training, others):
    aligned, _ = align(training)
    words, phones = zip(*others, strict=True)
    realigned = Aligner(aligned.class_counts()).align(Spellings.of(words), phones)
    for result, rows in ((aligned.rows(), training), (realigned, others)):
        assert [" ".join(row).split() for row in result] == [own for _, own in rows]


@given(st.text("ab", min_size=1, max_size=4), st.lists(st.sampled_from("xy"), max_size=4))
def test_the_aligner_finds_the_likeliest_split_as_trying_all_does(word, phones):
    counts = {"a": {"x": 50, "": 7, "x y": 3, "y": 2}, "b": {"y": 41, "x": 11, "y y": 5, "": 3}}
    aligner = Aligner([(k, name, n) for k, own in counts.items() for name, n in own.items()])

    def likelihood(classes):
        total = 1.0
        for letter, name in zip(word, classes, strict=True):
            total *= counts[letter].get(name, 0) / sum(counts[letter].values())
        return total

    splits = product(*(counts[letter] for letter in word))
    best = max((likelihood(s) for s in splits if " ".join(s).split() == phones), default=None)
    if best:
        assert likelihood(aligner.align(Spellings.of([word]), [phones])[0]) == pytest.approx(best)
