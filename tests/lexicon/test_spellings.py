import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lafal.languages.id import LANGUAGE
from lafal.lexicon.spellings import Spellings

syllable = st.text("abக𐌰", min_size=1, max_size=3)
pointed_words = st.lists(st.lists(syllable, min_size=1, max_size=4).map(".".join), max_size=8)


@given(pointed_words)
def test_points_round_trip(pointed):
    words = Spellings.of_pointed(pointed)
    assert words.words == [word.replace(".", "") for word in pointed]
    assert words.pointed() == pointed == pickle.loads(pickle.dumps(words)).pointed()


@given(pointed_words, st.integers(1, 20))
def test_blocks_hold_every_word_once_and_in_order(pointed, letters):
    blocks = Spellings.of_pointed(pointed).blocks(letters)
    assert [word for block in blocks for word in block.pointed()] == pointed
    assert all(len("".join(block.words[:-1])) < letters for block in blocks)


@given(st.lists(st.sampled_from(["berikan", "mengukur", "xx", "", "buku"])), st.data())
def test_some_of_the_words_keep_their_points_and_stems(words, data):
    analyse = LANGUAGE.morphology.analyser(())
    chosen = [at for at in range(len(words)) if data.draw(st.booleans())]
    some = analyse(Spellings.of(words)).words.only(chosen)
    alone = analyse(Spellings.of([words[at] for at in chosen])).words
    assert (some.pointed(), some.stems) == (alone.pointed(), alone.stems)


def test_what_does_not_fit_the_batch_is_refused():
    words = Spellings.of(["ab"])
    with pytest.raises(ValueError, match="each letter"):
        words.with_points(b"\0")
    for row in (-1, 1):
        with pytest.raises(IndexError):
            words.only([row])
