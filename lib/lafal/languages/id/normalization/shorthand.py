"""The short forms of chat, tweets and reviews, in lower case. All are model-labelled."""

from lafal.languages.matching import table, word_set

# These stand for one thing only.
SHORTHAND = table("""
    adlh|adl=adalah, aj=aja, akn=akan, apkh|apkah=apakah, aq=aku, ats=atas,
    bbrp|bbrapa|bbrpa=beberapa, bget=banget, bgmn|bgmna|bgaimana|bgm=bagaimana, bgn=bangun,
    bgni=begini, bgs=bagus, bgtu=begitu, bgt|bngt|bngtz|bgtz=banget, bhs=bahasa, bhw=bahwa,
    bkl=bakal, bkn=bukan, blg|blng=bilang, blh=boleh, bljr=belajar, blk=balik, blm|blom=belum,
    bln=bulan, bls=balas, bnr=benar, bnyk|byk|byak=banyak, brg|brng=barang, brp|brpa=berapa,
    brrti|brti=berarti, bsk=besok, bsr=besar, bs|bsa=bisa, btl=betul, byr=bayar, cb|cba=coba,
    ckp=cukup, cmn=cuman, covid=kovid, cpt=cepat, cwe=cewe, cwo=cowo, dech=deh,
    dg|dgn|dng|dngn|dgan=dengan, dkt=dekat, dlm=dalam, dlsb=dan lain sebagainya, dlu=dulu,
    dmn|dmna=di mana, doank=doang, donk=dong, dpn=depan, dpt=dapat, dri=dari, drpd=daripada,
    dsna|dsana=di sana, dsni|dsini=di sini, dtg|dtng=datang, emg|emng=emang, gbs|gbsa=gak bisa,
    gd|gde=gede, gk=gak, gmn|gmna|gmana|gimn=gimana, gmw=gak mau, gni=gini, gpp=gak apa-apa,
    grgr=gara-gara, gtu=gitu, gtw|gatw=gak tau, gw|gwe=gue, hbs=habis, hny|hnya=hanya, hrg=harga,
    hrs=harus, hsl=hasil, jd|jdi=jadi, jgn|jng|jngn=jangan, jg|jga=juga, jka=jika, jlk=jelek,
    jls=jelas, jml|jmlh=jumlah, jtan=jutaan, jwb=jawab, kdg|kdng=kadang, klo|klw=kalo,
    klu|klau=kalau, kmbl|kmbli=kembali, kmn|kmna=ke mana, kmren|kmaren=kemaren,
    kmrn|kmrin|kmarin=kemarin, kmu=kamu, knp|knpa|knapa=kenapa, koq|kog=kok, kpd=kepada, kpn=kapan,
    kpop=ké pop, krg|krng=kurang, krj|krja=kerja, krm=kirim, krn|krna=karena, ksh=kasih, kyk=kayak,
    kykny|kyknya=kayaknya, kzl=kesel, lbh=lebih, lgi=lagi, lgsg|lgsng|lsg|lngsg=langsung, lht=lihat,
    lwt=lewat, mgkn|mngkn=mungkin, mhn=mohon, mkn=makan, mksd=maksud, mksh|mksih|mkasih|mks=makasih,
    mlh=malah, mlm=malam, mmg|mmng=memang, mnrt=menurut, mnt=menit, mrk=mereka, msh|msih=masih,
    msk=masuk, mslh=masalah, mw=mau, ngk|nggk|ngg=nggak, nich=nih, nmr=nomor, nnt|nnti=nanti,
    ntr=ntar, ok=oke, org|orng=orang, pdhl|pdhal|pdahal=padahal, pgn|pngn=pengen, pke=pake,
    pkt=paket, pls|plz=please, pny|pnya=punya, prnh=pernah, psn=pesan, purn=purnawirawan,
    rban=ribuan, rmh=rumah, sbg=sebagai, sblm=sebelum, sbnrnya|sbnrny=sebenarnya, sbr=sabar,
    scr=secara, sdg|sdng=sedang, sdh=sudah, sdkt=sedikit, sgr=segera, sgt|sngt=sangat, shg=sehingga,
    sich=sih, sj|sja=saja, skr|skrg|skrng|skg=sekarang, skt=sakit, slh=salah, sll|sllu=selalu,
    slm=selama, slmt=selamat, smg|smga=semoga, smpe=sampe, smua=semua, sndr|sndri=sendiri,
    spt|sprt|sprti=seperti, ssh=susah, stlh=setelah, syg|syng=sayang, sy|sya=saya, tbtb=tiba-tiba,
    tdk=tidak, tdr=tidur, td|tdi=tadi, tggl=tanggal, thd|thdp=terhadap, thx|thanx|thnx=thanks,
    th|thn=tahun, tlg|tlng=tolong, tlh=telah, tlpn|tlfn=telepon, tmn=teman, tmpt=tempat,
    tny|tnya=tanya, tp|tpi=tapi, tq=thank you, trmksh|tks|tmks=terima kasih, trnyt=ternyata,
    trs=terus, ttg=tentang, ttp=tetap, tuch=tuh, tw=tau, ud|udh=udah, ush=usah, utk|untk=untuk,
    wkt=waktu, wlpn=walaupun, xtra=ekstra, yach=yah, yg|yng=yang, yh=yah
""")
# These have rarer senses too, or are words of another language.
AMBIGUOUS = table("""
    abs=abis, ad=ada, ak=aku, ap=apa, bg|bng=bang, bh=buah, bk=buka, bl=beli, br=baru, bt=buat,
    bwt=buat, cr=cari, dh=dah, dl=dulu, dn=dan, dy=dia, gt=gitu, hr=hari, jk=jika, jm=jam, kk=kakak,
    kl=kalau, kn=kan, kt=kita, ky|kya=kaya, lg=lagi, lh=lah, mf=maaf, mk=maka, mn=mana, mo=mau,
    nh=nih, nm=nama, ny=nya, pd=pada, pg=pagi, sk=suka, sm=sama, sp=siapa, ty=thank you,
    ii=dua, iii=tiga, iv=empat, vii=tujuh, viii=delapan, ix=sembilan, xii=dua belas, xiii=tiga belas
""")
# With a capital, these are chemical or botanical symbols, or names.
SYMBOLS = word_set("Bl Br Cr Dy Ky Mn Sm Sp Ty")
# Schools, or else these words.
SCHOOLS = table("sma=sama, smp=sampai")
# Said by the names of their letters.
ACRONYMS = word_set("""
    abc abg ac adb antv apbd apbn apk apn atk atm bbm bca bi bii bjb bkpm bmkg bmw bni bnn bnpb bpd
    bph bpjs bpk bpkb bpn bpom bpr bps bri bsd bsi bsm btn bts btw bumd bumn cc cctv cd cimb cod
    cpns cpo cpu cs cv dbd dbs dki dm dna dp dpd dpp dpr dprd dvd edc esdm fb fpi ftv fyi gbk gprs
    gps gws hd hdmi hp hrd hsbc html http https ieee ig ihsg imf ipb ipk ips itb jne jnt kbbi kbri
    kdrt kfc kkn knpi kpi kpk kpr kpu krl ktm ktp kua kuhp lcd ldii ldr lks lpg lps lrt lsm lte mcd
    mnc mpr mrt mui nkri npwp ntb ntt ojk omg otp otw pbb pbnu pc pcr pdam pdf pdi pdip pdkt pgri
    phk php pkb pki pkk pkn pks pln pltu pmi pmii pns ppkm ppn ppp pr psbb psg pssi pt ptn pubg pupr
    qr rcti ri rri rs rsud rt ruu rw sby sctv sd sdm skk smk smkn smpn sms smu spbu spg spp
    stnk swt thr tki tkp tkw tmii tni tps ttl tv tvri ugd ugm ui uii ukm ukt umkm umr url usb usd uu
    uud vip vpn vvip wc wfh wna wni wtf www xl
""")
# Words that only look stretched or shortened.
AS_WRITTEN = word_set("""
    add ajax app ascii bags bakr bazaar bert bla bloom brat cock danny egg habs hawaii hsu jamaah
    jens jhon johann kanaan karna kawaii kern klas klux kook ksatria kwan lha loo lynn mans mash
    mask mass musk mwah ntah pans pants paradigm pertamax pompeii radii rats rwanda sanaa selma shri
    ska skit slain slit spy stats stu syafii tariq tempt than tugs turn wii xbox
""")
# A lone letter among words.
LETTERS = table("d=di, k=ke, g=gak, y=ya, w=gue, q=aku")
# Units when they have an amount.
UNIT_LIKE = table("km=kamu, cm=cuma")
# Playful or hasty endings, and what they stand for.
ENDINGS = table("ny|x=nya, kn=kan, nk=ng, ch=h, z=s, q=k")
