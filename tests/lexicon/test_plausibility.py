import pytest

from lafal.errors import LafalError
from lafal.lexicon.entry import Entry
from lafal.lexicon.plausibility import check_phones


def entries(pairs):
    return [Entry(word, tuple(phones.split())) for word, phones in pairs]


@pytest.mark.parametrize("size", [5, 40, 1000])
@pytest.mark.parametrize(
    ("misread", "cause"),
    [
        (lambda word, phones: (word, "".join(phones)), "each whole pronunciation"),
        (lambda word, phones: (" ".join(phones), word), "swapped"),
        (lambda word, phones: (word, " ".join([*phones, word[::-1]])), "notes"),
    ],
)
def test_a_phone_for_each_word_is_refused_with_its_cause(indonesian_entries, size, misread, cause):
    sound = [entry for entry in indonesian_entries if len(entry.word) > 3][:size]
    check_phones(sound)
    with pytest.raises(LafalError, match=f"distinct phones.*{cause}"):
        check_phones(entries(misread(*entry[:2]) for entry in sound))


def test_row_numbers_are_no_phones(indonesian_entries):
    numbered = enumerate(indonesian_entries[:50])
    with pytest.raises(LafalError, match="ids"):
        check_phones([entry._replace(phones=(str(at), *entry.phones)) for at, entry in numbered])


def test_counts_are_no_phones_but_tones_and_numbered_phones_are(indonesian_entries):
    def with_numbers(kinds):
        numbered = enumerate(indonesian_entries)
        return [own._replace(phones=(*own.phones, str(at % kinds))) for at, own in numbered]

    with pytest.raises(LafalError, match="counts or ids"):
        check_phones(with_numbers(40))
    check_phones(with_numbers(9))
    check_phones(
        [own._replace(phones=[str(ord(p[-1])) for p in own.phones]) for own in indonesian_entries]
    )


@pytest.mark.parametrize(
    "pairs",
    [
        [("casa", "k a s a"), ("fire", "f aɪə"), ("owl", "AW1 L")],
        [(chr(0x61 + at), f"letter{at}") for at in range(26)],
        [(chr(0x4E00 + at), f"zhong{at}") for at in range(300)],
        [("图书馆", "tu2 shu1 guan3"), ("中国人", "zhong1 guo2 ren2")],
        [("<unk>", "SPN"), ("[noise]", "NOISE"), ("!SIL", "SIL")],
    ],
)
def test_small_lexicons_and_tables_of_signs_are_sound(pairs, caplog):
    check_phones(entries(pairs))
    assert not caplog.text


def test_a_few_unsplit_entries_are_reported(indonesian_entries, caplog):
    check_phones([*indonesian_entries, Entry("bata", ("bata",))])
    assert "may not be split: 1, such as 'bata'" in caplog.text
