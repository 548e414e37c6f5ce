from hypothesis import given
from hypothesis import strategies as st

from lafal.lexicon.spellings import Spellings

syllable = st.text("abக𐌰", min_size=1, max_size=3)
pointed_words = st.lists(st.lists(syllable, min_size=1, max_size=4).map(".".join), max_size=8)


@given(pointed_words)
def test_points_round_trip(pointed):
    words = Spellings.of_pointed(pointed)
    assert words.words == [word.replace(".", "") for word in pointed]
    assert words.pointed() == pointed


@given(pointed_words, st.integers(1, 20))
def test_blocks_hold_every_word_once_and_in_order(pointed, letters):
    seen = []
    for first, block in Spellings.of_pointed(pointed).blocks(letters):
        assert first == len(seen)
        seen += block.pointed()
    assert seen == pointed
