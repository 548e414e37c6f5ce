"""Words, in lower case, that tell how the token after them is read."""

from lafal.languages.id.normalization import short_forms
from lafal.languages.matching import word_set

TIME = word_set("pukul pkl pk jam")
WEEKDAYS = word_set("senin selasa rabu kamis jumat sabtu minggu ahad")
DATE = WEEKDAYS | {"tanggal", "tgl"}
# Newspapers put the date in brackets after these too. `at` is the end of Jum'at.
DATELINE = DATE | word_set("""
    at pagi siang sore petang malam hari dinihari subuh kemarin lalu ini besok esok lusa mendatang
    depan pekan tadi nanti setempat wib wita wit pada
""")
YEAR = word_set("tahun thn th abad ke")
DIGITS = word_set("telp tlp telepon hp wa faks fax rekening nik nip npwp pin isbn")
HOTLINE = word_set("hubungi menghubungi hotline center darurat")
SECTION = word_set("versi pasal bab subbab gambar tabel")
SERIAL = word_set("no nomor rt rw")
SCORE = word_set("""
    skor menang kalah unggul tertinggal takluk tumbang keok imbang kedudukan agregat kemenangan
    kekalahan keunggulan ketinggalan telak tipis dikalahkan ditaklukkan ditekuk dibantai dibekuk
    dilibas ditahan menyerah penalti
""")
RANGE = word_set("""
    usia umur berusia berumur skala nilai rentang kisaran sekitar antara selama kelas halaman hal
    hlm ayat pasal bab nomor no angka level lantai tanggal tgl pukul jam hingga sampai
""")
RATIO = word_set("rasio skala berskala perbandingan nisbah proporsi komposisi takaran split")
VERSE = word_set("""
    qs surah surat ayat kejadian keluaran imamat bilangan ulangan samuel mazmur amsal yesaya yeremia
    matius markus lukas yohanes rasul roma korintus galatia efesus filipi ibrani petrus wahyu
""")
BLOOD_PRESSURE = word_set("tensi darah tensinya darahnya")
QUAKE = word_set("gempa berkekuatan kekuatan bumi susulan")
SCHOOL = word_set("""
    anak siswa siswi murid pelajar guru teman temen kelas lulus lulusan tamat tamatan alumni ijazah
    seragam sekolah masa jaman zaman waktu pas sejak masih masuk reuni tingkat di dari sd smp
""")
DOCTOR = word_set("jl jln jalan prof rs rsud rsup pak bu oleh dengan")
PROPHET = word_set("muhammad nabi rasulullah rasul")
ROMAN = word_set("""
    abad bab bagian jilid kelas tahap tingkat golongan juara seri periode angkatan kuartal triwulan
    semester dunia divisi eselon lampiran komisi dapil wilayah daop kongres muktamar pon repelita
    pelita gelombang babak putaran sesi volume edisi fase stadium siaga ketua asisten deputi
    obligasi kodam
""")
MONARCH = word_set("""
    buwono buwana bowono hamengkubuwono hamengkubuwana pakubuwono pakubuwana alam pakualam
    mangkunegara mangkunegoro hb pb sisingamangaraja brawijaya badaruddin rama henry louis charles
    george edward elizabeth william james richard philip felipe napoleon paulus pius leo benediktus
""")
# After these a lone letter is a letter.
LETTER = word_set("""
    huruf vitamin vit sinar sumbu titik poin butir ayat variabel nilai fungsi konstanta vektor tipe
    jenis model blok grup kelompok paket golongan gen generasi kromosom faktor bunyi fonem konsonan
    simbol lambang tombol nada kunci hepatitis sim malcolm iphone galaxy os platform akun aplikasi
    media mister mr tuan nyonya planet dan atau dengan percepatan massa gaya jarak muatan
""")

# These follow the token that they tell about.
AFTER_SCORE = word_set("atas lawan melawan kontra")
COUNTED = short_forms.MEASURES.union(
    short_forms.SCALES, word_set("persen kali derajat pekan poin gol kilometer rupiah dolar")
)
AFTER_LETTER = word_set("dan atau adalah merupakan ialah yaitu sebagai sebesar menyatakan bernilai")
AFTER_NO = word_set("""
    hp telp tlp telepon telpon wa rek rekening resi ktp kk kartu seri urut antrian antrean pesanan
    pelanggan tujuan polisi ini itu tsb tersebut saya sy aku nya
""")
AFTER_TITLE_DR = word_set("gigi spesialis umum kandungan hewan kulit bedah")
AFTER_BALINESE_I = word_set("gusti dewa wayan made nyoman ketut putu gede gde kadek komang nengah")
AFTER_ENGLISH_I = word_set("""
    am can cannot did do don feel get got guess had hate have hope just knew know like love mean
    miss need never really said see think thought wanna want was will wish would
""")
AFTER_ARABIC_WA = word_set("ta taala sallam salam barakatuh rahmatullahi alaikum inna bihamdihi al")
