from contextlib import suppress

from hypothesis import given
from hypothesis import strategies as st

from lafal import LafalError
from lafal.storage.strings import Index, Strings, index_buffers

KEYS = st.lists(st.text("abé語\0", min_size=1, max_size=3)).map(sorted)


@given(KEYS, st.lists(st.text("abé語\0", max_size=3)))
def test_strings_and_their_index_equal_a_list_and_a_dictionary(keys, others):
    buffers = index_buffers("key", keys)
    index, plain = Index(buffers, "key"), {key: keys.index(key) for key in keys}
    assert list(Strings(buffers, "key")) == keys
    assert {key: index[key] for key in index} == plain
    for key in (*others, "\ud800"):
        assert (key in index, index.get(key)) == (key in plain, plain.get(key))


@given(KEYS, st.sampled_from(["text", "starts", "slots"]), st.binary(min_size=64), st.booleans())
def test_damaged_arrays_give_an_error_or_a_true_row(keys, name, noise, keeps_size):
    buffers = index_buffers("key", keys)
    size = memoryview(buffers[f"key.{name}"]).nbytes
    buffers[f"key.{name}"] = (noise * size)[:size] if keeps_size else noise
    with suppress(LafalError):
        index, strings = Index(buffers, "key"), Strings(buffers, "key")
        assert all(strings[index[key]] == key for key in keys if key in index)
        assert len(list(strings)) == len(strings)
