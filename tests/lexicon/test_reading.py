import gzip
import subprocess
import sys

import openpyxl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lafal
from lafal.errors import LafalError
from lafal.lexicon import opening, reading
from lafal.lexicon.arguments import read_sources
from lafal.lexicon.entry import LEXICON_FORMATS, Entry
from lafal.lexicon.reading import read_lexicon


@pytest.fixture
def read(tmp_path):
    def read_text(text, name="lex.txt", **options):
        path = tmp_path / name
        path.write_bytes(text.encode() if isinstance(text, str) else text)
        return read_lexicon([path], **options)

    return read_text


def shown(entries):
    return [f"{entry.word}={' '.join(entry.phones)}" for entry in entries]


SAME_LEXICON = {
    "wikipron": "nan\tn a n\nbunga\tb u ŋ a\nbunga\tb u ŋ ə\n",
    "padded": "\n nan \t n a  n \t\n\t\nbunga\t\tb u ŋ a\r\nbunga\tb u ŋ ə",
    "n-best": "nan\tn a n\t1.0\nbunga\tb u ŋ a\t0.9\nbunga\tb u ŋ ə\t1e-05\n",
    "counted": "nan\tn a n\t12\nbunga\tb u ŋ a\t3\nbunga\tb u ŋ ə\t3\n",
    "n-best, counted": "nan\tn a n\t1.0\t12\nbunga\tb u ŋ a\t0.9\t3\nbunga\tb u ŋ ə\t0.1\t3\n",
    "header": "Phones\tnote\tWord\nn a n\t\tnan\nb u ŋ a\tx\tbunga\nb u ŋ ə\t\tbunga\n",
    "joined files": "word,phones\nnan,n a n\n\ufeffword,phones\nbunga,b u ŋ a\nbunga,b u ŋ ə\n",
    "title": "Kamus saya;\n;\nkata;lafal\nnan;n a n\nbunga;b u ŋ a\nbunga;b u ŋ ə\n",
    "comma": "nan,n a n\nbunga,b u ŋ a\nbunga,b u ŋ ə\n",
    "quoted": '"nan"\t"n a n"\n"bunga"\t"b u ŋ a"\n"bunga"\t"b u ŋ ə"\n',
    "kaldi": "nan n a n\nbunga   b u ŋ a\nbunga b u ŋ ə\n",
    "kaldi, mixed": "nan n a n\nbunga\tb u ŋ a\nbunga\tb u\tŋ ə\n",
    "kaldi, all tabs": "nan\tn\ta\tn\nbunga\tb\tu\tŋ\ta\nbunga\tb\tu\tŋ\tə\n",
    "kaldi-prob": "nan 1 n a n\nbunga 1.0 b u ŋ a\nbunga 5e-05 b u ŋ ə\n",
    "kaldi-prob, ones": "nan 1 n a n\nbunga 1 b u ŋ a\nbunga 1 b u ŋ ə\n",
    "kaldi-prob, tab": "nan\t1.0 n a n\nbunga\t1.0 b u ŋ a\nbunga\t0.5 b u ŋ ə\n",
    "kaldi-prob, tab, ones": "nan\t1 n a n\nbunga\t1 b u ŋ a\nbunga\t0.5 b u ŋ ə\n",
    "kaldi's own": "nan 1.0\tn a n\nbunga 1.0\tb u ŋ a\nbunga 5e-05\tb u ŋ ə\n",
    "kaldi's own, ones": "nan 1\tn a n\nbunga 1\tb u ŋ a\nbunga 1\tb u ŋ ə\n",
    "kaldi's own, added to": "nan 1.0\tn a n\nbunga 1 b u ŋ a\nbunga 0.5 b u ŋ ə\n",
    "kaldi's silences": "nan 1 0.2 1.1 0.9\tn a n\nbunga 1.0 0.2 1 1\tb u ŋ a\n"
    "bunga 0.5 0.1 1.3 0.9\tb u ŋ ə\n",
    "all numbered": "nan n a n\nbunga(1) b u ŋ a\nbunga(2) b u ŋ ə\n",
    "all numbered, tabs": "nan\tn a n\nbunga(1)\tb u ŋ a\nbunga(2)\tb u ŋ ə\n",
    "all numbered, commas": "nan, n a n\nbunga（1）, b u ŋ a\nbunga(2), b u ŋ ə\n",
    "mfa": "nan\tn a n\nbunga\t1\tb u ŋ a\nbunga\t0.2\t0.1\t1.3\t0.9\tb u ŋ ə\n",
    "mfa, spaces": "nan n a n\nbunga 1.0 b u ŋ a\nbunga 0.2 0.1 1.3 0.9 b u ŋ ə\n",
    "cmudict": "nan n a n # a note\nbunga b u ŋ a\nbunga(2) b u ŋ ə\n",
    "old cmudict": ";;; a, b; c\n;;;\nnan  n a n\nbunga  b u ŋ a\nbunga(1)  b u ŋ ə\n",
    "ipa-dict": "nan\t/nan/\nbunga\t/ˈbu.ŋa/, /buŋə/, /buˈŋa/\n",
    "comments": "# Spelling, sounds\n#\nnan\tn a n\n# B\n# x\tk s\nbunga\tb u ŋ a # flower\n"
    "bunga\tb u ŋ ə\n",
    "commented header": "#word\tphones\nnan\tn a n\nbunga\tb u ŋ a\nbunga\tb u ŋ ə\n",
    "kaldi, comments": "# my own words\nnan n a n\nbunga b u ŋ a\nbunga b u ŋ ə\n",
    "comma, comments": "# my words, mended\nnan,n a n\nbunga,b u ŋ a\nbunga,b u ŋ ə\n",
    "numbered": "#,word,phones\n1,nan,n a n\n2,bunga,b u ŋ a\n3,bunga,b u ŋ ə\n",
    "notes": "nan\tn a n\nbunga\tb u ŋ a\ta flower\tN\nbunga\tb u ŋ ə\t0.5\trare\n",
    "comma, notes": "nan,n a n,letter\nbunga,b u ŋ a,\nbunga,b u ŋ ə,informal speech\n",
    "syllable breaks": "nan\tn a n\nbunga\tb u . ŋ a\nbunga\tb u . ŋ ə .\n",
    "mfa, tabs": "nan\tn a n\nbunga\t1.0\tb\tu\tŋ\ta\nbunga\t0.5\tb u ŋ ə\n",
    "some tabs": "nan\tn a n\nbunga\tb\tu\tŋ\ta\nbunga\tb u ŋ ə\n",
    "variants in a cell": "nan\tn a n\nbunga\tb u ŋ a, b u ŋ ə\n",
    "lists": """word,phones\nnan,"['n', 'a', 'n']"\nbunga,['b' 'u' 'ŋ' 'a']\n"""
    'bunga,"[""b"",""u"",""ŋ"",""ə""]"\n',
    "pipe": "nan|n a n\nbunga|b u ŋ a\nbunga|b u ŋ ə\n",
    "unbroken": "nan\tnan\nbunga\tˈbuŋa\nbunga\tbuŋə\n",
    "unbroken, notes": "nan\tnan\tno number\nbunga\tˈbuŋa\tflower\nbunga\tbuŋə\n",
    "unbroken cmudict": ";;; x\nnan  ˈnan\nbunga  ˈbuŋa\nbunga(1)  buŋə\n",
    "unbroken kaldi-prob": "nan 1.0 nan\nbunga 1.0 buŋa\nbunga 0.5 buŋə\n",
    "one row unbroken": "nan\tn a n\nbunga\tb u ŋ a\nbunga\tbuŋə\n",
    "ipa-dict, no commas": "nan /nan/\nbunga /buŋa/ ~ [buŋə]\n",
    "festival": '("nan" nil (((n a n) 1)))\n("bunga" n (((b u) 1) ((ŋ a) 0)))\n'
    '("bunga" (n v) (((b u) 0) ((ŋ ə) 1)))\n',
    "festival, compiled": 'MNCL\n("nan" nil (n a1 n))\n("bunga" n (b u1 ŋ a0))\n'
    '("bunga" n (b u ŋ ə))',
    "festival, added": """;; mine\n(lex.add.entry\n '("nan" n (((n a n) 1)))) ; a (note\n"""
    """(lex.add.entry '("bunga" n\n  (((b u) 1)\n   ((ŋ a) 0))))\n("bunga" n (b u ŋ ə))\n""",
    "array": '[{"word": "nan", "phones": "n a n"}, {"word": "bunga", "phones": "b u ŋ a"},\n'
    '{"word": "bunga", "phones": "b u ŋ ə"}]',
    "jsonl": '{"word": "nan", "phones": "n a n"}\n\n{"word": "bunga", "phones": "b u ŋ a"}\n'
    '{"phones": ["b", "u", "ŋ", "ə"], "word": "bunga"}',
}


@pytest.mark.parametrize("form", SAME_LEXICON)
@pytest.mark.parametrize("name", ["lex.txt", "lex.tsv", "lex.csv"])
@pytest.mark.parametrize("save", [str.encode, lambda text: gzip.compress(text.encode("utf-16"))])
def test_every_form_gives_the_same_entries(read, form, name, save):
    entries = read(save(SAME_LEXICON[form]), name)
    assert shown(entries) == ["nan=n a n", "bunga=b u ŋ a", "bunga=b u ŋ ə"]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("word\tw ɜː d\nphones\tf oʊ n z\n", ["word=w ɜː d", "phones=f oʊ n z"]),
        ("a\tA\nng\tŋ\naa\tAA\n", ["a=A", "ng=ŋ", "aa=AA"]),
        ("eau\to\n中\tzhong1\n", ["eau=o", "中=zhong1"]),
        ("abai\tabA*\nnyanyi\tN*aN*i\n", ["abai=a b aɪ", "nyanyi=ɲ a ɲ i"]),
        ("saat\ts1at\ncek-cek\tcek-cEk\n", ["saat=s a ʔ a t", "cek-cek=tʃ ɛ k tʃ ə k"]),
        ("ab 1 2\nba 2 1\n", ["ab=1 2", "ba=2 1"]),
        ("ab\t1 2\nb\t2\n", ["ab=1 2", "b=2"]),
        ("a\t1\t0.5\n", ["a=1"]),
        ("es krim\te s k r i m\n007\tn o l\n", ["es krim=e s k r i m", "007=n o l"]),
        ("a_b a # b\n", ["a_b=a # b"]),
        ("f(1)\te f\n", ["f(1)=e f"]),
        ('"a\t" a\nb"\tb\n', ['"a=" a', 'b"=b']),
        ("{BRACE  B R\n#HASH  H\n;SEMI  S\n(PAREN  P\n(PAREN(1)  B\n",
         ["{BRACE=B R", "#HASH=H", ";SEMI=S", "(PAREN=P", "(PAREN=B"]),
        ("<unk>\tSPN\n[noise]\tNSN\n!SIL\tSIL\n", ["<unk>=SPN", "[noise]=NSN", "!SIL=SIL"]),
        ("[noise]\tnoise\n[laugh]\t[laugh]\nab\ta b\n",
         ["[noise]=noise", "[laugh]=[laugh]", "ab=a b"]),
        ("<unk>\tSPN\nbat\tbæt\n", ["<unk>=SPN", "bat=b æ t"]),
        ("#\th a ʃ\n#tag\tt a g\n.\t.\n", ["#=h a ʃ", "#tag=t a g", ".=."]),
        ("# h a ʃ\nab a b\n", ["#=h a ʃ", "ab=a b"]),
        ("ab\ta b\tN\nb\tb\tN\n", ["ab=a b", "b=b"]),
        ("x\t/ma˧ˀ˥/\ny\t/mɛ˨ˀ˩ʔ/\nz\t/ma²¹⁴⁻³⁵ma55/\n",
         ["x=m a ˧ˀ˥", "y=m ɛ ˨ˀ˩ ʔ", "z=m a ²¹⁴⁻³⁵ m a 55"]),
        ("aalto AA1 L T OW2 # name, finnish\n", ["aalto=AA1 L T OW2"]),
        ("x\t/t͡ʃʰaːn̪ⁿ ⁿdã˥˩/\n", ["x=t͡ʃʰ aː n̪ⁿ ⁿd ã ˥˩"]),
    ],
)  # fmt: skip
def test_look_alikes_are_told_apart(read, text, expected):
    assert shown(read(text)) == expected


@pytest.mark.parametrize(
    ("text", "format", "expected"),
    [
        ("cari\tcari\n", "pnnr", "cari=tʃ a r i"),
        ("cari\tcari\n", "ipa-dict", "cari=c a r i"),
        ("cari\tcari\n", "wikipron", "cari=cari"),
        ("cari  cari\n", "ipa-dict", "cari=c a r i"),
        ("ab 1 2 3\n", "kaldi", "ab=1 2 3"),
        ("ab 1 2 3\n", "kaldi-prob", "ab=2 3"),
    ],
)
def test_what_could_be_two_formats_needs_its_format_named(read, text, format, expected):
    with pytest.raises(LafalError, match=f"name the format.*{format}"):
        read(text)
    assert shown(read(text, format=format)) == [expected]


@pytest.mark.parametrize(
    "text", ["cari\tcari\n", "ab 1 2 3\n", "word\tsound\naku\ta k u\n", "é\udce9"]
)
def test_a_caller_without_options_is_told_of_none(tmp_path, text):
    (tmp_path / "lex.txt").write_text(text, errors="surrogateescape")
    with pytest.raises(LafalError, match="; ") as refusal:
        read_sources(tmp_path / "lex.txt")
    assert " --" not in str(refusal.value)


@pytest.mark.parametrize(
    ("text", "kept"),
    [
        ("papa\t/ˈpapa/, /paˈpa/\n", ["papa=p ˈa p a", "papa=p a p ˈa"]),
        ("strata\tˌstra.ˈtjaː\n", ["strata=s t r ˌa t j ˈaː"]),
        ("x\t/ˈi̯ã ˈvr̩ba ˈpst.a/\n", ["x=i̯ ˈã v ˈr̩ b a ˈp s t a"]),
        ('("yama" n (((y a) 2) ((m ax) 1) ((s i) 0)))', ["yama=y ˌa m ˈax s i"]),
        ('("yama" n (y a1 m a0))', ["yama=y ˈa m a"]),
    ],
)
def test_stress_is_kept_on_its_vowel_or_dropped_with_a_notice(read, caplog, text, kept):
    assert shown(read(text, keep_stress=True, for_training=True)) == kept
    dropped = shown(read(text))
    assert not caplog.text
    assert set(dropped) == {row.replace("ˈ", "").replace("ˌ", "") for row in kept}
    read(text, for_training=True)
    assert "--keep-stress" in caplog.text


def test_stress_among_spaced_phones_moves_only_when_it_is_to_be_kept(read):
    assert shown(read("sta\tˈs t a\nta\tˈ t a\n")) == ["sta=ˈs t a", "ta=ˈ t a"]
    assert shown(read("sta\tˈs t a\nta\tˈ t a\n", keep_stress=True)) == ["sta=s t ˈa", "ta=t ˈa"]


@pytest.mark.parametrize(
    ("text", "first"),
    [
        ("word\tphones\tprob\nab\te b\t0\nab\ta b\t0.9\n", "a b"),
        ("word\tphones\tprob\nab\te b\t\nab\ta b\t0.2\n", "a b"),
        ("word\tphones\tprob\nab\te b\t0\nab\ta b\t\n", "a b"),
        ("ab\te b\t0\nab\ta b\t0.9\n", "a b"),
        ("ab\te b\t0.5\nab\ta b\t1\n", "a b"),
        ("ab\t0.5\te b\nab\ta b\n", "a b"),  # to MFA, no number means 1
    ],
)
def test_a_zero_or_blank_probability_ranks_last(tmp_path, text, first):
    (tmp_path / "lex.tsv").write_text(text)
    best, other = lafal.load(lexicon=tmp_path / "lex.tsv").pronounce("ab", nbest=2)
    assert " ".join(best.phones) == first and best.confidence > other.confidence


def test_notes_and_comments_are_counted(read, caplog):
    caplog.set_level("INFO", "lafal")
    read("# my words\nab\ta b\tletters\nba\tb a\n")
    assert "comments: 1" in caplog.text and "notes: 1" in caplog.text


def test_a_header_gives_syllables_folds_and_probabilities(read):
    text = "word;syllables;phones;fold;probability\nApel;a.pel;a p ə l;3.0;0,5\nya;;j a\n"
    assert read(text) == [
        Entry("Apel", ("a", "p", "ə", "l"), "A.pel", 3, 0.5),
        Entry("ya", ("j", "a")),
    ]


@pytest.mark.parametrize("top", [[], [["Kamus"], [], [None, "word", "phones"]]])
def test_a_workbook_is_a_table(tmp_path, top):
    book = openpyxl.Workbook()
    for row in [*top, [None, True, "t r u"], [], [None, 7, " t u "]]:
        book.active.append(row)
    book.active.cell(book.active.max_row, 2).number_format = "000"
    book.save(tmp_path / "lex.xlsx")
    assert shown(read_lexicon(tmp_path / "lex.xlsx")) == ["true=t r u", "007=t u"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a\ta\n\nbuku\n", "line 3: 'buku' has no pronunciation"),
        ("a\ta\nb\tb e\nes krim\n", "line 3: 'es krim' has no pronunciation"),
        ("a\ta\nes krim\n", "line 2: 'es krim' has no pronunciation"),
        ("a\ta\t1.0\nb\t\t0.5\n", "line 2: 'b' has no pronunciation"),
        ("a\t1.0\ta\nb\t0.5\n", "line 2: 'b' has no pronunciation"),
        ("a\ta\nb\t0.5\n", "line 2: 'b' has no pronunciation"),
        ("a a\nb\n", "line 2: 'b' has no pronunciation"),
        ("a\t/a/\nb\t//\n", "line 2: 'b' has no pronunciation"),
        ("a\ta\n\tb e\n", "line 2: the row has no word"),
        ("a 0.5 a\nb 1.5 b\n", "line 2: the probability '1.5'"),
        ("a 0.5 a\nb 0 b\n", "line 2: the probability must be above 0"),
        ("a 0.5 a\nb b e\n", "line 2: the probability 'b'"),
        ("a\t0.5\t0.5\ta\n", "line 1: .*none, one or four numbers"),
        ("aku\ta.ku\ta k u\t1\n", "line 1: .*add a header"),
        ('"a\tb"\tN\n', "line 1: .*holds a tab"),
        ("bunga\tb,u,ŋ,a\n", "not split into phones"),
        ("ab\ta b\nabc\ta b c\nbunga\tb_u_ŋ_a\n", "line 3: .*not split into phones"),
        ("aku\tN\ta k u\n", "line 1: .*add a header"),
        ("apel\ta p ə l\ta p e l\n", "line 1: .*give each variant a row"),
        ("a\ta\n#tag\n", "line 2: '#tag' has no pronunciation"),
        ("a\t/a/\nb\t/b/ (rare)\n", "line 2: .*outside its slashes"),
        ('("a" n (a))\n("b" n ((b) 1)\n("c" n (k))\n', "line 2: not a Festival entry"),
        ('("a" n (a)) ("b" n (b))\n', "line 1: not a Festival entry"),
        ('word,phones\n"a\nb",a\n', "line 2: .*holds a tab or a line end"),
        ("word,phones\na,a,b\n", "line 2: 3 cells under a header of 2"),
        ("word\tsyllables\tphones\naku\ta.ki\ta k u\n", "line 2: .*do not spell 'aku'"),
        ("word\tphones\tfold\na\ta\tx\n", "line 2: the fold 'x'"),
        ("word\tsound\naku\ta k u\n", "line 1: .*header"),
        ("abai\tabA*\nsaat\ts1at\nbunga\tbuGa\n", "line 3: .*one symbol for each letter"),
        ('{"word": "a", "phones": ["a"]}\n[]\n', "line 2: not a valid JSON object"),
        ('<?xml version="1.0"?>\n<lexicon/>\n', "does not read it"),
    ],
)
def test_a_bad_row_is_named(read, text, message):
    with pytest.raises(LafalError, match=f"lex.txt.*{message}"):
        read(text)


def test_parquet_needs_both_columns(tmp_path):
    pq.write_table(pa.table({"word": ["a"]}), tmp_path / "lex.parquet")
    with pytest.raises(LafalError, match="lacks the column word or phones"):
        read_lexicon(tmp_path / "lex.parquet")


@pytest.mark.parametrize("text", ["", "\n\n", "word\tphones\n"])
def test_an_empty_lexicon_is_refused(read, text):
    with pytest.raises(LafalError, match=r"no entries in .*lex.txt"):
        read(text)


def test_rejects_are_counted_and_listed(read, tmp_path, caplog):
    rejects = tmp_path / "rejects.txt"
    text = "a\ta\nb\t\n\tc e\nd\td e\n"
    assert shown(read(text, rejects=rejects)) == ["a=a", "d=d e"]
    first, second = rejects.read_text().splitlines()
    assert "line 2: 'b'" in first and "line 3" in second and "c e" in second
    assert "bad rows skipped: 2" in caplog.text
    with pytest.raises(LafalError, match="already exists"):
        read(text, rejects=rejects)
    with pytest.raises(LafalError, match="own input"):
        read(text, rejects=tmp_path / "lex.txt", overwrite=True)


def test_each_file_of_a_folder_has_its_own_format(tmp_path):
    (tmp_path / "b.txt").write_text("b b e\n")
    (tmp_path / "a.csv").write_text("word,phones\na,a\n")
    assert shown(read_lexicon([tmp_path])) == ["a=a", "b=b e"]


@pytest.mark.parametrize("rows", [11, 2000])
def test_a_lexicon_over_the_limit_is_refused(read, monkeypatch, rows):
    for module in (reading, opening):
        monkeypatch.setattr(module, "MAX_LEXICON_ENTRIES", 10)
    with pytest.raises(LafalError, match="at most 10 entries"):
        read("a\ta\n" * rows)


PIECES = [*'\t\t\n\n  ,;"/#*.{}[]', "word", "phones", "syllables", "abc", "1", "0.5", "(2)", ";;;"]
PIECES += [*"()|ˈ", "MNCL", " # "]


@given(st.lists(st.sampled_from(PIECES)), st.sampled_from([None, *LEXICON_FORMATS]), st.booleans())
def test_any_text_gives_whole_entries_or_a_one_line_error(read, pieces, format, keep_stress):
    try:
        entries = read("".join(pieces), format=format, keep_stress=keep_stress)
    except LafalError as error:
        assert "lex.txt" in str(error) and "\n" not in str(error)
    else:
        assert all(entry.word and entry.phones and all(entry.phones) for entry in entries)


def test_plain_text_needs_no_heavy_library(tmp_path):
    (tmp_path / "lex.tsv").write_text("a\ta\n")
    code = (
        "import sys, lafal.lexicon.reading as r, lafal.lexicon.word_lists, lafal.lexicon.writing\n"
        "r.read_lexicon('lex.tsv'); print({'pandas', 'openpyxl'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path) == b"set()\n"


def test_a_number_after_few_words_is_part_of_them_with_a_warning(read, caplog):
    entries = read("bab 1\tb a b\nusb 1.0\tu s b\n" + "ada\ta d a\n" * 3)
    assert [entry.word for entry in entries[:2]] == ["bab 1", "usb 1.0"]
    (warning,) = caplog.messages
    assert "line 2: 'usb 1.0' is taken for the word" in warning


def test_a_probability_in_the_words_cell_is_never_a_phone(read, caplog):
    assert shown(read("ada 1.0,a d a\nibu 0.5,i b u\n")) == ["ada 1.0=a d a", "ibu 0.5=i b u"]
    assert "line 1: 'ada 1.0' is taken for the word" in caplog.text


def test_a_letter_may_have_numbered_variants(read):
    assert shown(read("A(1)\tə\nA(2)\te ɪ\n")) == ["A=ə", "A=e ɪ"]
    assert shown(read("ADA(1)\ta d a\n")) == ["ADA=a d a"]
    assert shown(read("f(1)\te f\nada\ta d a\n"))[0] == "f(1)=e f"


def test_a_named_format_keeps_numbers_in_brackets(read):
    assert read("f(1)\te f\n", format="wikipron")[0].word == "f(1)"
