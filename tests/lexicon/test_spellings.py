from dataclasses import replace

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from lafal.lexicon.spellings import Spellings, Stems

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


@given(pointed_words, st.data())
def test_some_of_the_words_keep_their_points_and_stems(pointed, data):
    counts = [data.draw(st.integers(0, 2)) for _ in pointed]
    chosen = [at for at in range(len(pointed)) if data.draw(st.booleans())]
    splits = [(at, at + n, n, 2, 1) for at, count in enumerate(counts) for n in range(count)]
    stems = Stems(*np.array(splits, np.int32).reshape(-1, 5).T.copy())
    some = replace(Spellings.of_pointed(pointed), stems=stems).only(np.array(chosen, np.int64))
    assert some.pointed() == [pointed[at] for at in chosen]
    assert list(zip(*some.stems, strict=True)) == [
        (chosen.index(word), *rest) for word, *rest in splits if word in chosen
    ]
