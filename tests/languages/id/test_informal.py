import pytest
from hypothesis import given
from hypothesis import strategies as st

import lafal
from lafal.languages.id.normalization import normalizer
from lafal.languages.id.normalization.tables import LETTERS, SLANG

LEXICON = {
    *("saat", "kerjaan", "bukaan", "massa", "keenam", "plang", "keselamatan", "berlimpah"),
    *("keuntungan", "menurunkan", "kendaraan", "bangku", "bingkai", "bangkai", "gedung", "kaa"),
}


@pytest.fixture(scope="module")
def said(speaker):
    return speaker(normalizer, LEXICON)


def test_shorthand(said, written, spoken):
    """
    gw blm tau gmn, udh ah => gue belum tau gimana, udah ah
    Skrg aq gk bs => sekarang aku gak bisa
    UDH BGT => udah banget
    hrgnya orgnya tmnku => harganya orangnya temanku
    dibls blsan mksdny => dibalas balasan maksudnya
    gbisa dsuruh ksini => gak bisa disuruh kesini
    dtg2 org2nya sm2 => datang-datang orang-orangnya sama-sama
    diapa2in kemana2 => diapa-apain kemana-mana
    rumahny gedungx => rumahnya gedungnya
    packingny corny => packingnya corny
    pusink abiz donk => pusing abis dong
    50rb 25k 10rban => lima puluh ribu dua puluh lima ribu sepuluh ribuan
    """
    assert said(written) == spoken


def test_unlisted_words_with_dropped_vowels(said, written, spoken):
    """
    slalu brangkat pket => selalu berangkat paket
    mnggunakan prusahaan => menggunakan perusahaan
    kndaraan mnrnkn => kendaraan menurunkan
    kndaraannya => kendaraannya
    bngkai => bngkai
    """
    assert said(written) == spoken


def test_stretched_letters(said, written, spoken):
    """
    sialaan miinn => sialan min
    bangett yaa haloo => banget ya halo
    Haloo KEREEEN => halo keren
    maaaaf tunggguuu => maaf tunggu
    berlimpahh bgtt => berlimpah banget
    promonyaa ayolahh => promonya ayolah
    gooood pleaseee => good please
    """
    assert said(written) == spoken


def test_elision_acronyms_and_laughter(said, written, spoken):
    """
    t'lah s’lalu S'gala => telah selalu s'gala
    kes'lamatan => keselamatan
    saldo bri di atm => saldo bé ér i di a té ém
    hpku atmnya => ha pé ku a té ém nya
    akbp => a ka bé pé
    wkwk wkwkkw wkakak => wé ka wé ka wé ka wé ka wé ka wé ka wé ka wé ka
    hehehe ckck => héhéhé cêk cêk
    """
    assert said(written) == spoken


def test_neighbours_settle_a_short_form(said, written, spoken):
    """
    cm mau 5 cm => cuma mau lima sentimeter
    km lagi apa => kamu lagi apa
    beberapa km lagi => beberapa kilometer lagi
    di km 57 => di kilometer lima puluh tujuh
    dr tadi => dari tadi
    dr Ani dan dr gigi => dokter ani dan dokter gigi
    dr => dokter
    g ada d rumah y => gak ada di rumah ya
    vitamin d itu 5 g saja => vitamin dé itu lima gram saja
    p a d a => pé a dé a
    anak sma itu sma aku => anak és ém a itu sama aku
    110 kk 110kk kk saya => seratus sepuluh ka ka seratus sepuluh ka ka kakak saya
    jam 5 pg => jam lima pagi
    via wa saja => via wé a saja
    subhanahu wa taala => subhanahu wa taala
    no. resi, no way => nomor resi, no way
    i love it => ai love it
    """
    assert said(written) == spoken


@pytest.mark.parametrize(
    "line",
    [
        "good free my by see too book call boss pass mall app add than turn company tiny sync",
        "Aaron Isaac Anna Waterloo Lee Yoo Baal Tjahjo Dvorak Mbappe Nguyen Fanny Lynn Musk",
        "Amann Senn Hauss misogyny",
        "saat kerjaan bukaan massa keenam plang kaa jamaah hmmm ssst",
        "don't it's Qur'an Jum'at d'Masiv o'clock",
    ],
)
def test_whole_words_and_names_stay(said, line):
    assert said(line) == line.lower()


@pytest.mark.parametrize("word", ["gw", "bri", "miinn", "t'lah", "km", "d", "wkwk", "hrgnya"])
def test_a_users_entry_wins(speaker, word):
    line = f"itu {word} saja"
    assert speaker(normalizer, user_words=[word])(line) == line


STEMS = st.sampled_from([*SLANG["everyday"], *SLANG["shorthand"], *LETTERS["any case"]])
ENDINGS = st.sampled_from(["", "", "a", "nn", "ny", "nya", "an", "kn", "ku", "in", "kan", "lah"])
WORDS = st.tuples(st.sampled_from(["", "", "d", "di", "ga"]), STEMS, ENDINGS).map("".join)


@given(st.lists(WORDS | st.text("aeiknsty", min_size=2, max_size=6), min_size=30))
def test_no_rule_touches_an_ordinary_word(said, words):
    for word, is_ordinary in zip(words, said.scanner.are_ordinary(words), strict=True):
        for written in (word, word.title(), f"({word}).") if is_ordinary else ():
            assert said.scanner.hooks(written) == (0, 0)
            assert said(written) == written.lower()


def test_a_guess_lowers_the_confidence_of_its_own_token_only():
    tokens = lafal.load().tokens("kamu km tdk tidak")
    plain, guessed, listed, spelled_out = (token.words[0] for token in tokens)
    assert guessed == plain._replace(confidence=pytest.approx(0.7 * plain.confidence))
    assert listed == spelled_out


def test_respelled_words_are_not_flagged():
    tokens = lafal.load().tokens("hehehe ckck kpop wkwk Contoh.net cnnindonesia.com")
    assert [token.flag for token in tokens] == [None] * 6
