import errno
import gzip
import io
import os
import subprocess
import sys
from pathlib import Path

import pytest

from lafal.errors import LafalError
from lafal.files import output
from lafal.files.content import Content
from lafal.files.output import WriteError, check_output, new_file, new_folder
from lafal.files.ownership import FolderKind

KIND = FolderKind("mark", lambda files: ["mark", "old", "new", "in"] if "mark" in files else [])


@pytest.fixture(autouse=True)
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write(path, data=b"new", **options):
    with new_file(path, **{"overwrite": False, **options}) as stream:
        stream.write(data)


def fill(path, name="new", **options):
    with new_folder(path, KIND, **{"overwrite": False, **options}) as folder:
        (folder / name).touch()
        (folder / "mark").touch()


def names(folder="."):
    return sorted(path.name for path in Path(folder).iterdir())


def test_a_file_appears_only_when_whole():
    with new_file("deep/out", overwrite=False) as stream:
        stream.write(b"new")
        assert not Path("deep/out").exists()
    assert Path("deep/out").read_bytes() == b"new"
    assert names("deep") == ["out"]


@pytest.mark.parametrize("failure", [KeyboardInterrupt, FileNotFoundError])
def test_a_failure_leaves_the_old_output_and_nothing_else(failure):
    write("file", b"old")
    fill("folder", "old")
    with pytest.raises(failure), new_file("file", overwrite=True) as stream:
        stream.write(b"new")
        raise failure
    with pytest.raises(failure), new_folder("folder", KIND, overwrite=True):
        raise failure
    assert Path("file").read_bytes() == b"old"
    assert (names(), names("folder")) == (["file", "folder"], ["mark", "old"])


def test_replacing_needs_asking_and_keeps_links_and_permissions():
    write("out", b"old")
    Path("out").chmod(0o600)
    Path("link").symlink_to("out")
    with pytest.raises(LafalError, match=r"already exists.*--overwrite"):
        write("link")
    write("link", overwrite=True)
    assert Path("link").is_symlink() and Path("out").read_bytes() == b"new"
    assert Path("out").stat().st_mode & 0o777 == 0o600


def test_output_that_appeared_meanwhile_is_kept():
    with pytest.raises(LafalError, match="already exists"), new_file("out", overwrite=False):
        Path("out").write_text("theirs")
    assert Path("out").read_text() == "theirs"


@pytest.mark.parametrize(("name", "kind"), [("a.bz2", "bzip2"), ("a.XZ", "xz"), ("a.zst", "zstd")])
def test_a_name_that_promises_compression_gets_it(name, kind):
    write(name)
    content = Content(io.BytesIO(Path(name).read_bytes()), name)
    assert (content.compression, b"".join(content.chunks())) == (kind, b"new")


def test_gz_is_gzipped_reproducibly():
    write("a.gz")
    write("b.gz")
    assert gzip.decompress(Path("a.gz").read_bytes()) == b"new"
    assert Path("a.gz").read_bytes() == Path("b.gz").read_bytes()


@pytest.mark.parametrize("target", ["data/in", "soft", "hard", "data", "data/../data/in"])
@pytest.mark.parametrize("source", ["data/in", "soft", "data", "data/*"])
def test_an_input_is_never_replaced(target, source):
    fill("data", "in")
    Path("soft").symlink_to("data/in")
    Path("hard").hardlink_to("data/in")
    with pytest.raises(LafalError, match="input"):
        check_output(target, overwrite=True, inputs=[source], kind=KIND)


@pytest.mark.parametrize(("target", "source"), [("'file'", "'-'"), ("None", "'file'")])
def test_a_redirected_input_is_never_written_to(target, source):
    write("file")
    code = (
        "from lafal.files.output import check_output\n"
        f"check_output({target}, overwrite=True, inputs=[{source}])"
    )
    with Path("file").open("r+b") as file:
        run = subprocess.run(
            [sys.executable, "-c", code], stdin=file, stdout=file, stderr=subprocess.PIPE
        )
    assert b"own input" in run.stderr


@pytest.mark.parametrize("can_exchange", [True, False])
def test_a_marked_folder_is_replaced_whole(monkeypatch, can_exchange):
    if not can_exchange:
        monkeypatch.setattr(output, "_exchanged", lambda *_: False)
    fill("out", "old")
    with pytest.raises(LafalError, match="--overwrite"):
        fill("out")
    fill("out", overwrite=True)
    assert (names(), names("out")) == (["out"], ["mark", "new"])


@pytest.mark.parametrize("own", ["cat", "deep/cat", ".git/HEAD", ".cat.crc", "deep/mark"])
def test_a_folder_with_a_file_of_the_users_is_never_replaced(own):
    fill("out", "old")
    write(f"out/{own}")
    with pytest.raises(LafalError, match=f"holds {own}.*even with --overwrite"):
        fill("out", overwrite=True)
    assert Path("out", own).exists() and Path("out/old").exists()


def test_a_link_is_the_users_whatever_its_name():
    fill("out", "old")
    write("mine")
    Path("out/new").symlink_to("../mine")
    with pytest.raises(LafalError, match="holds new"):
        fill("out", overwrite=True)


def test_hadoops_checksums_go_with_their_files():
    fill("out", "old")
    write("out/.old.crc")
    fill("out", overwrite=True)
    assert (names(), names("out")) == (["out"], ["mark", "new"])


def test_another_jobs_draft_stays_until_it_is_abandoned():
    fill("out", "old")
    write(draft := "out/.lafal-0123456789ab.tmp")
    with pytest.raises(LafalError, match="draft of a job that is running"):
        fill("out", overwrite=True)
    os.utime(draft, (0, 0))
    fill("out", overwrite=True)
    assert names("out") == ["mark", "new"]


@pytest.mark.parametrize("place", ["out", "."])
def test_a_file_that_comes_during_the_job_stops_it(place, monkeypatch):
    if place == "out":
        fill("out", "old")
    with pytest.raises(LafalError), new_folder(place, KIND, overwrite=True) as draft:
        (draft / "mine").write_text("ours")
        Path(place, "mine").write_text("theirs")
    assert Path(place, "mine").read_text() == "theirs"


@pytest.mark.parametrize("can_exchange", [True, False])
def test_a_file_that_comes_at_the_last_moment_is_kept(monkeypatch, caplog, can_exchange):
    exchanged = output._exchanged

    def late(first, second):
        write("out/mine")
        return can_exchange and exchanged(first, second)

    fill("out", "old")
    monkeypatch.setattr(output, "_exchanged", late)
    fill("out", overwrite=True)
    (kept,) = Path().glob(".lafal-*.old")
    assert names(kept) == ["mine"] and kept.name in caplog.text


@pytest.mark.parametrize(
    ("path", "message"),
    [("", "empty"), ("-", "cannot go to -"), ("s3a://bucket/a", "URI"), ("mine", "holds cat")],
)
def test_a_folder_is_refused_before_any_work(path, message):
    write("mine/cat")
    with pytest.raises(LafalError, match=message), new_folder(path, KIND, overwrite=True):
        pytest.fail("the work began")


def test_a_folder_that_appeared_meanwhile_is_kept():
    with pytest.raises(LafalError, match="--overwrite"), new_folder("out", KIND, overwrite=False):
        fill("out", "old")
    assert names("out") == ["mark", "old"]


def test_the_old_folder_comes_back_if_the_new_one_cannot_take_its_place(monkeypatch):
    fill("out", "old")
    rename = Path.rename

    def refused_for_the_draft(path, target):
        if path.suffix == ".tmp" and Path(target).name == "out":
            raise PermissionError(errno.EACCES, "Permission denied", str(path))
        return rename(path, target)

    monkeypatch.setattr(output, "_exchanged", lambda *_: False)
    monkeypatch.setattr(Path, "rename", refused_for_the_draft)
    with pytest.raises(WriteError, match="cannot write out: Permission"):
        fill("out", overwrite=True)
    assert (names(), names("out")) == (["out"], ["mark", "old"])


def test_a_replaced_folder_keeps_its_permissions():
    fill("out", "old")
    Path("out").chmod(0o700)
    fill("out", overwrite=True, inputs=["-"])
    assert Path("out").stat().st_mode & 0o777 == 0o700


@pytest.mark.parametrize("spelling", [None, "-", "/dev/fd/{}"])
def test_no_stream_appends_to_an_input(monkeypatch, spelling):
    write("file", b"old")
    with Path("file").open("a") as stream, pytest.raises(LafalError, match="own input"):
        monkeypatch.setattr(sys, "stdout", stream)
        write(spelling and spelling.format(stream.fileno()), inputs=["file"])


def test_a_device_may_be_both_read_and_written():
    write(os.devnull, inputs=[os.devnull])
    assert Path(os.devnull).is_char_device()


def test_a_failed_sync_publishes_nothing(monkeypatch):
    def fails(descriptor):
        raise OSError(errno.EIO, "Input/output error")

    monkeypatch.setattr(os, "fsync", fails)
    with pytest.raises(OSError, match="Input/output"):
        write("out")
    assert names() == []


def test_the_working_folder_is_never_swapped_away(monkeypatch):
    fill("out", "old")
    Path("out/empty").mkdir()
    monkeypatch.chdir("out/empty")
    with pytest.raises(LafalError, match="working folder"):
        fill("..", overwrite=True)


@pytest.mark.parametrize("spelling", ["missing/../file", "file/../file", "link/../../file"])
def test_no_spelling_gets_past_the_checks(spelling):
    write("file", b"old")
    Path("a/b").mkdir(parents=True)
    Path("link").symlink_to("a/b")
    with pytest.raises(LafalError, match="--overwrite"):
        write(spelling)
    with pytest.raises(LafalError, match="own input"):
        write(spelling, overwrite=True, inputs=["file"])


def test_an_empty_folder_is_filled_even_if_it_is_the_working_folder(monkeypatch):
    Path("first").mkdir()
    Path("second").mkdir()
    fill("first")
    assert names("first") == ["mark", "new"]
    monkeypatch.chdir("second")
    fill(".")
    assert names() == ["mark", "new"]


def test_files_and_folders_do_not_take_each_others_place():
    write("file")
    fill("folder")
    with pytest.raises(LafalError, match="not a folder"):
        fill("file", overwrite=True)
    with pytest.raises(LafalError, match="name a file"):
        write("folder", overwrite=True)
    with pytest.raises(LafalError, match="cannot write"):
        write("file/below")


@pytest.mark.parametrize("path", [None, "-", "/dev/stdout"])
def test_standard_output_needs_no_asking(path, capfdbinary):
    write(path)
    assert capfdbinary.readouterr().out == b"new"


def test_a_named_pipe_is_written_through():
    os.mkfifo("pipe")
    with os.fdopen(os.open("pipe", os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        write("pipe")
        assert reader.read() == b"new"


def test_a_full_disk_is_one_line_and_can_be_told_apart():
    with (
        pytest.raises(WriteError, match=r"^cannot write out: No space.*free some space$") as caught,
        new_file("out", overwrite=False),
    ):
        raise OSError(errno.ENOSPC, "No space left on device")
    assert caught.value.errno == errno.ENOSPC
    assert names() == []
