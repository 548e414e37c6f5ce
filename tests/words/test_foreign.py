"""Foreign words in the bundled Indonesian model."""

import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

import lafal
from lafal.model.training import train_model


@pytest.fixture(scope="module")
def model():
    return lafal.load("id")


def said(model, word, **options):
    (answer,) = model.pronounce([word], **options)
    return "".join(answer.phones), answer.source


@pytest.mark.parametrize(
    ("word", "phones"),
    [
        *(("download", "daunlod"), ("Google", "ɡuɡəl"), ("the", "də")),  # in our own list
        *(("Jackson", "dʒeksən"), ("shopping", "ʃopiŋ"), ("that's", "dets")),  # in CMUdict
        *(("Barcelona", "barselona"), ("Mitsubishi", "mitsubiʃi")),  # with written vowels
        *(("Thistlewick", "tisəlwik"), ("Castellucchio", "kastelukio")),  # by the English engine
        ("cloudstore", "klaudstor"),  # two words as one
        *(("didownload", "didaunlod"), ("filenya", "failɲa"), ("ngeprint", "ŋəprint")),
        *(("mengupload", "məŋaplod"), ("settingannya", "setiŋanɲa"), ("Jacksonnya", "dʒeksənɲa")),
        *(("di-update", "diapdet"), ("me-review", "mərivju"), ("file-nya", "failɲa")),
        *(("e-commerce", "ikomərs"), ("airport", "erport")),
        *(("Robinho", "robiɲo"), ("Petrovic", "petrovitʃ")),  # of a third language
    ],
)
def test_foreign_words_are_said_as_indonesians_say_them(model, word, phones):
    assert said(model, word) == (phones, "foreign")


@pytest.mark.parametrize(
    "word",
    [
        *("data", "air", "main", "Jakarta", "Australia", "Purwokerto", "Wakatobi", "Meulaboh"),
        *("Soekarno", "Abdurrahman", "Sulistyowati", "Zulkifli", "Simanjuntak", "Kediri"),
        *("gimana", "bangett", "dibeliin", "ngapain", "pake", "sampe", "terimaksih", "min"),
        *("karst", "stabilizer"),  # in CMUdict, and in the list of Indonesian roots
    ],
)
def test_indonesian_words_and_names_do_not_turn_english(model, word):
    assert said(model, word)[1] in ("lexicon", "engine")


@pytest.mark.parametrize(
    ("word", "phones"),
    [
        ("Soekarno", "sukarno"),
        ("Tjahjadi", "tʃahdʒadi"),
        ("Yudhistira", "judistira"),
        ("Rudy", "rudi"),
    ],
)
def test_older_spellings_of_names_are_read_as_todays(model, word, phones):
    assert said(model, word) == (phones, "engine")


def test_hyphenated_words_in_text_sound_as_they_do_in_lists(model):
    for word in ("e-commerce", "E-Money", "t-shirt", "me-review", "di-update", "file-nya"):
        assert model.phonemize(word).replace("-", "") == said(model, word)[0]
    assert model.phonemize("e-nya") == "e-ɲa"


def test_a_listed_name_is_no_affixed_form(model):
    assert said(model, "Kelly") == ("keli", "foreign")
    assert said(model, "dinner") == ("dinər", "foreign")


def test_confidence_falls_with_the_evidence(model):
    listed, in_cmudict, guessed = model.pronounce(["download", "Jackson", "Thistlewick"])
    assert 1 > listed.confidence > in_cmudict.confidence > guessed.confidence > 0


def test_an_engine_word_that_nearly_looks_foreign_is_less_sure(model):
    words = ["indomilk", "kalibaru"]
    nearly, plain = model.pronounce(words)
    alone = model.pronounce(words, lookup=False)
    assert (nearly.source, plain.source) == ("engine", "engine")
    assert nearly.confidence < 0.97 * alone[0].confidence
    assert plain.confidence == pytest.approx(alone[1].confidence, rel=0.01)


def test_variants_include_the_written_vowels_and_the_indonesian_reading(model):
    assert [own.phones for own in model.pronounce(["Jackson"], nbest=2)] == [
        ("dʒ", "e", "k", "s", "ə", "n"),
        ("dʒ", "a", "k", "s", "o", "n"),
    ]
    variants = ["".join(own.phones) for own in model.pronounce(["didownload"], nbest=3)]
    assert variants == ["didaunlod", "didownload"]


@pytest.mark.parametrize(
    ("word", "syllables", "phones"),
    [
        ("download", "down.load", "daʊn.lod"),
        ("Google", "goo.gle", "ɡu.ɡəl"),
        ("filenya", "file.nya", "faɪl.ɲa"),
        ("boxing", "box.ing", "bok.siŋ"),
        ("me-review", "me.re.view", "mə.ri.vju"),
        ("Soekarno", "soe.kar.no", "su.kar.no"),
        ("goog.le", "goog.le", "ɡuɡ.əl"),  # Given points stand.
        ("Soek.ar.no", "soek.ar.no", "suk.ar.no"),
    ],
)
def test_syllables_follow_the_sounds(model, word, syllables, phones):
    (answer,) = model.pronounce([word], diphthongs=True, syllable_breaks=True)
    assert (".".join(answer.syllables), "".join(answer.phones)) == (syllables, phones)


PIECES = ["di", "nge", "nya", "-", "'", "oe", "th", "ck", "x", "y", "e", "a", "share", "ough", "ll"]
WORDS = st.lists(st.sampled_from(PIECES), min_size=1, max_size=5).map("".join)


@given(st.lists(WORDS, min_size=1, max_size=6, unique=True))
def test_any_word_gets_indonesian_phones_whatever_its_batch_and_options(model, words):
    together = model.pronounce(words)
    assert together == [model.pronounce([word])[0] for word in words]
    known = set(model._pronouncer.manifest.phones)
    for answer, broken in zip(together, model.pronounce(words, syllable_breaks=True), strict=True):
        assert set(answer.phones) <= known
        assert tuple(phone for phone in broken.phones if phone != ".") == answer.phones
        variants = model.pronounce([answer.word], nbest=4)
        assert variants[0].phones == answer.phones
        assert sum(own.confidence or 0 for own in variants) <= 1.001


def test_every_stored_reading_has_indonesian_phones_for_each_letter(model):
    stored = model._pronouncer.stored
    words = stored.table("foreign/words", ["key", "readings"]).to_pydict()
    rows = [(key, own) for key, readings in zip(*words.values(), strict=True) for own in readings]
    assert all(own.count("|") + 1 == len(key) and own.strip("|") for key, own in rows)
    phones = " ".join(own for _, own in rows).replace("|", " ").split()
    assert set(phones) <= set(stored.manifest.phones)


def test_without_look_up_the_engine_answers_alone(model):
    assert said(model, "Jackson", lookup=False)[1] == "engine"
    assert said(model, "Soekarno", lookup=False)[0].startswith("so")


def test_a_users_entry_wins_also_inside_affixes(tmp_path):
    (tmp_path / "own.tsv").write_text("download\td o n l o t\n", "utf-8")
    own = lafal.load("id", lexicon=tmp_path / "own.tsv")
    assert said(own, "download") == ("donlot", "user")
    assert said(own, "didownload")[0] == "didonlot"


def test_a_users_indonesian_model_knows_no_foreign_words(indonesian_entries, tmp_path):
    trained = train_model(indonesian_entries[::8], language="id", engine="pnnr", settings={})
    trained.write(tmp_path / "own")
    own = lafal.load(tmp_path / "own")
    for word in ("Jackson", "Soekarno"):
        assert said(own, word) == said(own, word, lookup=False)


def test_explain_names_the_root_and_lists_the_readings(lafal_command):
    output = lafal_command("explain", "didownload").stdout
    assert "(source: foreign)" in output
    assert "known word download" in output
    assert "%  d i d a u n l o d\n" in output
    assert "PNNR" not in output


def test_english_is_opened_only_for_a_word_that_no_table_lists():
    script = """if True:
        import sys, lafal
        opened = []
        sys.addaudithook(lambda event, args: event == "open" and opened.append(str(args[0])))
        for text in ("Saya sudah download filenya di Purwokerto.", "Thistlewick"):
            lafal.load("id").phonemize(text)
            print(any("data/en/" in path for path in opened))
    """
    output = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert output.stdout.split() == ["False", "True"], output.stderr
