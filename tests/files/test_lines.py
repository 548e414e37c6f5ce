import bz2
import gzip
import io
import lzma
import os
import re

import pyarrow as pa
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lafal.errors import LafalError
from lafal.files.encodings import encoding_of
from lafal.files.lines import line_blocks, opened
from lafal.limits import MAX_LINE_CHARACTERS

TEXT = "satu\n\ncafé “dua”\n"
LINES = ["satu", "", "café “dua”"]


class Trickle(io.RawIOBase):
    """A pipe that hands over a few bytes at a time."""

    def __init__(self, data, step):
        self.data, self.step = io.BytesIO(data), step

    def read(self, size=-1):
        return self.data.read(self.step)


def lines_of(data, encoding=None, step=None):
    stream = Trickle(data, step) if step else io.BytesIO(data)
    return [line for block in line_blocks(stream, "in.txt", encoding) for line in block]


def zstd(data):
    return pa.compress(data, "zstd", asbytes=True)


PACKERS = [gzip.compress, bz2.compress, lzma.compress, zstd]


@pytest.mark.parametrize("step", [None, 7])
@pytest.mark.parametrize("pack", PACKERS)
def test_compressed_parts_that_were_joined_are_all_read(pack, step):
    long = "kata\n" * 300_000
    data = pack(TEXT.encode()) + pack(b"") + pack(long.encode())
    assert lines_of(data, step=step) == LINES + long.split()
    assert lines_of(pack(b"")) == []


@pytest.mark.parametrize("pack", PACKERS)
@pytest.mark.parametrize("spoil", [lambda data: data[:-6], lambda data: b"?" + data[1:]])
def test_a_damaged_later_part_is_no_end_of_the_file(pack, spoil):
    with pytest.raises(LafalError, match=r"in.txt: the \w+ data is damaged or cut short"):
        lines_of(pack(b"satu\n") + spoil(pack(b"dua tiga empat\n")))


def plain_lines(text):
    lines = re.split("\r\n|\r|\n", text)
    return [line.lstrip("\ufeff") for line in (lines if lines[-1] else lines[:-1])]


@pytest.mark.parametrize("step", [None, 1, 3])
@pytest.mark.parametrize("pack", [bytes, gzip.compress])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "codec", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_every_way_of_saving_gives_the_same_lines(codec, end, pack, step):
    assert lines_of(pack(TEXT.replace("\n", end).encode(codec)), step=step) == LINES


@given(
    st.text(st.sampled_from("a \r\n\x0b\x0c\x85\u2028\ufefféக😀")),
    st.sampled_from(["utf-8-sig", "utf-16"]),
    st.integers(1, 9),
)
def test_lines_end_at_lf_crlf_or_cr_wherever_the_chunks_end(text, codec, step):
    assert lines_of(text.encode(codec), step=step) == plain_lines(text)


@given(st.binary(max_size=40), st.sampled_from([b"", b"\xff\xfe", b"\x1f\x8b", b"\xef\xbb\xbf"]))
def test_any_bytes_give_valid_text_or_a_one_line_error(data, start):
    try:
        "".join(lines_of(start + data)).encode()
    except LafalError as error:
        assert "in.txt" in str(error) and "\n" not in str(error)


def test_a_pipe_is_answered_line_by_line():
    reader, writer = os.pipe()
    os.set_blocking(reader, False)  # reading too far then ends the stream instead of hanging
    with os.fdopen(reader, "rb") as source, os.fdopen(writer, "wb", buffering=0) as sink:
        blocks = line_blocks(source, "pipe")
        for word in ["a", "dua"]:
            sink.write(f"{word}\n".encode())
            assert next(blocks) == [word]


def test_windows_1252_is_announced_even_after_much_ascii(caplog):
    assert lines_of(b"a\n" * 600_000 + b"caf\xe9")[-1] == "café"
    assert "line 600001: not UTF-8, so read as Windows-1252" in caplog.text


@pytest.mark.parametrize("step", [None, 2])
@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("é\nb\n".encode() + b"caf\xe9\n", "line 3: an invalid byte among UTF-8"),
        (b"a\ncaf\xe9\n" + "é\n".encode(), "line 2: an invalid byte among UTF-8"),
        (b"\xef\xbb\xbfa\ncaf\xe9\n", "line 2: not valid utf-8"),
        ("a\nb\nc".encode("utf-16")[:-1], "line 3: not valid utf-16"),
        ("a\nпривет\n".encode("cp1251"), "line 2: neither UTF-8 nor Windows-1252.*--encoding"),
        ("骸耿撤焦\n".encode("gbk"), "line 1: neither UTF-8 nor Windows-1252"),
        (bytes(5000), "binary data"),
        (b"%PDF-1.7\n", "a PDF file"),
        (b"PK\x03\x04", "xlsx.*--column"),
        (gzip.compress(b"satu\n" * 50)[:-9], "cut short"),
    ],
)
def test_doubtful_bytes_are_refused_with_their_cause(data, message, step):
    with pytest.raises(LafalError, match=f"in.txt.*{message}"):
        lines_of(data, step=step)


def test_a_named_encoding_is_used_unless_the_file_has_a_mark():
    assert lines_of("привет".encode("cp1251"), "cp1251") == ["привет"]
    assert lines_of("é".encode("utf-8-sig"), "cp1251") == ["é"]
    assert lines_of("abc".encode("utf-16-be"), "UTF16") == ["abc"]


@pytest.mark.parametrize("encoding", ["klingon", "base64", "idna"])
def test_an_unknown_encoding_is_refused(encoding):
    with pytest.raises(LafalError, match="unknown encoding"):
        lines_of(b"a", encoding)


@pytest.mark.parametrize(
    ("head", "expected"),
    [
        (b"abc", "utf-8"),
        ("aé".encode()[:-1], "utf-8"),
        (b"\xe9 ", "cp1252"),
        (b"\xfe\xff", "utf-16-be"),
    ],
)
def test_a_head_shows_its_encoding(head, expected):
    assert encoding_of(head) == expected


def test_an_endless_line_is_refused_without_reading_it_all():
    stream = io.BytesIO(b"ok\n" + b"a" * (3 * MAX_LINE_CHARACTERS))
    with pytest.raises(LafalError, match="line 2: longer than the limit"):
        list(line_blocks(stream, "in.txt"))
    assert stream.tell() < 2 * MAX_LINE_CHARACTERS
    assert len(lines_of(b"a" * MAX_LINE_CHARACTERS + b"\nb")) == 2


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(LafalError, match=r"cannot read .*gone"):
        opened(tmp_path / "gone")
