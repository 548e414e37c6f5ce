import json
import os
import shutil
from random import Random

import pytest

import lafal
from lafal.lexicon.reading import read_lexicon
from lafal.lexicon.writing import DICTIONARY_FORMATS
from lafal.rebuild.dictionary import FILE_NAMES


def test_a_user_builds_once_and_speaks_from_current(project, lafal_command):
    first, second = (lafal_command("rebuild", project.folder / "conf.toml") for _ in range(2))
    assert (first.returncode, second.returncode) == (0, 0)
    assert "rebuilt; current is now version 000001: 38 added" in first.stderr
    assert second.stderr == "lafal: nothing changed; current is still version 000001\n"
    assert lafal_command("phonemize", "-m", project.current, stdin="Beke!").stdout == "bəkə!\n"


def test_the_first_lexicon_wins_a_word_outright_and_keeps_its_variants(project):
    project.write("first.tsv", "BEKE\tb e k e\nBEKE\tb e k a\n")
    assert project.rebuilt()
    rows = project.rows("dictionary.tsv")
    assert [row for row in rows if row[0].lower() == "beke"] == [
        ["BEKE", "b e k e"],
        ["BEKE", "b e k a"],
    ]
    assert [row for row in rows if row[0] == "bakat"] == [["bakat", "b a k a t"]]
    assert project.says("beke") == "beke"


def test_stress_is_kept_on_request_and_is_no_error_in_the_check(project):
    rows = (line.split("\t") for line in (project.folder / "base.tsv").read_text().splitlines())
    project.write(
        "base.tsv", "".join(f"{word}\t/ˈ{phones.replace(' ', '')}/\n" for word, phones in rows)
    )
    assert "its stress is dropped" in project.run().said
    project.configure("keep_stress = true")
    assert project.rebuilt()
    assert project.says("beke") == "bəkə"
    assert lafal.load(project.current).phonemize("beke", stress=True) == "bˈəkə"


def test_marked_sentences_are_learned_and_a_change_to_them_rebuilds(project):
    project.configure('homographs = "marked.txt"')
    project.write("first.tsv", "beke\tb e k e\nbeke\tb e k a\n")
    for first, second in (("beke", "beka"), ("beka", "beke")):
        project.write("marked.txt", f"kata [beke](/{first}/)\nbata [beke](/{second}/)\n")
        assert project.rebuilt()
        spoken = lafal.load(project.current).phonemize(["kata beke", "bata beke"])
        assert spoken == [f"kata {first}", f"bata {second}"]


def test_every_format_holds_the_same_words(project):
    project.configure(f"formats = {list(DICTIONARY_FORMATS)}")
    project.write("first.tsv", "beke\tb e k e\nbeke\tb e k a\n")
    assert project.rebuilt()
    for format in set(DICTIONARY_FORMATS) - {"pls"}:
        entries = read_lexicon(project.current / FILE_NAMES[format], format=format)
        rows = [[entry.word, " ".join(entry.phones)] for entry in entries]
        assert rows == project.rows("dictionary.tsv")
    assert (project.current / "dictionary.pls").read_text("utf-8").count("<lexeme>") == 37
    rows = [json.loads(line) for (line,) in project.rows("dictionary.jsonl")]
    used = {row["word"]: (row["count"], row["source"]) for row in rows if row["count"]}
    assert used == {"bakat": (2, "engine"), "kata": (1, "lexicon")}


def test_changes_are_listed_and_stay_text_in_a_spreadsheet(built):
    built.write("first.tsv", "beke\tb e k e\nbeke\tb ə k ə\n=tab\tt a b\n")
    assert built.rebuilt()
    assert built.rows("changes.tsv") == [
        ["change", "word", "old", "new"],
        ["added", "'=tab", "", "t a b"],
        ["removed", "kat", "k a t", ""],
        ["changed", "beke", "b ə k ə", "b e k e | b ə k ə"],
    ]
    assert built.record()["changes"] == {"added": 1, "removed": 1, "changed": 1}
    assert built.record()["previous"] == "000001"


def test_times_names_comments_and_a_move_are_no_change(built):
    before = built.snapshot()
    os.utime(built.folder / "base.tsv", (1, 1))
    (built.folder / "texts/a.txt").rename(built.folder / "texts/b.txt")
    built.configure("# a remark\nkeep = 5", "held_out = 25.0\nmax_per = 20.0")
    assert not built.rebuilt()
    assert built.snapshot() == before
    built.folder = built.folder.rename(built.folder.with_name("moved"))
    assert not built.rebuilt()


@pytest.mark.parametrize(
    ("name", "old", "new", "part"),
    [
        ("first.tsv", "k a t", "k e t", "lexicons"),
        ("texts/a.txt", "kata", "taka", "corpora"),
        ("conf.toml", '"first.tsv", "base.tsv"', '"base.tsv", "first.tsv"', "lexicons"),
        ("conf.toml", '"first.tsv"', '{path = "first.tsv", encoding = "latin-1"}', "lexicons"),
        ("conf.toml", "[check]", "settings.k = 2\n[check]", "settings"),
        ("conf.toml", "[check]", 'formats = "mfa"\n[check]', "settings"),
        ("conf.toml", "max_per = 20", "max_per = 19", "settings"),
        ("out/current/version.json", '"lafal": "', '"lafal": "0.', "lafal"),
    ],
)
def test_any_change_of_content_counts_even_at_the_same_time(built, name, old, new, part):
    status = (built.folder / name).stat()
    built.edit(name, old, new)
    os.utime(built.folder / name, ns=(status.st_atime_ns, status.st_mtime_ns))
    assert f"rebuilding: {part} changed" in built.run().said
    assert built.current.resolve().name == "000002"
    assert not built.rebuilt()


def test_a_glob_that_gains_a_file_is_a_change(built):
    built.write("texts/b.txt", "ketat\n")
    assert built.rebuilt()
    assert built.rows("changes.tsv")[1:] == [["added", "ketat", "", "k ə t a t"]]


def test_each_input_is_read_by_its_own_keys(project):
    project.write("said.csv", "id,said\nbat,ketat\n")
    project.write("first.tsv", "kat\tket\n")
    project.edit("conf.toml", '"first.tsv"', '{path = "first.tsv", input_format = "ipa-dict"}')
    project.edit("conf.toml", '"texts/*.txt"', '"texts", {path = "said.csv"}')
    assert "the key column" in project.run().said
    project.edit("conf.toml", '"said.csv"', '"said.csv", column = "said"')
    assert project.rebuilt()
    words = dict(project.rows("dictionary.tsv"))
    assert words["kat"] == "k e t"
    assert {"ketat", "bakat", "bat"} & words.keys() == {"ketat", "bakat"}


def test_the_reference_is_unseen_when_measured_but_learned_when_published(built):
    # No other word has an `i`, so only a model that saw these could get them right.
    odd = "bebebe\tb i b i b i\nbebeke\tb i b i k i\n"
    built.write("first.tsv", odd)
    built.write(
        "reference.tsv", odd.upper().replace("I", "i").replace("B ", "b ").replace("K ", "k ")
    )
    built.configure(check='reference = "reference.tsv"\nmax_per = 50')
    assert built.rebuilt()
    assert built.record()["scores"] == {"words": 2, "per": 50, "wer": 100}
    assert "i" in lafal.load(built.current).pronounce("bebebe", lookup=False)[0].phones
    built.write("reference.tsv", "tab\tt a b\n")
    assert "rebuilding: reference changed" in built.run().said
    assert built.record()["scores"] == {"words": 1, "per": 0, "wer": 0}


def test_held_out_words_are_unseen_and_do_not_depend_on_order(built):
    words = built.record()["scores"]["words"]
    assert 0 < words < 18
    assert lafal.load(built.current).info()["entries"] == 37
    rows = (built.folder / "base.tsv").read_text("utf-8").splitlines()
    # Each word ends in random phones, which no model can guess.
    endings = (" ".join(Random(row).choices("pqrs", k=5)) for row in rows)
    rows = [f"{row} {ending}\n" for row, ending in zip(rows, endings, strict=True)]
    built.write("base.tsv", "".join(reversed(rows)))
    built.write("first.tsv", "kat\tk a t p s q q r\n")
    built.configure(check="max_wer = 100\nheld_out = 25")
    assert built.rebuilt()
    assert (built.record()["scores"]["words"], built.record()["scores"]["wer"]) == (words, 100)


@pytest.mark.parametrize("limits", ["max_per = 10\nmax_wer = 100", "max_per = 90\nmax_wer = 50"])
def test_a_failed_check_publishes_nothing_and_fails_again(built, limits):
    before = built.snapshot()
    built.write("reference.tsv", "tab\tt ə b\n")
    built.configure(check=f'reference = "reference.tsv"\n{limits}')
    for code, said in (built.run(), built.run()):
        assert (code, said.count("is above max_")) == (3, 1)
    assert built.snapshot() == before


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("base.tsv", "b a b a", "", "base.tsv, line 1"),
        ("conf.toml", "first.tsv", "frist.tsv", "frist.tsv: no such file"),
        ("conf.toml", "first.tsv", "out/current/dictionary.tsv", "is inside the output"),
        ("conf.toml", "first.tsv", "/dev/null", "a pipe, a device"),
        ("conf.toml", "held_out = 25", 'reference = "*.tsv"', "no word to train on"),
        ("conf.toml", ', "base.tsv"', "", "too small to hold words out"),
        ("conf.toml", "texts/*.txt", "hdfs:///texts", "add --spark"),
        ("texts/a.txt", "Bakat kata, bakat.", "கொடி", "in the lexicons' script"),
    ],
)
def test_bad_input_exits_with_1_and_publishes_nothing(built, name, old, new, message):
    before = built.snapshot()
    built.edit(name, old, new)
    code, said = built.run()
    assert code == 1
    assert message in said.splitlines()[-1]
    assert built.snapshot() == before


@pytest.mark.parametrize("name", ["dictionary.tsv", "lexicon.parquet", "version.json", ""])
@pytest.mark.parametrize("damage", ["cut", "deleted"])
def test_a_damaged_version_is_rebuilt(built, name, damage):
    rows = built.rows("dictionary.tsv")
    if name and damage == "cut":
        os.truncate(built.current / name, 40)
    elif name or damage == "cut":
        (built.current / name).unlink()
    else:
        shutil.rmtree(built.current.resolve())
    assert built.rebuilt()
    assert built.current.resolve().name == "000002"
    assert (built.rows("dictionary.tsv"), built.says("beke")) == (rows, "bəkə")


def test_a_newer_record_is_refused_by_name(built):
    built.edit("out/current/version.json", '"format_version": 1', '"format_version": 2')
    code, said = built.run()
    assert code == 1
    assert "version.json has format version 2" in said
