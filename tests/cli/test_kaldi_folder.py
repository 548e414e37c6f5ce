import re
from itertools import combinations

import pytest

from lafal.cli import main

WORDS = "apel\nbuku\napel\n<s>\nes krim\n😀\n[noise]\npapa\nodd\n"
OWN = "[noise]\tNSN\npapa\tp ˈa p a\nodd\to_B d\n"


@pytest.fixture
def written(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "own.tsv").write_text(OWN)

    def write(*options, words=WORDS):
        (tmp_path / "words.txt").write_text(words)
        command = "pronounce words.txt --lexicon own.tsv --format kaldi-dir -o dict"
        main([*command.split(), *options])
        return {path.name: path.read_bytes().decode() for path in (tmp_path / "dict").iterdir()}

    return write


def validate(files):
    """The rules that Kaldi holds a dictionary folder to."""
    for text in files.values():
        lines = text.split("\n")
        assert lines.pop() == "" and all(lines) and len(set(lines)) == len(lines)
        assert "\r" not in text
    rows = {name[:-4]: [line.split() for line in text.splitlines()] for name, text in files.items()}
    silent, spoken = (sum(rows[f"{kind}_phones"], []) for kind in ("silence", "nonsilence"))  # noqa: RUF017
    assert len({*silent, *spoken}) == len(silent + spoken)
    assert not any(re.search("^#|_[BEIS]$", phone) for phone in silent + spoken)
    ((optional,),) = rows["optional_silence"]
    assert optional in silent
    assert all(phones and {*phones} <= {*silent, *spoken} for _, *phones in rows["lexicon"])
    assert {"<s>", "</s>", "#0", "<eps>"}.isdisjoint(row[0] for row in rows["lexicon"])
    for one, other in (
        pair for line in rows["nonsilence_phones"] for pair in combinations(line, 2)
    ):
        assert any((one in asked) != (other in asked) for asked in rows["extra_questions"])
    if "lexiconp" in rows:
        assert [[word, *phones] for word, _, *phones in rows["lexiconp"]] == rows["lexicon"]
        assert all(0 < float(row[1]) <= 1 for row in rows["lexiconp"])
    return rows


@pytest.mark.parametrize("options", [[], ["--nbest", "2"], ["--from-text"]])
def test_the_folder_is_one_that_kaldi_accepts(written, options):
    rows = validate(written(*options))
    assert ("lexiconp" in rows) == ("--nbest" in options)
    assert ["<unk>", "SPN"] in rows["lexicon"] and ["buku", *"buku"] in rows["lexicon"]
    assert ["a", "ˈa"] in rows["nonsilence_phones"]


def test_the_unknown_word_is_not_reported_as_left_out(written, capsys):
    assert written(words="<unk>\nbuku\n")["lexicon.txt"].count("<unk>") == 1
    assert "left out" not in capsys.readouterr().err


def test_a_noise_of_the_users_is_a_silence(written):
    assert written()["silence_phones.txt"] == "SIL\nSPN\nNSN\n"


def test_only_a_dictionary_folder_is_replaced_and_only_by_a_whole_one(written, tmp_path):
    written("--nbest", "2")
    for options, words in [([], WORDS), (["--overwrite"], "es krim\n")]:
        with pytest.raises(SystemExit):
            written(*options, words=words)
    assert (tmp_path / "dict" / "lexiconp.txt").exists()
    assert "lexiconp.txt" not in written("--overwrite")
    (tmp_path / "dict" / "optional_silence.txt").unlink()
    with pytest.raises(SystemExit):
        written("--overwrite")
