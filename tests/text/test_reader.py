import json
import pickle
import unicodedata
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from itertools import product

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import lafal
from lafal.batch.json_column import json_column
from lafal.lexicon.entry import Entry
from lafal.model.training import train_model
from lafal.text import reader as reading
from lafal.text.reader import Reader
from lafal.text.token_column import token_column
from lafal.text.tokens import Counts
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
    return Reader(Pronouncer(model, user), Request(details=True), **options)


@pytest.fixture(scope="module")
def reader(indonesian):
    return reader_of(indonesian)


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
    assert reader.read([line, "", line]).phonemes() == [phonemes, "", phonemes]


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
    read = reader.read([f"buku ({text}), buku"])
    (tokens,) = read.tokens()
    assert read.phonemes() == [f"BUKU ({text}), BUKU"]
    assert [token.flag for token in tokens] == [None, flag, None]
    assert tokens[1].text == text
    assert tokens[1].words == ()


def test_nearest_letters_are_flagged_but_letter_names_are_not(reader):
    text = reader.read(["café piñata BCD"])
    (tokens,) = text.tokens()
    assert text.phonemes() == ["CAFe PINATA Be Ce De"]
    assert [token.flag for token in tokens] == ["nearest letters", "nearest letters", None]


def test_offsets_point_into_the_line_as_it_was_given(reader):
    text = reader.read(["\ufeff😀 cafe\u0301,&nbsp;Rp\u00a05 juta\nbu\u00adku"])
    (tokens,) = text.tokens()
    assert [(token.text, token.start, token.end) for token in tokens] == [
        ("😀", 1, 2),
        ("cafe\u0301", 3, 8),
        ("Rp\u00a05 juta", 15, 24),
        ("bu\u00adku", 25, 30),
    ]
    assert [word.word for word in tokens[2].words] == ["lima", "juta", "rupiah"]


def test_tokens_are_alike_in_json_and_in_arrow(reader):
    text = reader.read(["Buku 5 😀"])
    (tokens,) = text.tokens()
    records = json.loads(json.dumps([token.as_json() for token in tokens]))
    assert token_column(text).to_pylist() == [records]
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


def test_the_vocabulary_is_what_is_spoken(reader):
    vocabulary = reader.read(
        ["Buku, BUKU buku2 東京", "2 PT www.contoh.id " + "a" * 999]
    ).word_counts()
    assert vocabulary == Counter({"buku": 4, "dua": 1, "pé": 1, "té": 1})


def test_counts_add_up_over_batches_and_readers(indonesian):
    reader = reader_of(indonesian)
    counts = sum((reader.read(["Buku, kata 20 😀 piñata", ""]).counts() for _ in "12"), Counts())
    once = Counts(lines=2, tokens=5, words=5, engine_words=4, flagged=2, native=3)
    assert counts == once + once


@pytest.mark.parametrize(
    ("line", "expected"), [("கொடி 12 கடி", True), ("கொடி buku", False), ("12 😀", False)]
)
def test_counts_tell_when_all_is_in_a_foreign_script(indonesian, line, expected):
    reader = reader_of(indonesian)
    assert reader.read([line]).counts().all_foreign is expected


def test_a_users_entries_win(indonesian):
    sounds = {"KPK": "k", "4x4": "x", "dkk.": "d", "C++": "c", "Ani": "A", "ani": "a", "hal.": "h"}
    reader = reader_of(indonesian, [Entry(word, (phone,)) for word, phone in sounds.items()])
    assert reader.read(["KPK, 4x4 dkk. C++ Ani ani hal. hal"]).phonemes() == ["k, x d c A a h HAL"]


def test_normalization_can_be_switched_off(indonesian):
    reader = reader_of(indonesian, normalize=False)
    text = reader.read(["KPK dll. 1.250,5 anak2 %"])
    assert text.phonemes() == ["KPK DLL. 1.250,5 anak2 %"]
    assert text.counts().flagged == 3


def test_any_language_is_read(generic):
    reader = reader_of(generic)
    decomposed = unicodedata.normalize("NFD", "கொடி")
    lines = [f"கொடி, {decomposed} கொ\u200cடி", "L’eau la-la le-la", "3ala 42 Zoo"]
    assert reader.read(lines).phonemes() == ["koɖi, koɖi koɖi", "lo la Lə-LA", "3ALA 42 Zoo"]
    assert reader.read(lines).counts().flagged == 2


def test_a_word_goes_to_the_model_once(indonesian):
    calls = []

    class Watched(Pronouncer):
        def answer(self, words, request):
            calls.append(sorted(words))
            return super().answer(words, request)

    reader = Reader(Watched(indonesian), Request())
    reader.read(["Dua kata, dua", "kata 3 3"]).phonemes()
    assert sorted(word for call in calls for word in call) == ["dua", "kata", "tiga"]
    calls.clear()
    reader.read(["(kata) baru", "3."]).phonemes()
    reader.read(["Baru!"]).phonemes()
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
@example(["\ud800", "pukul", "5.30 Rp", "5", "km", "Prof.", "buku", "9" * 9, "dll. ", " dll.  a"])
def test_any_text_reads_alike_whatever_is_remembered(indonesian, reader, lines):
    whole = reader.read(lines)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(reading, "MOST_BYTES", 3000)
        forgetful = reader_of(indonesian)
        singly = [forgetful.read([line]) for line in lines]
    assert [text.phonemes()[0] for text in singly] == whole.phonemes()
    assert [text.tokens()[0] for text in singly] == whole.tokens()
    assert sum((text.counts() for text in singly), Counts()) == whole.counts()
    words = (word.word for own in whole.tokens() for token in own for word in token.words)
    assert whole.word_counts() == Counter(words)
    for line, spoken, tokens in zip(lines, whole.phonemes(), whole.tokens(), strict=True):
        assert len(f"<{spoken}>".splitlines()) == len(f"<{line}>".splitlines())
        offsets = [offset for token in tokens for offset in (token.start, token.end)]
        assert offsets == sorted(offsets)
        assert all(token.text == line[token.start : token.end] for token in tokens)
        assert all(token.words or token.flag for token in tokens)


@given(st.lists(st.text() | st.lists(st.sampled_from([*FRAGMENTS, "\\"])).map("".join), max_size=9))
def test_columns_of_tokens_hold_what_python_gets(reader, lines):
    text = reader.read(lines)
    expected = [
        json.dumps([token.as_json() for token in tokens], ensure_ascii=False)
        for tokens in text.tokens()
    ]
    assert json_column(token_column(text, shared_words=True)).to_pylist() == expected
    token_column(text).validate(full=True)
    assert token_column(text).to_pylist() == list(map(json.loads, expected))


@given(st.lists(TEXT, min_size=2, max_size=6))
def test_a_reader_may_take_over_anothers_words_and_chunks(indonesian, lines):
    first, second = reader_of(indonesian), reader_of(indonesian)
    lines = [*lines, "Buku piñata BCD 5 km hrgnya 😀"]
    expected = first.read(lines)
    second.read(["東京", *lines[:1]])
    second.learn(pickle.loads(pickle.dumps(first.news())))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Pronouncer, "answer", None)
        learned = second.read(lines)
        patch.setattr(second.scanner, "spans", None)
        second.read(lines[-1:])
    assert (learned.phonemes(), learned.tokens()) == (expected.phonemes(), expected.tokens())
    assert learned.counts() == expected.counts()


def test_an_interrupted_call_leaves_the_reader_sound(indonesian, monkeypatch):
    reader = reader_of(indonesian)
    with monkeypatch.context() as patch:
        patch.setattr(Pronouncer, "answer", lambda *_: 1 / 0)
        with pytest.raises(ZeroDivisionError):
            reader.read(["Buku 5"])
    assert reader.read(["Buku 5"]).phonemes() == ["BUKU LIMA"]


def test_threads_may_share_a_reader(indonesian, reader, monkeypatch):
    monkeypatch.setattr(reading, "MOST_BYTES", 30_000)
    batches = [[f"{n} buku{'ka' * (n % 7)} {n}0" for n in range(at, at + 50)] for at in range(40)]
    shared = reader_of(indonesian)
    with ThreadPoolExecutor(4) as threads:
        spoken = list(threads.map(lambda lines: shared.read(lines).phonemes(), batches))
    assert spoken == [reader.read(lines).phonemes() for lines in batches]


def test_a_model_takes_a_list_of_lines():
    model, lines = lafal.load(), ["Ada 2 buku.", "", "dua\nbaris"]
    assert model.phonemize(lines) == model.phonemize(iter(lines)) == [*map(model.phonemize, lines)]
    assert model.tokens(lines) == list(map(model.tokens, lines))
    assert model.phonemize(type("Text", (str,), {})(lines[0])) == model.phonemize(lines[0])
    assert model.phonemize([]) == model.tokens([]) == []
    for wrong in (None, 5, b"buku", ["buku", None], {"text": "buku"}):
        with pytest.raises(lafal.LafalError, match="expected a string"):
            model.phonemize(wrong)


@pytest.mark.parametrize("name", ["id", "en"])
def test_a_pair_of_words_reads_as_it_does_by_the_rules(name):
    words = ["anak", "Buku", "meng", "antar", "Januari", "maret", "hrgnya", "hehe", "well", "prof"]
    lines = [f"{one}-{other.lower()}," for one, other in product(words, words)]
    # A user's entry may hold a hyphen, so with one every chunk goes to the rules.
    assert lafal.load(name).tokens(lines) == lafal.load(name, lexicon={"zzz": "z"}).tokens(lines)
