"""What the bundled Indonesian model says, by kind of word."""

import re
from pathlib import Path
from string import ascii_lowercase

import pytest

import lafal
from lafal.model.bundled import stored_model
from lafal.model.marked_sentences import read_marked

SCRIPTS = Path(__file__).parents[2] / "scripts" / "bundled_model"


@pytest.fixture(scope="module")
def model():
    return lafal.load()


def said(model, words, source):
    rows = model.pronounce(list(words))
    assert {row.word: row.source for row in rows} == dict.fromkeys(words, source)
    return {row.word: "".join(row.phones) for row in rows}


def pairs(text):
    return dict(pair.split("=") for pair in text.split())


KNOWN = {
    "k in European loans": "teknik=teknik aktif=aktif produk=produk efek=efek dokter=doktər",
    "k in Sanskrit and Arabic loans": "bukti=bukti saksi=saksi waktu=waktu maksud=maksud",
    "k before a consonant": "klasik=klasik skripsi=skripsi iklan=iklan demokrasi=demokrasi",
    "ʔ in native words": "bapak=bapaʔ tidak=tidaʔ cantik=tʃantiʔ selidik=səlidiʔ goblok=ɡobloʔ",
    "ʔ inside a root": "rakyat=raʔjat nikmat=niʔmat makmur=maʔmur bakso=baʔso",
    "k in affixed forms": "pemusik=pəmusik mengecek=məŋətʃek mengaktifkan=məŋaktifkan",
    "ʔ in affixed forms": "menunjukkan=mənundʒuʔkan tindakan=tindakan memiliki=məmiliki",
    "e that the lists have wrong": "kena=kəna tekan=təkan telan=təlan eropa=eropa pening=pəniŋ",
    "forms of corrected roots": "serangan=səraŋan perdebatan=pərdəbatan berlabel=bərlabəl",
    "forms that only look derived": "memangku=məmaŋku terendah=tərəndah memesan=məməsan",
    "colloquial": "gue=ɡue banget=baŋət emang=emaŋ deh=deh bener=bənər ngerti=ŋərti nggak=ŋɡaʔ",
    "names": "brebes=brəbəs hendra=hendra korea=korea purwokerto=purwokərto malaysia=malesia",
    "acronyms": "pemkab=pemkab kemenkes=kəmenkes polsek=polsek",
    "abbreviations": "dpr=depeer tni=teeni yg=jaŋ dr=doktər km=kilometər dll=danlainlain",
    "not said as spelled": "bank=baŋ mie=mi sholat=solat psikotes=sikotes",
}
DISPUTED = ["delegasi", "delegasinya", "mendelegasikan"]
UNDISPUTED = ["dengan", "mereka", "karena", "rumah", "tidak", "waktu"]
UNSEEN = {
    "k in loans": "hidrostatik=hidrostatik piktograf=piktoɡraf fraktalisasi=fraktalisasi",
    "ʔ in native shapes": "gurubak=ɡurubaʔ kalumpuk=kalumpuʔ jumbuk=dʒumbuʔ",
    "forms of known roots": "produknya=produkɲa dikontakkan=dikontakkan ombaknya=ombaʔɲa",
}


@pytest.mark.parametrize("kind", KNOWN)
def test_known_words(model, kind):
    expected = pairs(KNOWN[kind])
    assert said(model, expected, "lexicon") == expected


@pytest.mark.parametrize("kind", UNSEEN)
def test_unseen_words(model, kind):
    expected = pairs(UNSEEN[kind])
    assert said(model, expected, "engine") == expected


def test_the_commonest_reading_comes_first(model):
    for word, commonest in pairs("apel=apəl teras=teras mental=mental serang=səraŋ").items():
        first, second = model.pronounce(word, nbest=5)
        assert "".join(first.phones) == commonest
        assert first.confidence > second.confidence


def test_the_letters_are_the_alphabet_and_the_apostrophe():
    assert stored_model("id").manifest.letters == ["'", *ascii_lowercase]


def test_english_words_are_left_to_other_sources(model):
    rows = model.pronounce(["the", "online", "game", "love", "john", "water", "manager", "email"])
    assert "lexicon" not in {row.source for row in rows}
    assert said(model, ["data", "air", "Australia"], "lexicon") == pairs(
        "data=data air=air Australia=australia"
    )


def test_the_model_is_built_from_the_review_as_it_stands(model):
    lines = (SCRIPTS / "reviewed.txt").read_text("utf-8").splitlines()
    spellings = [line.split()[0] for line in lines if not line.startswith("#")]
    unmarked = str.maketrans("éʔ", "ek")
    words = sorted({spelling.translate(unmarked) for spelling in spellings})
    built = {
        (row.word, *(phone for phone in row.phones if phone in ("e", "ə")), row.phones[-1] == "ʔ")
        for row in model.pronounce(words, nbest=5)
    }
    vowel_of = {"é": "e", "e": "ə"}
    assert built == {
        (own.translate(unmarked), *map(vowel_of.get, re.findall("[eé]", own)), own[-1] == "ʔ")
        for own in spellings
    }


def test_homographs_are_read_from_sentences_that_were_not_trained_on(model):
    sentences = read_marked(Path(__file__).with_name("unseen_homograph_sentences.txt"))
    trained_on = {sentence.text for sentence in read_marked(SCRIPTS / "homographs.txt")}
    assert trained_on.isdisjoint(sentence.text for sentence in sentences)
    wrong = [
        text
        for text, (mark,), _ in sentences
        if mark.phones.replace(" ", "") not in re.findall(r"\w+", model.phonemize(text))
    ]
    assert len(wrong) <= 0.1 * len(sentences), wrong


def test_disputed_entries_are_not_certain_and_nor_are_their_forms(model):
    confidence = {row.word: row.confidence for row in model.pronounce(DISPUTED + UNDISPUTED)}
    assert [word for word, own in confidence.items() if own < 1] == DISPUTED
