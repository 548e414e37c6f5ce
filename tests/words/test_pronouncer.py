import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

import lafal
from lafal.model.api import pronouncer_of
from lafal.words.answers import Request
from lafal.words.notation import Notation


@pytest.fixture(scope="module")
def model():
    return lafal.load()


def said(model, word, **options):
    return [" ".join(row.phones) for row in model.pronounce(word, **options)]


@pytest.mark.parametrize(
    ("word", "phones", "source", "flag"),
    [
        ("mereka", "m ə r e k a", "lexicon", None),
        (" MEREKA ", "m ə r e k a", "lexicon", None),
        ("me\xadre\u200bka", "m ə r e k a", "lexicon", None),
        ("me.re.ka", "m ə r e k a", "lexicon", None),
        ("anak-anak", "a n a ʔ a n a ʔ", "lexicon", None),
        ("meja makan", "m e dʒ a m a k a n", "lexicon", None),
        ("klasik", "k l a s i k", "lexicon", None),
        ("bank", "b a ŋ", "lexicon", None),
        ("tulabik", "t u l a b i ʔ", "engine", None),
        ("apél", "a p e l", "lexicon", "nearest letters"),
        (unicodedata.normalize("NFD", "apêl"), "a p ə l", "lexicon", "nearest letters"),
        ("bèrtulabik", "b e r t u l a b i ʔ", "engine", "nearest letters"),
        ("piñata", "p i n a t a", "engine", "nearest letters"),
        ("கொடி", "", None, "unknown letters"),
        ("abc1", "", None, "unknown letters"),
        ("", "", None, "unknown letters"),
        pytest.param("a" * 10_000, "", None, "too long", id="long"),
    ],
)
def test_words_as_users_write_them(model, word, phones, source, flag):
    (row,) = model.pronounce([word])
    assert (row.word, " ".join(row.phones), row.source, row.flag) == (word, phones, source, flag)


def test_homographs_list_their_variants_and_mass_cuts_a_list_short(model):
    assert said(model, "apel") == said(model, "apel", mass=0.5) == ["a p ə l"]
    assert said(model, "apel", nbest=5) == said(model, "apel", mass=0.9) == ["a p ə l", "a p e l"]
    shares = [row.confidence for row in model.pronounce("dekelepe", nbest=8, lookup=False)]
    assert len(model.pronounce("dekelepe", mass=shares[0] + shares[1] / 2, lookup=False)) == 2


@pytest.mark.parametrize(
    "root", ["bebas", "beban", "apel", "bengkel", "gembira", "seleksi", "cerewet"]
)
@pytest.mark.parametrize("form", ["{}nya", "di{}kannyalah", "ter{}i", "ke{}anmu"])
def test_an_affixed_form_keeps_its_roots_vowels(model, root, form):
    assert said(model, root)[0] in said(model, form.format(root))[0]


def test_a_users_lexicon_wins_everywhere_and_lends_its_roots():
    own = {"Mereka": "m e r ə k a", "google": "ɡ u ɡ ə l", "tebak": "t e b a ʔ", "4x4": "f o r"}
    model = lafal.load(lexicon=own)
    assert said(model, ["mereka", "4x4"], lookup=False) == ["m e r ə k a", "f o r"]
    assert model.pronounce("mereka")[0].source == "user"
    assert said(model, ["googlenya", "ditebakkanlah", "tebakanmu"]) == [
        "ɡ u ɡ ə l ɲ a",
        "d i t e b a ʔ k a n l a h",
        "t e b a k a n m u",
    ]
    assert lafal.evaluate(model, own).correct < len(own)


@pytest.mark.parametrize(
    ("word", "diphthongs", "breaks"),
    [
        ("pantai", "p a n t aɪ", "p a n . t a i"),
        ("kerbau", "k ə r b aʊ", "k ə r . b a u"),
        ("amboi", "a m b ɔɪ", "a m . b o i"),
        ("baik", "b a i ʔ", "b a . i ʔ"),
        ("pan.ta.i", "p a n t a i", "p a n . t a . i"),
        ("saat", "s a ʔ a t", "s a . ʔ a t"),
        ("nyanyi-nyanyi", "ɲ a ɲ i ɲ a ɲ i", "ɲ a . ɲ i . ɲ a . ɲ i"),
    ],
)
def test_styles_follow_syllables(model, word, diphthongs, breaks):
    assert said(model, word, diphthongs=True) == [diphthongs]
    assert said(model, word, syllable_breaks=True) == [breaks]


@pytest.mark.parametrize("style", ["diphthongs", "syllable_breaks"])
def test_a_style_that_a_model_lacks_is_refused(style):
    with pytest.raises(lafal.LafalError, match=style[:8]):
        lafal.train([("ab", "a b")], engine="pnnr").pronounce("ab", **{style: True})


def test_capitals_choose_among_variants():
    model = lafal.train([("US", "j u e s"), ("us", "ʌ s")], engine="pnnr")
    assert said(model, ["US", "us", "Us"]) == ["j u e s", "ʌ s", "ʌ s"]


def test_a_word_of_silent_letters_is_flagged():
    model = lafal.train([("ha", "a"), ("ah", "a"), ("a", "a")], engine="pnnr")
    assert model.pronounce("h")[0].flag == "silent letters"


def test_korean_syllables_that_were_never_seen_are_read_by_their_letters():
    lexicon = {"가": "k a", "나": "n a", "노": "n o", "간": "k a n", "논": "n o n"}
    assert said(lafal.train(lexicon), "곤") == ["k o n"]


odd_words = st.lists(st.text("aekrnbé.-' É1க\n\x00", max_size=9) | st.text(max_size=4), max_size=6)


@given(odd_words, st.booleans(), st.booleans())
def test_any_words_get_rows_in_order_with_the_same_first_answer(model, words, lookup, styled):
    options = {"lookup": lookup, "notation": Notation(styled, styled)}
    pronouncer = pronouncer_of(model)
    brief = pronouncer.answer(words, Request(**options))
    assert brief.position == list(range(len(words)))
    assert all(phones or flag for phones, flag in zip(brief.phones, brief.flag, strict=True))
    assert brief.phones == [
        pronouncer.answer([word], Request(**options)).phones[0] for word in words
    ]
    full = pronouncer.answer(words, Request(nbest=3, details=True, **options))
    assert full.position == sorted(full.position)
    assert [full.phones[full.position.index(at)] for at in range(len(words))] == brief.phones
