import pytest

import lafal
from lafal.languages.id.normalization import normalizer


@pytest.fixture(scope="module")
def said(speaker):
    return speaker(normalizer)


def test_datelines_eras_and_day_offsets(said, written, spoken):
    """
    Jumat (3/5) => jumat (tiga mei)
    Jum'at (1/2). => jum'at (satu februari).
    Senin, 3/5 => senin, tiga mei
    kemarin sore (2/3) => kemarin sore (dua maret)
    Minggu (3-4/5) => minggu (tiga sampai empat mei)
    sebagian (3/5) warga => sebagian (tiga per lima) warga
    Jakarta (5/6) => jakarta (lima juni)
    Januari-Maret, Senin-Jumat => januari sampai maret, senin sampai jumat
    minggu-minggu ini => minggu-minggu ini
    62 - 54 SM => enam puluh dua sampai lima puluh empat sebelum masehi
    RT 03/05 => ér té nol tiga/nol lima
    28 April-4 Mei => dua puluh delapan april sampai empat mei
    1445 H => seribu empat ratus empat puluh lima hijriah
    wafat 632 M => wafat enam ratus tiga puluh dua masehi
    tahun 70 M => tahun tujuh puluh masehi
    abad ke-7 M => abad ketujuh masehi
    dana 100 M => dana seratus ém
    H-7 dan H+2 => ha min tujuh dan ha plus dua
    pk. 14.30 => pukul empat belas tiga puluh
    """
    assert said(written) == spoken


def test_scores_ranges_and_ratios(said, written, spoken):
    """
    takluk 0-2 dari Irak => takluk nol-dua dari irak
    kalah dari Irak 0-2 => kalah dari irak nol dua
    Persib 1-2 Persija => persib satu dua persija
    hasil 2-3 melawan => hasil dua tiga melawan
    6-4, 3-6 => enam-empat, tiga enam
    6-4, lalu 3-6 => enam-empat, lalu tiga enam
    4-6 dan 3-6 => empat enam dan tiga enam
    usia 0-2 tahun => usia nol sampai dua tahun
    menang 2-3 kali => menang dua sampai tiga kali
    Pada 1-2 Mei => pada satu sampai dua mei
    12.50-15.30 persen => dua belas koma lima nol sampai lima belas koma tiga nol persen
    rasio 1:3 => rasio satu banding tiga
    perbandingan 1:10 => perbandingan satu banding sepuluh
    skala 1 : 25.000 => skala satu banding dua puluh lima ribu
    dibagi 60:40 => dibagi enam puluh banding empat puluh
    Matius 1:3 => matius satu:tiga
    120/80 mmHg => seratus dua puluh per delapan puluh milimeter air raksa
    Boeing 737-800 => boeing tujuh tiga tujuh-delapan ratus
    """
    assert said(written) == spoken


def test_prices_measures_and_telephones(said, written, spoken):
    """
    Rp 500 ribu-Rp 1 juta => lima ratus ribu rupiah sampai satu juta rupiah
    Rp 5 juta - Rp 6 juta => lima juta rupiah sampai enam juta rupiah
    500 ribu-1 juta => lima ratus ribu sampai satu juta
    rugi -Rp500 => rugi minus lima ratus rupiah
    Rp15.000/US$ => lima belas ribu rupiah per dolar amerika
    Rp5.000/bungkus => lima ribu rupiah per bungkus
    9 km / jam => sembilan kilometer per jam
    beras 5 kg - 50 ribu => beras lima kilogram - lima puluh ribu
    28 April - 4 Mei => dua puluh delapan april sampai empat mei
    tanggal / bulan / tahun => tanggal / bulan / tahun
    1000 / orang => seribu per orang
    Rp27,9 => dua puluh tujuh koma sembilan rupiah
    rp 50. 000 => lima puluh ribu rupiah
    6,2 SR => enam koma dua skala richter
    gempa M 6,2 => gempa magnitudo enam koma dua
    1/2 sdt 2 sdm => setengah sendok teh dua sendok makan
    hubungi 110 => hubungi satu satu nol
    (021) 500-123 => (nol dua satu) lima nol nol satu dua tiga
    """
    assert said(written) == spoken


def test_names_titles_and_degrees(said, written, spoken):
    """
    Komisi I DPR => komisi satu dé pé ér
    Hamengku Buwono X. Lalu => hamengku buwono sepuluh. lalu
    Raja Sobeslaus I wafat => raja sobeslaus satu wafat
    Gubernur I Wayan Koster => gubernur i wayan koster
    Ahmad V Siregar => ahmad vé siregar
    Malcolm X => malcolm éks
    ketua MC => ketua ém cé
    oleh H. Budi => oleh haji budi
    Camat H. Ahmad => camat haji ahmad
    John H. Watson => john ha. watson
    K.H. Dahlan => kiai haji dahlan
    S.H., M.Si., S.Pd., Sp.OG => és ha., ém és i., és pé dé., és pé o gé
    Pasal 2 jo. UU ITE => pasal dua juncto u u i té é
    Muhammad SAW, Nabi saw => muhammad és a wé, nabi és a wé
    COVID-19 => kovid-sembilan belas
    PMK.011 => pé ém ka.nol satu satu
    """
    assert said(written) == spoken


def test_sites_that_go_by_their_domain(said, written, spoken):
    """
    dilansir Kompas.com. => dilansir kompas dot com.
    detik.com => detik dot com
    Liputan6.com => liputan enam dot com
    Republika.co.id => republika dot ko dot ai di
    contoh.com => {contoh.com}
    Kompas.com/berita => {Kompas.com/berita}
    www.Kompas.com => {www.Kompas.com}
    Budi.co@contoh.id => {Budi.co@contoh.id}
    """
    assert said(written) == spoken


def test_a_token_sees_the_ordinary_word_before_it_but_not_the_line_before():
    lines = lafal.load().phonemize("Raja Sobeslaus I wafat\nRaja Sobeslaus\nI wafat").split("\n")
    assert [line.split()[-2] for line in lines[::2]] == ["satu", "i"]
