import pyarrow as pa
from hypothesis import given
from hypothesis import strategies as st

from lafal.batch.corpus import resized

blocks = st.lists(st.none() | st.lists(st.text(max_size=5), max_size=30), max_size=8)


@given(blocks, st.integers(1, 60))
def test_resizing_keeps_every_line_on_its_side_of_a_pause(given_blocks, characters):
    def flat(blocks):
        return [line for block in blocks for line in ([None] if block is None else block)]

    assert flat(resized(given_blocks, characters)) == flat(given_blocks)


def test_small_blocks_are_gathered_and_large_ones_cut():
    assert list(map(len, resized([["abc"]] * 16, 40))) == [8, 8]
    assert list(map(len, resized([["abc"] * 30], 40))) == [10, 10, 10]
    table = pa.record_batch({"text": ["x" * 96] * 30})
    assert list(map(len, resized([table], 1000))) == [10, 10, 10]
