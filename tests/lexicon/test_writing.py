import io
import json
from xml.etree import ElementTree

import pyarrow.parquet as pq
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from lafal.errors import LafalError
from lafal.lexicon.pls import PlsLabels
from lafal.lexicon.reading import read_lexicon
from lafal.lexicon.writing import DICTIONARY_FORMATS, STRICT_FORMATS, Rows, dictionary_writer

PLS = "{http://www.w3.org/2005/01/pronunciation-lexicon}"
READABLE = [format for format in DICTIONARY_FORMATS if format != "pls"]
BLOCK = Rows(
    word=["Apel", "Apel", "ya"],
    phones=["a p ə l", "a p e l", "j a"],
    probability=[0.8, 0.00004, 1.0],
    syllables=["a.pel", "a.pel", None],
    source=["lexicon", "lexicon", "engine"],
    flag=[None, None, None],
)


def written(format, *blocks, **options):
    stream = io.BytesIO()
    with dictionary_writer(format, stream, **options) as writer:
        for block in blocks:
            writer.write(block)
    return stream.getvalue()


@pytest.fixture
def read_back(tmp_path):
    def read(data, format=None):
        (tmp_path / "dictionary").write_bytes(data)
        entries = read_lexicon([tmp_path / "dictionary"], format=format)
        return [(entry.word, " ".join(entry.phones)) for entry in entries]

    return read


@pytest.mark.parametrize(
    ("format", "expected"),
    [
        ("kaldi", "Apel a p ə l\nApel a p e l\nya j a\n"),
        ("kaldi-prob", "Apel 1.0 a p ə l\nApel 0.00005 a p e l\nya 1.0 j a\n"),
        ("mfa", "Apel\t1.0\ta p ə l\nApel\t0.01\ta p e l\nya\t1.0\tj a\n"),
        ("cmudict", "Apel a p ə l\nApel(2) a p e l\nya j a\n"),
    ],
)
def test_strict_formats_list_each_word_once(format, expected, caplog):
    doubled = Rows(*(column * 2 for column in BLOCK[:3]))
    assert written(format, doubled, Rows([], []), BLOCK).decode() == expected
    assert not caplog.text


def test_wikipron_keeps_every_row_and_adds_the_columns_asked_for():
    assert written("wikipron", Rows(["a", "😀", "a", "b\tc"], ["a", "", "a", "b"])).decode() == (
        "a\ta\n😀\t\na\ta\nb c\tb\n"
    )
    assert written("wikipron", BLOCK._replace(count=[7, 7, 2]), probabilities=True).decode() == (
        "Apel\ta p ə l\t0.8\t7\nApel\ta p e l\t0.00004\t7\nya\tj a\t1.0\t2\n"
    )


def test_pls_is_well_formed_and_users_text_stays_text():
    odd = Rows(["<a> & b", "ya"], ["a & b", "j a"])
    root = ElementTree.fromstring(written("pls", BLOCK, odd, pls=PlsLabels("ipa", "id")))
    assert root.tag == f"{PLS}lexicon"
    assert list(root.attrib.values()) == ["1.0", "ipa", "id"]
    assert [child.tag for child in root[0]] == [f"{PLS}grapheme", *[f"{PLS}phoneme"] * 2]
    assert [[child.text for child in lexeme] for lexeme in root] == [
        ["Apel", "apəl", "apel"],
        ["ya", "ja"],
        ["<a> & b", "a&b"],
    ]


@given(st.lists(st.tuples(st.text(), st.text().map(lambda text: " ".join(text.split())))))
def test_pls_is_well_formed_whatever_it_is_given(rows):
    block = Rows([word for word, _ in rows], [phones for _, phones in rows])
    graphemes = [lexeme[0].text for lexeme in ElementTree.fromstring(written("pls", block))]
    assert set(graphemes) <= set(block.word) and len(set(graphemes)) == len(graphemes)


@pytest.mark.parametrize(
    ("phones", "alphabet", "phoneme"),
    [
        ("t͡ʃ ˈã n̪ː θ ˧ˀ˥", "ipa", "t͡ʃˈãn̪ːθ˧ˀ˥"),
        ("B AH0 T", "x-arpabet", "B AH0 T"),
        ("k a: N", "x-lafal", "k a: N"),
        ("b u ng a", "x-lafal", "b u ng a"),
        ("ṭ a", "x-lafal", "ṭ a"),
    ],
)
def test_pls_names_the_alphabet_that_it_holds(phones, alphabet, phoneme):
    labels = PlsLabels.of(phones.split(), "generic")
    root = ElementTree.fromstring(written("pls", Rows(["a"], [phones]), pls=labels))
    assert (list(root.attrib.values()), root[0][1].text) == (["1.0", alphabet, "und"], phoneme)


@pytest.mark.parametrize(
    ("language", "alphabet", "message"),
    [("id", "ipa", "'N' is not IPA"), ("id", "sampa", "x-NAME"), ('a"b', None, "language tag")],
)
def test_pls_is_never_mislabelled(language, alphabet, message):
    with pytest.raises(LafalError, match=message):
        PlsLabels.of(["a", "N"], language, alphabet)


def test_jsonl_and_parquet_hold_the_same_records():
    block = BLOCK._replace(count=[7, 7, 2])
    records = [json.loads(line) for line in written("jsonl", block, block).splitlines()]
    assert records == pq.read_table(io.BytesIO(written("parquet", block, block))).to_pylist()
    assert records[0] == {
        "word": "Apel",
        "phones": ["a", "p", "ə", "l"],
        "syllables": ["a", "pel"],
        "source": "lexicon",
        "confidence": 0.8,
        "flag": None,
        "count": 7,
    }


def test_an_empty_dictionary_is_still_valid():
    assert len(pq.read_table(io.BytesIO(written("parquet")))) == 0
    assert len(ElementTree.fromstring(written("pls"))) == 0
    assert written("kaldi") == b""


@pytest.mark.parametrize(
    ("format", "word", "phones"),
    [
        *((format, "😀", "") for format in STRICT_FORMATS),
        *((format, "ya", "i a") for format in STRICT_FORMATS),
        *((format, "es\xa0krim", "e s") for format in STRICT_FORMATS if format != "pls"),
        ("kaldi", "<s>", "s"),
        ("kaldi", "a", "a #1"),
        *(("kaldi", "a", f"b a_{place} c") for place in "BEIS"),
        ("kaldi-prob", "a", "<eps>"),
        ("mfa", "a", "0.5 a"),
        ("mfa", "a", "1 a"),
        *(("cmudict", word, "a") for word in ["<s>", "</s>", "<sil>", "f(x)", "##a", ";;a"]),
        ("cmudict", "f(2)", "e f"),
        ("cmudict", ";;;a", "a"),
        ("pls", "a\x01", "a"),
    ],
)
def test_a_row_that_a_format_cannot_hold_is_reported(format, word, phones, caplog):
    assert written(format, BLOCK, Rows([word], [phones])) == written(format, BLOCK)
    assert f"1, such as {word!r}" in caplog.text


@pytest.mark.parametrize("probabilities", [False, True])
@pytest.mark.parametrize("count", [None, [7, 7, 2]])
@pytest.mark.parametrize("format", READABLE)
def test_own_output_reads_back_without_naming_its_format(read_back, format, count, probabilities):
    data = written(format, BLOCK._replace(count=count), probabilities=probabilities)
    assert read_back(data) == list(zip(BLOCK.word, BLOCK.phones, strict=True))


WORDS = st.text(st.characters(categories=["L", "M", "N", "P", "S"]), min_size=1, max_size=6)
WORDS |= st.sampled_from(["word", "nan", "007", "#a", ";a", "(a", "a,b", '"a', '{"a', "<lexicon"])
PHONES = st.lists(st.sampled_from(["a", "t͡ʃ", "ŋ", "AH0", "1", '"a', ",", "/"]), min_size=1)
VARIANTS = st.dictionaries(PHONES.map(" ".join), st.floats(0, 1), min_size=1, max_size=3)


@pytest.mark.parametrize("format", READABLE)
@given(st.dictionaries(WORDS, VARIANTS, min_size=1, max_size=5), st.booleans())
def test_each_format_round_trips(read_back, format, lexicon, probabilities):
    blocks = [
        Rows([word] * len(variants), list(variants), list(variants.values()))
        for word, variants in lexicon.items()
    ]
    holds = STRICT_FORMATS[format].holds if format in STRICT_FORMATS else lambda *_: True
    assume(all(holds(word, phones) for word in lexicon for phones in lexicon[word]))
    data = written(format, *blocks, probabilities=probabilities)
    assert read_back(data, format) == [(word, p) for word in lexicon for p in lexicon[word]]


def test_an_unknown_format_suggests_the_right_one():
    with pytest.raises(LafalError, match="did you mean 'kaldi'"):
        written("kaldy")
