import pytest

from lafal.errors import LafalError
from lafal.speech.labels import paired, read_starts, read_transcripts


@pytest.mark.parametrize(
    ("name", "text", "encoding"),
    [
        ("a.tsv", "file\tstart\tend\nx/é.wav\t0.5\t1\nx/é.wav\t0.25\t0.5\n", "utf-8"),
        ("a.csv", "Start;File\r\n0,25;x\\é.wav\r\n\r\n 0,5 ; x\\é.wav", "cp1252"),
        ("a.txt", "My labels\n\nfile\tstart\n./x/e\u0301.wav\t.25\n./x/é.wav\t5e-1\n", "utf-16"),
    ],
)
def test_labels_as_people_save_them(tmp_path, name, text, encoding):
    (tmp_path / name).write_bytes(text.encode(encoding))
    assert read_starts(tmp_path / name) == {"x/é.wav": [0.25, 0.5]}


@pytest.mark.parametrize(
    ("read", "text", "message"),
    [
        (read_starts, "a.wav\t0.5\n", "header that has file and start"),
        (read_starts, "", "header that has file and start"),
        (read_starts, "file\tstart\na.wav\t0:01\n", "line 2: the start '0:01'"),
        (read_starts, "file\tstart\na.wav\tnan\n", "line 2: the start 'nan'"),
        (read_starts, "file\tstart\na.wav\t-1\n", "line 2: the start '-1'"),
        (read_starts, "file\tstart\na.wav\t1\n\t2\n", "line 3: no file"),
        (read_transcripts, "file\ttext\na\tsatu\na\tdua\n", "line 3: a second transcript"),
    ],
)
def test_a_bad_table_is_refused_by_line(tmp_path, read, text, message):
    (tmp_path / "t.tsv").write_text(text)
    with pytest.raises(LafalError, match=message):
        read(tmp_path / "t.tsv")


def test_a_recording_is_named_by_the_end_of_its_path():
    table = {"a.wav": 1, "y/a.wav": 2, "b": 3, "z/c.wav": 4}
    paths = ["/data/x/a.wav", "/data/y/a.wav", "hdfs://cluster/b.flac", "/data/c.wav"]
    assert paired(table, paths) == [1, 2, 3, None]


def test_a_name_that_fits_two_recordings_is_refused():
    with pytest.raises(LafalError, match="name it with its folder"):
        paired({"a": 1}, ["x/a.wav", "y/a.wav"])
