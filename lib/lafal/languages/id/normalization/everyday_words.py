"""The words that people shorten and stretch most. The list is model-labelled."""

# Where a short form fits two of them, the earlier wins.
_WORDS = """
    yang dan di ini itu dengan untuk tidak dari dalam akan pada juga saya aku kamu ada bisa sudah
    udah ke karena kita mau apa tapi jadi ya sama lagi kalau kalo orang atau saja aja belum masih
    harus dia mereka kami anda lebih banyak sangat banget hanya cuma seperti sekarang kenapa gimana
    bagaimana berapa kapan siapa mana dimana kemana sini sana situ begini begitu gini gitu terus
    baru hari tahun bulan minggu jam menit detik waktu saat tadi nanti besok kemarin kemaren dulu
    pagi siang sore malam malem tolong mohon maaf terima kasih makasih terimakasih selamat salam
    silakan silahkan semoga amin alhamdulillah min admin mimin kak kakak mas mbak bang bapak pak ibu
    bu adik anak teman temen kawan sayang gue gua lu lo kalian dong deh sih nih tuh kok kan lah loh
    lho yah yuk ayo iya oke halo hai hei woi woy wah ah ih eh oh aduh duh waduh nah kah ka ko ga gak
    nggak ngga enggak engga kagak bukan jangan pernah selalu sering kadang jarang sedang telah pasti
    mungkin memang emang padahal malah bahkan namun tetapi tetap tetep setelah sebelum sesudah
    selama sampai sampe hingga sehingga sejak ketika supaya agar biar jika bila apabila walaupun
    meskipun maka sebagai tentang terhadap kepada oleh bagi antara tanpa melalui menurut secara
    sekitar daripada kecuali sambil serta yaitu adalah merupakan semua setiap tiap beberapa sedikit
    dikit cukup kurang paling sekali terlalu hampir lumayan makin semakin seluruh sendiri bersama
    masing satu dua tiga empat lima enam tujuh delapan sembilan sepuluh ratus ribu juta pertama
    kedua ketiga terakhir setengah kali punya buat bikin pakai pake dapat dapet minta coba tanya
    jawab balas bales kirim bayar beli jual pesan pesen ambil bawa beri lihat liat dengar denger
    tahu tau kenal ingat inget lupa pikir rasa suka cinta benci ingin pengen pengin butuh perlu
    boleh datang dateng pergi pulang balik kembali masuk keluar naik turun jalan lewat pindah
    tinggal tunggu berangkat jemput antar tiba mampir makan minum tidur bangun mandi duduk berdiri
    lari main kerja belajar baca tulis bicara bilang ngomong cerita nonton tonton masak buka tutup
    mulai selesai berhenti lanjut ganti ubah tambah hapus simpan cari ketemu temu hilang ilang habis
    abis isi cek daftar pilih bantu urus atur jaga pasang lepas angkat tarik dorong potong pegang
    taruh suruh ajak ikut kasi lapor hubungi telepon telpon nelpon baik bagus buruk jelek benar
    bener betul salah besar gede kecil panjang pendek tinggi rendah jauh dekat deket lama cepat
    cepet lambat mahal murah mudah gampang susah sulit berat ringan panas dingin hangat enak manis
    pahit asin pedas pedes segar lezat mantap keren senang seneng sedih marah kesal kesel kecewa
    takut malu bingung bosan bosen capek cape lelah lapar laper kenyang haus ngantuk sakit sehat
    cantik ganteng lucu imut seru asik asyik hebat parah gila bodoh pintar jahat sabar malas males
    rajin sibuk ramai rame sepi bersih kotor penuh kosong lengkap jelas aman nyaman lancar lemot
    macet rusak gagal berhasil sukses penting biasa aneh beda mirip bahagia semangat kangen rindu
    sialan sial anjing anjir goblok bangsat kampret ampun kasihan kasian sumpah serius santai tenang
    pusing siap sip gratis resmi asli palsu wajib khusus umum langsung segera sebentar bentar
    barusan akhirnya ternyata sebenarnya sebenernya biasanya katanya kayaknya sepertinya soalnya
    pokoknya makanya harusnya seharusnya rasanya maksudnya sebelumnya selanjutnya semuanya kayak
    kaya doang mulu melulu bakal usah sempat sempet entar ntar nanya nyari nunggu ngerti mengerti
    paham percaya yakin setuju rumah kantor sekolah kampus kelas kamar toko pasar warung tempat kota
    desa daerah wilayah negara dunia alamat lokasi cabang pusat depan belakang atas bawah samping
    sebelah tengah luar kanan kiri uang duit harga biaya ongkos ongkir gaji saldo pulsa kuota paket
    barang kartu nomor nomer akun rekening tagihan tiket promo diskon bonus hadiah sinyal jaringan
    aplikasi internet layanan pelayanan pelanggan pembeli penjual pengguna kurir produk sistem
    proses data kode status transaksi transfer pembayaran pembelian pengiriman pesanan bantuan
    gangguan keluhan jawaban balasan pertanyaan informasi info kabar berita masalah solusi alasan
    maksud tujuan hasil cara contoh bukti syarat aturan jumlah bagian jenis macam bentuk ukuran
    warna nama tanggal gambar foto lagu musik buku surat tugas ujian nilai acara kegiatan kerjaan
    pekerjaan perusahaan pemerintah masyarakat rakyat bangsa agama keluarga suami istri pacar mantan
    sahabat saudara cewek cowok cewe cowo perempuan wanita laki manusia guru dokter polisi presiden
    tuhan hati kepala mata tangan kaki badan muka mulut perut rambut hidup mati nyawa jiwa mimpi
    harapan perasaan pikiran kehidupan makanan minuman nasi ayam ikan daging sayur buah telur roti
    kopi susu gula garam sambal bumbu goreng bakar rebus porsi menu mobil motor kereta pesawat kapal
    sepeda baju celana sepatu pintu meja kursi lampu listrik hujan angin udara laut gunung senin
    selasa rabu kamis jumat sabtu libur liburan pekan zaman jaman awal akhir hitam putih merah biru
    hijau kuning muda tua miskin kuat lemah luas sempit terang gelap menjadi membuat melakukan
    menggunakan mendapatkan mendapat memberikan memberi mengatakan melihat mencari menunggu membeli
    membayar mengirim menerima memiliki mempunyai membantu meminta mencoba membawa membuka menjawab
    mengambil mengganti menghubungi merasa mengalami mengapa mengenai menjaga menyerah menarik
    menang kalah mending mendingan berarti berada bekerja bermain berjalan bertanya bertemu berubah
    berbeda berlaku berkurang bertambah berharap berusaha bermasalah bersyukur terjadi terbaik
    terbaru tersebut termasuk terkait terlihat terdaftar terkirim terpotong tersedia terpaksa
    terserah terlambat telat dibantu dibalas dibales dikirim dipakai dipake dibuka dibuat dibayar
    diterima digunakan dilakukan diproses ditunggu disuruh dikasih diganti kemudian kemungkinan
    keadaan kebutuhan kesempatan keterangan ketahuan kejadian kecepatan kesalahan kelihatan keliatan
    sekalian seorang sesuatu seseorang sesuai sebuah sebab sebagian sementara sedangkan selain
    sekedar seharian semalam semalem setahun sebulan seminggu sehari penjelasan perhatian perjalanan
    pengalaman pendidikan perubahan permintaan perbaikan pemenang penipuan pendaftaran aktif normal
    stabil minimal maksimal total cocok pantas pantes rugi untung hemat boros batal tolak blokir
    ulang beneran duluan bareng barengan sendirian kemari kesini disini disana apakah apalagi adanya
    gitulah begitulah
"""
EVERYDAY_WORDS = tuple(_WORDS.split())
