import pytest

import lafal

LEXICON = [("apel", "a p e l"), ("apel", "a p ə l"), ("kata", "k a t a"), ("ini", "i n i")]
LEXICON += [
    (word, " ".join(word)) for word in ("makan", "merah", "pagi", "upacara", "hadir", "buah")
]
FRUIT, PARADE = "[apel](/a p ə l/)", "[apel](/apel/)"
SENTENCES = [
    *(f"{a} {FRUIT} {b}" for a in ("makan", "Buah", "ini buah") for b in ("merah", "ini", "")),
    *(f"{a} {PARADE} {b}" for a in ("hadir", "Upacara") for b in ("pagi", "pagi ini", "")),
]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("homographs") / "model"
    lafal.train(LEXICON, engine="pnnr", homographs=SENTENCES).save(folder)
    return folder


def test_the_sentence_chooses_and_without_one_the_commonest_reading_wins(folder):
    model = lafal.load(folder)
    lines = ["kata apel pagi", "makan (APEL) merah, upacara apel pagi", "Apel!", "hadir", "apel"]
    assert model.phonemize(lines) == [
        "kata apel pagi",
        "makan (apəl) merah, upacara apel pagi",
        "apəl!",
        "hadir",
        "apəl",
    ]
    assert model.phonemize(lines) == list(map(model.phonemize, lines))
    assert [row.phones[2] for row in model.pronounce("apel", nbest=2)] == ["ə", "e"]


def test_confidence_follows_the_evidence(folder):
    lines = ["upacara apel pagi", "upacara apel merah", "apel"]
    words = [w for own in lafal.load(folder).tokens(lines) for t in own for w in t.words]
    clear, mixed, alone = (word for word in words if word.word == "apel")
    assert 1 > clear.confidence > 0.9 > max(mixed.confidence, alone.confidence)
    assert {clear.source, alone.source} == {"lexicon"}


def test_a_users_entry_and_an_inline_one_win(folder):
    assert lafal.load(folder, lexicon={"apel": "x"}).phonemize("hadir apel pagi") == "hadir x pagi"
    assert lafal.load(folder).phonemize(f"hadir {FRUIT} pagi", markup=True) == "hadir apəl pagi"


def test_the_lexicons_own_probabilities_set_the_commonest_reading(tmp_path):
    rows = ["word\tphones\tprobability", "apel\ta p e l\t0.9", "apel\ta p ə l\t0.1"]
    (tmp_path / "lexicon.tsv").write_text("\n".join(rows))
    model = lafal.train(tmp_path / "lexicon.tsv", engine="pnnr", homographs=SENTENCES)
    assert model.phonemize(["apel", "lalap apel lalap"]) == ["apel", "lalap apel lalap"]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("makan [apel](/a p i l/)", "line 2: apel is marked /a p i l/, but the lexicon has only"),
        ("makan [pir](/p i r/)", "line 2: pir .* no entry"),
        ("makan [apel](a p e l)", "line 2: no word is marked"),
    ],
)
def test_a_bad_sentence_is_refused_with_its_line(tmp_path, line, cause):
    (tmp_path / "marked.txt").write_text(f"{SENTENCES[0]}\n{line}\n")
    with pytest.raises(lafal.LafalError, match=f"marked.txt, {cause}"):
        lafal.train(LEXICON, engine="pnnr", homographs=tmp_path / "marked.txt")


def test_the_commands_learn_and_review_homographs(lafal_command, tmp_path):
    (tmp_path / "lexicon.tsv").write_text("".join(f"{word}\t{own}\n" for word, own in LEXICON))
    (tmp_path / "marked.txt").write_text("\n".join(SENTENCES))
    lafal_command("train", "lexicon.tsv", "--engine=pnnr", "--homographs=marked.txt", "-o", "model")
    assert lafal_command("phonemize", "-m", "model", stdin="apel pagi").stdout == "apel pagi\n"
    lafal_command("pronounce", "-m", "model", "--from-text", "--review", "r.tsv", stdin="kata apel")
    assert [row.split("\t")[0] for row in (tmp_path / "r.tsv").open()] == ["word", "apel"]
