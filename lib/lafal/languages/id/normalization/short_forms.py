"""What Indonesian signs and short forms stand for. A written é or ê settles the sound of an e."""

from lafal.languages.matching import table, word_set

LETTER_NAMES = table("""
    a=a, b=bé, c=cé, d=dé, e=é, f=éf, g=gé, h=ha, i=i, j=jé, k=ka, l=él, m=ém, n=én, o=o, p=pé,
    q=ki, r=ér, s=és, t=té, u=u, v=vé, w=wé, x=éks, y=yé, z=zét
""")

# Prefixes, as they sound before a hyphen: se-Indonesia.
PREFIXES = table("se=sê, ber=bêr, ter=têr, me=mê, mem=mêm, men=mên, meng=mêng, nge=ngê")
# Letters that begin English words, and keep their English names there: e-commerce, T-shirt.
ENGLISH_PREFIXES = table("e=i, t=ti")

# Capitals that look like a word but are spelled out.
INITIALISMS = word_set("""
    AC AD ADB AI AL AS AU BEI BI CEO CIA DAU DIY IMF IPB IPK IPO IPS IPTN ISP ITE KAI KUA MA MUI NII
    OJK PAD PO RI ROA ROE ROI SAW SMA SMU UAE UEA UI UII UKI UMR UNS USA UTS UU UUD
""")
# These are as often said with the English names of their letters.
ENGLISH_INITIALISMS = word_set("""
    AC AI BBC BTS CCTV CD CEO CIA CNBC CNN CV DJ DVD FBI FC HBO ICU ID IQ IT MC MTV PC QR TV UK US
    USA VIP VVIP WC WHO
""")
# Capitals that are words, though their shape does not show it.
SHORT_WORDS = word_set("""
    DI KE IA YA SI KU MU SE ES OH AH EH DIA DUA DOA TUA MAU BAU AIR NYA SRI DWI TRI AYO IYA KAU OKE
    GUE GUA LO LU GA PAUD THE AND FOR YOU NEW NEWS FREE OFF
""")

# In lower case or with one capital. These never end a sentence, so a stop after one is its own.
OPENERS = table("""
    a.n|a/n=atas nama, d.a|d/a=dengan alamat, s.d|s/d=sampai dengan, u.b=untuk beliau,
    u.p=untuk perhatian, yth=yang terhormat, bpk=bapak, sdr=saudara, sdri=saudari, tn=tuan,
    ny=nyonya, nn=nona, prof=profesor, dr=dokter, drg=dokter gigi, drh=dokter hewan,
    drs=doktorandus, dra=doktoranda, ir=insinyur, hj=hajah, mr=mister, jl|jln=jalan, gg=gang,
    ds=desa, telp|tlp=telepon, tgl=tanggal, pkl=pukul, hlm=halaman, vs=versus, mrs=misis,
    pdt=pendeta, mgr=monsinyur, kapt=kapten, dsn=dusun
""")
ABBREVIATIONS = OPENERS | table("""
    dll=dan lain-lain, dsb=dan sebagainya, dst=dan seterusnya, dkk=dan kawan-kawan, tsb=tersebut,
    sbb=sebagai berikut, ybs=yang bersangkutan, ttd=tertanda, tbk=terbuka, rp=rupiah, bln=bulan,
    th|thn=tahun, spt=seperti, yg=yang, dg|dgn=dengan, utk=untuk, tdk=tidak, dlm=dalam, krn=karena,
    sdh=sudah, blm=belum, pd=pada, kpd=kepada, dpt=dapat, sbg=sebagai, jg=juga, tp=tapi, sy=saya,
    org=orang, bgt=banget, ttg=tentang, thd=terhadap, jr=junior, ltd=limited
""")
# Those that mean the same in capitals: BPK and DPT do not.
IN_CAPITALS = word_set("""
    a.n s.d s/d yth prof drs dra ir hj jl jln telp tgl vs dll dsb dst dkk tsb yg dgn utk tdk udh gmn
    bgt krn sdh blm jgn skrg knp gk klo dlm trs org bkn msh lbh ok covid
""")
# Only before a full stop, since without one they are words or names.
BEFORE_STOP = table("""
    kab=kabupaten, kec=kecamatan, kel=kelurahan, prov=provinsi, kep=kepulauan, alm=almarhum,
    almh=almarhumah, jend=jenderal, ust=ustaz, mis=misalnya, Dr=doktor, DR=doktor, jo=juncto,
    Tb=tubagus, Rd=raden, Kol=kolonel, Dk=dukuh, kp=kampung, Moh=mohammad, Muh=muhammad
""")
BEFORE_NUMBER = table("""
    no=nomor, hal=halaman, vol=volume, lt=lantai, ps=pasal, pk=pukul
""")

ERAS = table("H=hijriah, M=masehi")
TIME_ZONES = table(
    "WIB=waktu Indonesia barat, WITA=waktu Indonesia tengah, WIT=waktu Indonesia timur"
)
MONTHS = (
    *("januari", "februari", "maret", "april", "mei", "juni"),
    *("juli", "agustus", "september", "oktober", "november", "desember"),
)
MONTH_NAMES = {name: month for month in MONTHS for name in (month, month[:3])} | table(
    "ags|agt|agst|aug=agustus, sept=september, may=mei, oct=oktober, dec=desember"
)

CURRENCIES = table("""
    Rp|rp|RP|IDR=rupiah, $=dolar, US$|USD|AS$=dolar Amerika, S$|SGD=dolar Singapura,
    A$|AUD=dolar Australia, €|EUR=euro, £|GBP=pound, ¥|JPY=yen, RM|MYR=ringgit
""")
SCALES = table("""
    ribu|rb=ribu, juta|jt=juta, miliar|milyar=miliar, triliun|trilyun=triliun
""")
MONEY_SCALES = SCALES | table("k=ribu, m=miliar, t=triliun")

# Units that are nothing else, wherever they stand.
UNITS = table("""
    km|Km=kilometer, cm=sentimeter, mm=milimeter, nm=nanometer, µm|μm=mikrometer, kg|Kg=kilogram,
    mg=miligram, µg|μg=mikrogram, gr=gram, ml|mL=mililiter, ltr=liter, Hz=herts, kHz=kilo herts,
    MHz=mega herts, GHz=giga herts, kW=kilowatt, kWh=kilowatt jam, kV=kilovolt, mAh=miliampere jam,
    dB=desibel, kkal|kcal=kilokalori, dtk=detik, mnt=menit, mdpl=meter di atas permukaan laut,
    Mbps=megabit per detik, kbps|Kbps=kilobit per detik, °C|ºC|℃=derajat celsius,
    °F|ºF|℉=derajat fahrenheit, m²=meter persegi, m³=meter kubik, mmHg|mmhg=milimeter air raksa,
    sdt=sendok teh
""")
# Short forms that need a number before them.
AFTER_NUMBER = UNITS | table("""
    m=meter, g=gram, l|L=liter, s=detik, ms=milidetik, ha|Ha=hektare, KM=kilometer, KG=kilogram,
    CM=sentimeter, M2|M²=meter persegi, V=volt, W=watt, MW=megawatt, KB|kB=kilobita, MB=megabita,
    GB=gigabita, TB=terabita, rb=ribu, jt=juta, SM=sebelum masehi, LU=lintang utara,
    LS=lintang selatan, BT=bujur timur, BB=bujur barat, USD=dolar Amerika, IDR=rupiah, EUR=euro,
    SR=skala richter, sdm=sendok makan, hr=hari, pcs=pis
""")
LENGTHS = word_set("kilometer meter sentimeter kaki inci mil")
POWERS = table("2|²=persegi, 3|³=kubik")
# After a slash, these and the units above make it `per`.
MEASURES = word_set("""
    detik menit jam hari malam minggu bulan tahun orang unit buah porsi lembar meter liter gram kilo
    ton barel hektare hektar kapita m2 m3
""")

SIGNS = table("""
    %=persen, ‰=permil, &=dan, +=plus, ==sama dengan, ×=kali, ÷=dibagi, ±=kurang lebih, °|º=derajat,
    ′=menit, ″=detik, §=pasal, $=dolar, €=euro, £=pound, ¥=yen, ²=kuadrat, ³=kubik
""")
SIGNS_BEFORE_NUMBER = table("""
    -|−=minus, #=nomor, <=kurang dari, >=lebih dari, ≤=paling banyak, ≥=paling sedikit, ~|≈=sekitar
""")

# A unit may follow these as it follows digits.
QUANTITIES = word_set("""
    satu dua tiga empat lima enam tujuh delapan sembilan sepuluh sebelas belas puluh ratus seratus
    seribu setengah belasan puluhan ratusan ribuan jutaan beberapa berapa sekian per tiap setiap
    satuan dalam
""")

# The later parts of degrees that are spelled out although they have a vowel.
DEGREE_LETTERS = word_set("Si Ag Ak Psi Ip IP Ik IK Pi OG PA An AP AB")
# `H.` before one of these is `haji` wherever it stands, and so is any after the second set.
HAJI_NAMES = word_set("""
    abdul abdullah abdurrahman achmad agus ahmad ali amir anwar hasan ibrahim ismail m mochamad moh
    mohamad mohammad muh muhamad muhammad rhoma soeharto umar usman yusuf zainal
""")
BEFORE_HAJI = word_set("""
    bapak pak bpk prof dr drs ir jalan jl jln alm almarhum kiai kyai ustaz ustadz bupati gubernur
    presiden ketua oleh menurut
""")
# Sites whose names are read in lower case too.
NEWS_SITES = table("""
    kompas=kompas, detik=detik, tempo=tempo, liputan=liputan, tribunnews=tribun news, viva=viva,
    republika=republika, okezone=oke zone, merdeka=merdeka, kumparan=kumparan, tirto=tirto,
    antaranews=antara news, suara=suara, kontan=kontan, bisnis=bisnis, sindonews=sindo news,
    cnnindonesia=cé én én Indonesia, tiket=tiket
""")
DOMAINS = table("com=com, co=ko, id=ai di, net=nét, org=org, go=go, tv=té vé")
