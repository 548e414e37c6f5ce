import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from num2words import num2words

from lafal.languages.id.normalization import normalizer, numerals

LEXICON = {"anak", "bank", "bulan", "kata", "sekolah", "buku"}


@pytest.fixture(scope="module")
def said(speaker):
    return speaker(normalizer, LEXICON)


def test_numbers(said, written, spoken):
    """
    0 => nol
    2,5 => dua koma lima
    3,05 => tiga koma nol lima
    1.5 => satu koma lima
    1.250.000 => satu juta dua ratus lima puluh ribu
    1,250,000.5 => satu juta dua ratus lima puluh ribu koma lima
    1.001.000 => satu juta seribu
    21.000 => dua puluh satu ribu
    1.000.000.000.000.000.000 => satu kuintiliun
    007 => nol nol tujuh
    3200000001 => tiga dua nol nol nol nol nol nol nol satu
    １２ => dua belas
    -5 => minus lima
    (−0,5) => (minus nol koma lima)
    1,2,3 => satu,dua,tiga
    10.0.0.1 => sepuluh titik nol titik nol titik satu
    versi 3.1 => versi tiga titik satu
    tahun 2000. => tahun dua ribu.
    17% => tujuh belas persen
    17 % => tujuh belas persen
    ke-2 => kedua
    Ke-1 => pertama
    ke11 => kesebelas
    ke-1.000 => keseribu
    1990-an => seribu sembilan ratus sembilan puluhan
    80an => delapan puluhan
    10-20 => sepuluh sampai dua puluh
    10 – 20% => sepuluh sampai dua puluh persen
    5%-7% => lima persen sampai tujuh persen
    2001–05 => dua ribu satu sampai nol lima
    3-1 => tiga-satu
    skor 1-3 => skor satu-tiga
    1/2 => setengah
    2 3/4 => dua tiga per empat
    2¼ => dua seperempat
    24/7 => dua puluh empat/tujuh
    No. 1/2 => nomor satu/dua
    10³ => sepuluh pangkat tiga
    2x3 => dua kali tiga
    2 x 3 => dua kali tiga
    1+1=2 => satu plus satu sama dengan dua
    ±5 => kurang lebih lima
    >5 => lebih dari lima
    #1 => nomor satu
    """
    assert said(written) == spoken


def test_money(said, written, spoken):
    """
    Rp7.000 => tujuh ribu rupiah
    Rp 7.000,00 => tujuh ribu rupiah
    Rp. 7.000,- => tujuh ribu rupiah
    Rp7,000.00 => tujuh ribu rupiah
    IDR 7,000 => tujuh ribu rupiah
    Rp\u00a07.000 => tujuh ribu rupiah
    R\u200bp 7rb => tujuh ribu rupiah
    (Rp 5 juta) => (lima juta rupiah)
    Rp 5 juta rupiah => lima juta rupiah
    Rp2,5 M => dua koma lima miliar rupiah
    Rp 5 - 10 juta => lima sampai sepuluh juta rupiah
    Rp5-Rp10 => lima rupiah sampai sepuluh rupiah
    Rp 5 jutaan => lima jutaan rupiah
    Rp5.000/kg => lima ribu rupiah per kilogram
    Rp 5 tahun lalu => lima rupiah tahun lalu
    -Rp500 => minus lima ratus rupiah
    $2.50 => dua dolar lima puluh sen
    US$ 5 miliar => lima miliar dolar amerika
    5 USD => lima dolar amerika
    €3 => tiga euro
    """
    assert said(written) == spoken


def test_dates_times_and_telephones(said, written, spoken):
    """
    17/08/1945 => tujuh belas agustus seribu sembilan ratus empat puluh lima
    1-2-2003 => satu februari dua ribu tiga
    2003-02-01 => satu februari dua ribu tiga
    01-Feb-2003 => satu februari dua ribu tiga
    01 Des 2003 => satu desember dua ribu tiga
    Senin (17/8) => senin (tujuh belas agustus)
    tanggal 1/2 => tanggal satu februari
    32/13/2003 => tiga puluh dua/tiga belas/dua ribu tiga
    pukul 07.30 => pukul tujuh tiga puluh
    Pukul 14.05 => pukul empat belas nol lima
    14.05 => empat belas koma nol lima
    14.00 WIB => empat belas waktu indonesia barat
    9:15 WITA => sembilan lima belas waktu indonesia tengah
    10.00-12.30 => sepuluh sampai dua belas tiga puluh
    01:02:03 => satu lewat dua menit tiga detik
    0812-3456 => nol delapan satu dua tiga empat lima enam
    +62 812 345 => plus enam dua delapan satu dua tiga empat lima
    (021) 555-1234 => (nol dua satu) lima lima lima satu dua tiga empat
    Telp. 108 => telepon satu nol delapan
    """
    assert said(written) == spoken


def test_units(said, written, spoken):
    """
    5 km => lima kilometer
    5km => lima kilometer
    5 m, => lima meter,
    m => ém
    5 juta ha => lima juta hektare
    km² => kilometer persegi
    5 m3 => lima meter kubik
    5 kaki² => lima kaki persegi
    60 km/jam => enam puluh kilometer per jam
    3 m/s => tiga meter per detik
    jiwa/km2 => jiwa per kilometer persegi
    siang/malam => siang/malam
    -3 °C => minus tiga derajat celsius
    6°10′ LS => enam derajat sepuluh menit lintang selatan
    8 GB => delapan gigabita
    4G => empat gé
    500 SM => lima ratus sebelum masehi
    """
    assert said(written) == spoken


def test_capitals_and_letters(said, written, spoken):
    """
    KPK => ka pé ka
    ITB => i té bé
    SMA => és ém a
    ASEAN => asean
    HAM => ham
    BANK => bank
    pdf => pé dé éf
    hmm => hmm
    KTPnya => ka té pé nya
    KTPNYA => ka té pé nya
    KTP-nya => ka té pé-nya
    SIMku => sim ku
    di-PHK => di-pé ha ka
    se-DKI => sê-dé ka i
    microSD => micro és dé
    iPhone => iphone
    IA KE BULAN DENGAN KPK MENGGUNAKANNYA => ia ke bulan dengan ka pé ka menggunakannya
    JUM’AT DI CAFÉ => jum'at di café
    R.Kartini => ér kartini
    S.Pd. => és pé dé.
    MP3 => ém pé tiga
    H₂O => ha dua o
    COVID-19 => kovid-sembilan belas
    AT&T => a té dan té
    Henry VIII => henry delapan
    kelas X => kelas sepuluh
    sinar X => sinar éks
    abad ke-XX => abad kedua puluh
    MCMXL => seribu sembilan ratus empat puluh
    CD => cé dé
    """
    assert said(written) == spoken


def test_abbreviations_and_doubled_words(said, written, spoken):
    """
    dll. => dan lain-lain.
    dll. itu => dan lain-lain itu
    dsb., => dan sebagainya,
    DLL => dan lain-lain
    yg => yang
    Prof. Dr. Ir. Ani => profesor doktor insinyur ani
    dr. Ani => dokter ani
    Bpk. Ali dari BPK => bapak ali dari bé pé ka
    Jl. Mawar No.5 Kab. Bogor => jalan mawar nomor lima kabupaten bogor
    hal. 5 => halaman lima
    satu hal. Lalu => satu hal. lalu
    1 s.d. 5 => satu sampai dengan lima
    1 s/d 5 => satu sampai dengan lima
    anak2 => anak-anak
    Anak² => anak-anak
    buku2nya => buku-bukunya
    berlari2 => berlari-lari
    sekolah2 => sekolah-sekolah
    Formula2 => formula dua
    """
    assert said(written) == spoken


@pytest.mark.parametrize(
    ("written", "entry", "spoken"),
    [
        ("KPK-nya", "kpk", "kpk-nya"),
        ("KPKnya", "kpk", "kpk nya"),
        ("(4x4)", "4x4", "(4x4)"),
        ("4x45", "4x4", "empat kali empat puluh lima"),
        ("5 km", "km", "lima km"),
        ("dll.", "dll", "dll."),
        ("C++,", "c++", "c++,"),
        ("2 2,5", "2", "2 dua koma lima"),
    ],
)
def test_a_users_entry_is_left_as_written(speaker, written, entry, spoken):
    assert speaker(normalizer, LEXICON, [entry])(written) == spoken


def value_of(words):
    digits = ["nol", "satu", "dua", "tiga", "empat", "lima", "enam", "tujuh", "delapan", "sembilan"]
    scales = {"ribu": 10**3, "juta": 10**6, "miliar": 10**9, "triliun": 10**12}
    total = group = last = 0
    for word in re.sub(r"\bse(?=puluh|belas|ratus|ribu)", "satu ", words).split():
        if word in digits:
            last = digits.index(word)
        elif word in scales:
            total, group, last = total + (group + last) * scales[word], 0, 0
        else:
            group, last = (
                group + {"belas": last + 10, "puluh": last * 10, "ratus": last * 100}[word],
                0,
            )
    return total + group + last


@given(st.lists(st.sampled_from([0, 1, 11, 21, 100, 101]) | st.integers(0, 999), max_size=5))
def test_number_words_read_back_as_the_number(groups):
    value = sum(group * 1000**place for place, group in enumerate(groups))
    assert value_of(numerals.cardinal(value)) == value


@given(st.integers(0, 1000) | st.integers(0, 10**36 - 1))
def test_number_words_agree_with_num2words(value):
    def but_for_its_slips(words):
        return words.replace("kuantiliun", "kuintiliun").replace("satu ribu", "seribu")

    reference = num2words(value, lang="id")
    assert but_for_its_slips(numerals.cardinal(value)) == but_for_its_slips(reference)


def test_a_number_beyond_all_names_is_read_digit_by_digit(said):
    assert said("1" + ".000" * 12) == "satu" + " nol" * 36


FRAGMENTS = [*"0159 .,-/:%x²½$+(", "000", "Rp", "ke-", "km", "pukul ", "an", "WIB", "A", "juta"]


@given(st.lists(st.lists(st.sampled_from(FRAGMENTS), max_size=12).map("".join), min_size=20))
def test_every_digit_is_spoken(said, lines):
    for line in lines:
        assert not re.search("[0-9]", said(line)), line
