import json
import unicodedata
from collections import Counter
from itertools import product

import pyarrow as pa
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from lafal.lexicon.entry import Entry
from lafal.model import bulk_reading, chunks
from lafal.model.training import train_model
from lafal.text import reader as reading
from lafal.text.reader import Reader
from lafal.text.tokens import TOKENS_TYPE, Counts
from lafal.words.answers import Request
from lafal.words.pronouncer import Pronouncer


def entries_of(words):
    """A letter sounds as its capital, which shows what was pronounced; but `e` is a schwa."""
    return [Entry(word, tuple(word.upper().replace("E", "ə"))) for word in words]


def trained(entries, language):
    return train_model(entries, language=language, engine="pnnr", settings={})


@pytest.fixture(scope="module")
def indonesian():
    syllables = map("".join, product("bcdfghjklmnpqrstvwxyz", "aeiou", ["", "n"]))
    words = entries_of([*syllables, "buku", "bulan", "anak"])
    return trained([*words, Entry("bebek", tuple("BeBeK"))], "id")


@pytest.fixture(scope="module")
def generic():
    tamil = [Entry("கொடி", tuple("koɖi")), Entry("கடி", tuple("kaɖi"))]
    latin = entries_of(["eau", "le", "la", "ma3a", "3ala"])
    joined = [Entry("l'eau", ("l", "o")), Entry("la-la", ("l", "a"))]
    return trained([*tamil, *latin, *joined], "generic")


def reader_of(model, user=(), **options):
    return Reader(Pronouncer(model, user), Request(), **options)


@pytest.fixture(scope="module")
def reader(indonesian):
    return reader_of(indonesian)


@pytest.fixture(params=["plain", "bulk"])
def either_cut(request, monkeypatch):
    if request.param == "bulk":
        monkeypatch.setattr(reading, "BULK_CHARACTERS", 1)


@pytest.mark.usefixtures("either_cut")
@pytest.mark.parametrize(
    ("line", "phonemes"),
    [
        ("di ke dari", "DI Kə DARI"),
        ('"Apa?!" bapak! (buku) ‘buku’', '"APA?!" BAPAK! (BUKU) ‘BUKU’'),
        ("Bulan BULAN bulan", "BULAN BULAN BULAN"),
        ("anak-anak anak2", "ANAK-ANAK ANAK-ANAK"),
        ("Jum'at Jum’at", "JUMAT JUMAT"),
        ("  buku\tbuku \r\n\nbuku\u2028", "  BUKU\tBUKU \r\n\nBUKU\u2028"),
        ("pukul\n5.30", "PUKUL\nLIMA KOMA TIGA NOL"),
        ("\ufeffbu\u00adku\u00a0bu\u200bku \u200b", "BUKU BUKU "),
        ("nan null true 007", "NAN NULL TRUə NOL NOL TUJUH"),
        ("B C D G P T", "Be Ce De Ge Pe Te"),
        ("5kg", "LIMA KILOGRAM"),
        ("a &amp; &quot;buku&quot;&amp;nbsp;di&#10;sana", 'A DAN "BUKU" DI SANA'),
        ("{buku} {} {0}", "{BUKU} {} {NOL}"),
    ],
)
def test_words_are_spoken_and_all_else_stays(reader, line, phonemes):
    assert reader.phonemize([line, "", line]) == [phonemes, "", phonemes]


@pytest.mark.parametrize(
    ("text", "flag"),
    [
        ("https://contoh.id/a_b?c=1&amp;d=2", "address"),
        ("www.contoh.id", "address"),
        ("contoh.com/5", "address"),
        ("ani.5@contoh.co.id", "address"),
        ("#Puncak2", "address"),
        ("@ani_5", "address"),
        ("👨\u200d👩\u200d👧", "symbol"),
        ("❤\ufe0f", "symbol"),
        ("1\ufe0f\u20e3", "symbol"),
        ("\x00", "symbol"),
        ("東京", "unknown letters"),
        ("می\u200cروم", "unknown letters"),
        ("١٢٣", "number"),
        pytest.param("ab" * 5000, "too long", id="long word"),
        pytest.param("12" * 5000, "number", id="long number"),
    ],
)
def test_what_cannot_be_pronounced_is_kept_and_flagged(reader, text, flag):
    (line,) = reader.tokens([f"buku ({text}), buku"])
    assert line.phonemes == f"BUKU ({text}), BUKU"
    assert [token.flag for token in line.tokens] == [None, flag, None]
    assert line.tokens[1].text == text
    assert line.tokens[1].words == ()


def test_nearest_letters_are_flagged_but_letter_names_are_not(reader):
    (line,) = reader.tokens(["café piñata BCD"])
    assert line.phonemes == "CAFe PINATA Be Ce De"
    assert [token.flag for token in line.tokens] == ["nearest letters", "nearest letters", None]


def test_offsets_point_into_the_line_as_it_was_given(reader):
    (line,) = reader.tokens(["\ufeff😀 cafe\u0301,&nbsp;Rp\u00a05 juta\nbu\u00adku"])
    assert [(token.text, token.start, token.end) for token in line.tokens] == [
        ("😀", 1, 2),
        ("cafe\u0301", 3, 8),
        ("Rp\u00a05 juta", 15, 24),
        ("bu\u00adku", 25, 30),
    ]
    assert [word.word for word in line.tokens[2].words] == ["lima", "juta", "rupiah"]


def test_tokens_are_alike_in_json_and_in_arrow(reader):
    (line,) = reader.tokens(["Buku 5 😀"])
    records = json.loads(json.dumps([token.as_json() for token in line.tokens]))
    assert pa.array([line.tokens], TOKENS_TYPE).to_pylist() == [records]
    assert records[0]["words"] == [
        {
            "word": "buku",
            "phones": ["B", "U", "K", "U"],
            "syllables": ["bu", "ku"],
            "source": "lexicon",
            "confidence": 1.0,
            "flag": None,
        }
    ]


@pytest.mark.usefixtures("either_cut")
def test_the_vocabulary_is_what_is_spoken(reader):
    vocabulary = reader.vocabulary(["Buku, BUKU buku2 東京", "2 PT www.contoh.id " + "a" * 999])
    assert vocabulary == Counter({"buku": 4, "dua": 1, "pé": 1, "té": 1})


@pytest.mark.usefixtures("either_cut")
def test_counts_add_up_over_batches_and_readers(indonesian):
    reader = reader_of(indonesian)
    for _ in range(2):
        reader.phonemize(["Buku, kata 20 😀 piñata", ""])
    once = Counts(lines=2, tokens=5, words=5, engine_words=4, flagged=2, native=3)
    assert reader.counts == once + once


@pytest.mark.parametrize(
    ("line", "expected"), [("கொடி 12 கடி", True), ("கொடி buku", False), ("12 😀", False)]
)
def test_counts_tell_when_all_is_in_a_foreign_script(indonesian, line, expected):
    reader = reader_of(indonesian)
    reader.phonemize([line])
    assert reader.counts.all_foreign is expected


@pytest.mark.usefixtures("either_cut")
def test_a_users_entries_win(indonesian):
    sounds = {"KPK": "k", "4x4": "x", "dkk.": "d", "C++": "c", "Ani": "A", "ani": "a", "hal.": "h"}
    reader = reader_of(indonesian, [Entry(word, (phone,)) for word, phone in sounds.items()])
    assert reader.phonemize(["KPK, 4x4 dkk. C++ Ani ani hal. hal"]) == ["k, x d c A a h HAL"]


@pytest.mark.usefixtures("either_cut")
def test_normalization_can_be_switched_off(indonesian):
    reader = reader_of(indonesian, normalize=False)
    assert reader.phonemize(["KPK dll. 1.250,5 anak2 %"]) == ["KPK DLL. 1.250,5 anak2 %"]
    assert reader.counts.flagged == 3


@pytest.mark.usefixtures("either_cut")
def test_any_language_is_read(generic):
    reader = reader_of(generic)
    decomposed = unicodedata.normalize("NFD", "கொடி")
    lines = [f"கொடி, {decomposed} கொ\u200cடி", "L’eau la-la le-la", "3ala 42 Zoo"]
    assert reader.phonemize(lines) == ["koɖi, koɖi koɖi", "lo la Lə-LA", "3ALA 42 Zoo"]
    assert reader.counts.flagged == 2


@pytest.mark.usefixtures("either_cut")
def test_a_word_goes_to_the_model_once(indonesian):
    calls = []

    class Watched(Pronouncer):
        def answer(self, words, request):
            calls.append(sorted(words))
            return super().answer(words, request)

    reader = Reader(Watched(indonesian), Request())
    reader.phonemize(["Dua kata, dua", "kata 3 3"])
    assert sorted(word for call in calls for word in call) == ["dua", "kata", "tiga"]
    calls.clear()
    reader.phonemize(["(kata) baru", "3."])
    reader.phonemize(["Baru!"])
    assert list(filter(None, calls)) == [["baru"]]


FRAGMENTS = [
    *" " * 12,
    *"\n\t.,-/:()'\"“%&;#@15²IX\u00a0\u00ad\u0301😀東",
    *("buku", "Buku", "KPK", "dll", "Prof", "kab", "km", "ha", "no", "Rp", "juta", "pukul"),
    *("bab", "07.30", "000", "ke", "se", "www", "&nbsp;", "tv"),
]
TEXT = st.text(st.characters(exclude_categories=())) | st.lists(
    st.sampled_from(FRAGMENTS), min_size=10, max_size=40
).map("".join)


@given(st.lists(TEXT, min_size=5, max_size=20))
@example(["\ud800", "pukul", "5.30 Rp", "5", "km"])
def test_any_text_reads_alike_alone_and_in_bulk_whatever_is_cached(indonesian, reader, lines):
    alone = Reader(Pronouncer(indonesian), Request())
    expected = [alone.tokens([line])[0] for line in lines]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(reading, "BULK_CHARACTERS", 1)
        patch.setattr(chunks, "CACHED", 2)
        patch.setattr(bulk_reading, "CACHED_PIECES", 30)
        forgetful = reader_of(indonesian)
        phonemes = forgetful.phonemize(lines[:2]) + forgetful.phonemize(lines[2:])
        assert phonemes == reader.phonemize(lines) == [line.phonemes for line in expected]
        assert forgetful.counts == alone.counts
        spoken_words = [w.word for line in expected for token in line.tokens for w in token.words]
        assert forgetful.vocabulary(lines) == Counter(spoken_words)
    for line, (spoken, tokens) in zip(lines, expected, strict=True):
        assert len(f"<{spoken}>".splitlines()) == len(f"<{line}>".splitlines())
        offsets = [offset for token in tokens for offset in (token.start, token.end)]
        assert offsets == sorted(offsets)
        assert all(token.text == line[token.start : token.end] for token in tokens)
        assert all(token.words or token.flag for token in tokens)


def test_no_lines_give_no_lines(reader):
    assert reader.phonemize([]) == reader.tokens([]) == []
