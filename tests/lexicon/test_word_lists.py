import io

import openpyxl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from lafal.errors import LafalError
from lafal.lexicon.word_lists import is_plain_list, word_blocks


def words(data, name="standard input", column=None):
    stream = io.BytesIO(data.encode() if isinstance(data, str) else data)
    return [word for block in word_blocks(stream, name, column) for word in block]


@pytest.mark.parametrize(
    ("text", "name", "column"),
    [
        ("nan\n\n 007 \r\nes krim", "w.txt", None),
        ("nan\tn a n\n007\tn o l\nes krim\te s\n", "w.txt", None),
        ("id,Word\n1,nan\n2,007\n3,es krim\n", "w.txt", None),
        ("Daftar kata\n\nkata\nnan\n007\nes krim\n", "w.csv", None),
        ('nan;3\n"007";2\nes krim;1\n', "w.csv", None),
        ("1\tnan\n2\t007\n3\tes krim\n", "w.tsv", "2"),
        ("lemma\nnan\n007\nes krim\n", "w.txt", "lemma"),
        ("word\tsyllables\tlemma\nab\ta.b\tnan\nc\tc\t007\nd\td\tes krim\n", "w.tsv", "lemma"),
        ('{"word": "nan"}\n{"word": "007"}\n{"word": "es\\nkrim"}\n', "w.txt", None),
    ],
)
def test_every_form_gives_the_same_words(text, name, column):
    assert words(text, name, column) == ["nan", "007", "es krim"]


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("word\nkata\n", "w.txt"),
        ("word\tw ɜː d\nkata\tk a t a\n", "w.tsv"),
        ("word,120\nkata,7\n", "w.csv"),
    ],
)
def test_a_first_word_that_is_word_is_no_header(text, name):
    assert words(text, name) == ["word", "kata"]


@pytest.mark.parametrize(
    "text", ["ada 1.0\ta d a\nibu 1\ti b u\n", "ada(1)\ta d a\nibu(2)\ti b u\n"]
)
def test_a_lexicons_numbers_are_no_part_of_its_words(text):
    assert words(text) == ["ada", "ibu"]


@pytest.mark.parametrize("name", ["w.txt", "w.csv", "w.tsv"])
@pytest.mark.parametrize("top", ["buku\n", "es krim\n", "buku\n\n"])
def test_words_above_the_word_kata_are_no_title(name, top):
    assert words(f"meja\n{top}kata\nkursi\n", name) == ["meja", top.strip(), "kata", "kursi"]


@pytest.mark.parametrize("name", ["standard input", "w.txt", "w.csv"])
@pytest.mark.parametrize("line", ["kata, sambung", "kata,sambung", "word; kata", "ganti|kata"])
@pytest.mark.parametrize("place", range(4))
def test_one_line_with_a_separator_makes_no_table(name, line, place):
    lines = ["satu", "dua", "tiga"]
    lines.insert(place, line)
    assert words("\n".join(lines), name) == lines


@pytest.mark.parametrize("name", ["lexicon.txt", "lexicon.tsv"])
@pytest.mark.parametrize(
    "text",
    [
        "<unk> SPN\ndi d i\nbunga b u ŋ a\nbunga  b u ng a\n",
        "<unk> 1.0 SPN\ndi 1 d i\nbunga 1.0 b u ŋ a\nbunga 0.5 b u ŋ ə\n",
        ";;; words\n<unk>  SPN\ndi  D IY1\nbunga  B UW1 NG AH0 # a flower\nbunga(2)  B UW NG\n",
        "word phones\n<unk> SPN\ndi /di/\nbunga ˈbuŋa\nbunga /buŋə/\n",
        "# Spelling, then sounds\n<unk>\tSPN\ndi\td i\nbunga\tb u ŋ a\nbunga\tb u ŋ ə\n",
        'MNCL\n("<unk>" nil (pau))\n("di" nil (d i))\n'
        + '("bunga" n (((b u) 1) ((ng a) 0)))\n' * 2,
    ],
)
def test_any_lexicon_gives_its_words(text, name):
    assert words(text, name) == ["<unk>", "di", "bunga", "bunga"]
    assert not is_plain_list(text.splitlines())


@pytest.mark.parametrize(
    "lines",
    [
        ["di ke dari"],
        ["vitamin c", "vitamin b 12", "hepatitis a b"],
        ["k p k", "a b c"],
        ["ANAK IBU ITU"],
        ["中 国 人"],
        ["es krim", "huruf a b c", "buku"],
        ["# satu dua", "#tagar"],
    ],
)
def test_phrases_are_no_lexicon(lines):
    assert words("\n".join(lines)) == lines
    assert is_plain_list(lines)


def test_lines_of_phones_stay_whole_for_a_reversed_model():
    blocks = word_blocks(io.BytesIO(b"AH0 B AW1 T\n"), "phones.txt", are_phones=True)
    assert list(blocks) == [["AH0 B AW1 T"]]


def test_syllables_take_the_words_place_in_every_table():
    rows = [["word", "syllables"], ["berangin", "ber.a.ngin"], ["buku", ""]]
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(workbook := io.BytesIO())
    table = pa.table({"word": ["berangin", "buku"], "syllables": [["ber", "a", "ngin"], None]})
    pq.write_table(table, parquet := io.BytesIO())
    for data in ["\n".join(map("\t".join, rows)), workbook.getvalue(), parquet.getvalue()]:
        assert words(data) == ["ber.a.ngin", "buku"]


def test_rows_with_no_word_are_counted(caplog):
    assert words("id,word\n1,\n2,buku\n", "w.csv") == ["buku"]
    assert "having no word: 1" in caplog.text


@pytest.mark.parametrize(
    ("text", "column", "message"),
    [
        ("word\tsyllables\nbuku\tba.ku\n", None, "line 2: .*do not spell"),
        ("id\tlemma\n1\tbuku\n2\tmeja\n", None, "first column holds no words.*--column"),
        ("id\tlemma\n1\tbuku\n", "lema", "did you mean 'lemma'"),
        ('{"id": 1, "lemma": "buku"}', None, "line 1: unknown column 'word'"),
    ],
)
def test_a_bad_list_is_refused_with_its_cause(text, column, message):
    with pytest.raises(LafalError, match=message):
        words(text, column=column)
