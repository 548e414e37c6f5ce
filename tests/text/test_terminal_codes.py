import pytest
from hypothesis import given
from hypothesis import strategies as st

import lafal

CODES = ["\x1b[0m", "\x1b[01;31m\x1b[K", "\x1b[38;2;255;0;0m", "\x1b(B", "\x1b[?25l"]
CODES += ["\x1b]8;;https://example.com/1\x1b\\", "\x1b]0;judul\x07"]
LINE = "Ia makan apel, Rp 5.000 (KPK) anak-anak 3 km."


@pytest.fixture(scope="module")
def model():
    return lafal.load()


@given(st.dictionaries(st.integers(0, len(LINE)), st.sampled_from(CODES)), st.booleans())
def test_a_terminals_codes_change_nothing_wherever_they_stand(model, codes, markup):
    line = "".join(codes.get(at, "") + LINE[at : at + 1] for at in range(len(LINE) + 1))
    expected = model.phonemize(LINE)
    assert model.phonemize(line, markup=markup) == model.phonemize([line])[0] == expected
    tokens = model.tokens(line)
    assert [own.words for own in tokens] == [own.words for own in model.tokens(LINE)]
    assert all(line[own.start : own.end] == own.text for own in tokens)
