from hypothesis import given
from hypothesis import strategies as st

from lafal.storage.checksum import checksum


def mixed(state, word):
    state = (state ^ word) * 0x9E3779B97F4A7C15 % 2**64
    return state ^ state >> 32


@given(st.binary(max_size=40), st.integers(1, 9))
def test_it_equals_the_plain_sum(piece, times):
    data, lanes = piece * times, list(range(1, 9))
    whole, total = len(data) // 64 * 64, len(data)
    for at, word in enumerate(memoryview(data[:whole]).cast("Q")):
        lanes[at % 8] = mixed(lanes[at % 8], word)
    for word in (*lanes, *data[whole:]):
        total = mixed(total, word)
    assert checksum(data) == total


def test_every_flipped_bit_shows():
    sums = {checksum((1 << bit >> 1).to_bytes(150)) for bit in range(8 * 150 + 1)}
    assert len(sums) == 8 * 150 + 1
