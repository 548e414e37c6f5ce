"""Output under the rules of Windows, which are imitated here."""

import errno
import fcntl
import os
import sys

import pytest

from lafal.files.output import new_file, new_folder
from lafal.files.ownership import FolderKind


@pytest.fixture(autouse=True)
def windows(monkeypatch):
    """It opens no folder, syncs only what is open for writing, and has no C library to load."""
    real_open = os.open

    def open_file(path, flags, *rest, **named):
        if sys._getframe(1).f_globals["__name__"].startswith("lafal") and os.path.isdir(path):  # noqa: PTH112
            raise PermissionError(errno.EACCES, "Permission denied", path)
        return real_open(path, flags, *rest, **named)

    def fsync(descriptor):
        if fcntl.fcntl(descriptor, fcntl.F_GETFL) & os.O_ACCMODE == os.O_RDONLY:
            raise OSError(errno.EBADF, "Bad file descriptor")

    monkeypatch.setattr("ctypes.CDLL", None)
    monkeypatch.setattr("pathlib.Path.is_mount", None)  # before Python 3.12
    monkeypatch.setattr(os, "open", open_file)
    monkeypatch.setattr(os, "fsync", fsync)
    monkeypatch.setattr(sys, "platform", "win32")


def test_files_and_folders_are_written_and_replaced(tmp_path):
    for content in (b"old", b"new"):
        with new_file(tmp_path / "file", overwrite=True) as stream:
            stream.write(content)
        with new_folder(tmp_path / "folder", FolderKind("mark", list), overwrite=True) as draft:
            (draft / "mark").write_bytes(content)
    assert (tmp_path / "file").read_bytes() == (tmp_path / "folder/mark").read_bytes() == b"new"
    assert len(list(tmp_path.iterdir())) == 2
