from pathlib import Path

import pytest

from lafal.errors import LafalError
from lafal.files.paths import expand


@pytest.fixture(autouse=True)
def tree(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ["b.txt", "a [1].txt", "sub/c.txt", "_SUCCESS", ".a.crc", "_temporary/d.txt"]:
        path = Path("my data", name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch()
    Path("empty").mkdir()


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        (["my data"], ["a [1].txt", "b.txt", "c.txt"]),
        (["my data/*"], ["a [1].txt", "b.txt", "c.txt"]),
        (["my data/**"], ["a [1].txt", "b.txt", "c.txt"]),
        (["my data/**/*.txt"], ["a [1].txt", "b.txt", "c.txt"]),
        (["my data/*.txt"], ["a [1].txt", "b.txt"]),
        (["my data/_*/*.txt"], ["d.txt"]),
        (["my data/b.txt", "-", "my data/a [1].txt"], ["b.txt", "-", "a [1].txt"]),
        (["my data/_SUCCESS"], ["_SUCCESS"]),
    ],
)
def test_paths_stand_for_files_in_order(given, expected):
    assert [path.name for path in expand(given)] == expected


def test_a_link_back_up_is_not_followed():
    Path("my data/sub/up").symlink_to("..")
    assert len(expand(["my data"])) == 3


@pytest.mark.parametrize(
    ("given", "message"),
    [("gone", "no such file"), ("*.csv", "no such file"), ("empty", "no files"), ("", "is empty")],
)
def test_a_path_that_gives_nothing_is_refused(given, message):
    with pytest.raises(LafalError, match=message):
        expand([given])


@pytest.mark.parametrize("given", ["apel", "Selamat pagi.", "Harganya Rp5.000", "Jumat (3/5)"])
def test_text_in_place_of_a_path_is_sent_to_the_pipe(given):
    with pytest.raises(LafalError, match=r"check the path, or pipe text in$"):
        expand([given])


@pytest.mark.parametrize("given", ["gone.tsv", "my data/gone.WAV", "*.csv", "/gone/lexicon"])
def test_what_is_plainly_a_path_is_not_sent_to_the_pipe(given):
    with pytest.raises(LafalError, match=r"check the path$"):
        expand([given])
