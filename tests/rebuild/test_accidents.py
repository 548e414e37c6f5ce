"""Kills, full disks, second runs and moving inputs, each in a real process."""

import os
import resource
import shutil
import signal
import sys
from functools import partial
from itertools import count

import pytest

from lafal.rebuild.record import Record

WRITES = ("open", "os.mkdir", "os.rename", "os.symlink", "os.remove", "os.rmdir", "os.chmod")


def before_write(number, action, only=""):
    """Act just before the process changes a file or folder for that number of times."""
    seen = count(1)

    def watch(event, details):
        is_write = event in WRITES and (event != "open" or details[2] & (os.O_WRONLY | os.O_RDWR))
        if is_write and only in str(details[0]) and next(seen) == number:
            action()

    return partial(sys.addaudithook, watch)


def before_reading(name, action):
    """Act once a file has had its checksum taken, and is about to be opened for use."""
    seen = count(1)

    def watch(event, details):
        if event == "open" and str(details[0]).endswith(name) and next(seen) == 2:
            action()

    return partial(sys.addaudithook, watch)


def test_a_kill_before_any_write_leaves_old_or_new_and_the_next_run_finishes(built, tmp_path):
    built.configure("keep = 2")
    built.write("first.tsv", "beke\tb e k a\n")
    assert built.rebuilt()
    saved = shutil.copytree(built.out, tmp_path / "saved", symlinks=True)
    built.write("first.tsv", "beke\tb e k e\n")
    answers = []
    for step in count(1):
        code, said = built.run(before_write(step, partial(signal.raise_signal, signal.SIGKILL)))
        if code == 0:
            break
        assert code == -signal.SIGKILL, said
        answers.append(built.says("beke"))
        assert dict(built.rows("dictionary.tsv"))["beke"] == " ".join(answers[-1])
        assert all(map(Record.of_whole, built.out.glob("versions/0*")))

        assert built.rebuilt() == (answers[-1] == "beka")
        assert built.says("beke") == "beke"
        assert built.versions() == ["000002", "000003"]
        assert sorted(os.listdir(built.out)) == [".lafal-rebuild", "current", "versions"]  # noqa: PTH208
        shutil.rmtree(built.out)
        shutil.copytree(saved, built.out, symlinks=True)
    assert answers == sorted(answers)
    assert set(answers) == {"beka", "beke"}


def test_a_killed_first_run_does_not_block_the_next(project):
    kill = partial(signal.raise_signal, signal.SIGKILL)
    for moment in (".lafal-rebuild", "versions", "dictionary.tsv", ".next"):
        assert project.run(before_write(1, kill, moment)).code == -signal.SIGKILL
        assert not os.path.lexists(project.current)
    assert project.rebuilt()
    assert project.versions() == ["000001"]


@pytest.mark.parametrize("moment", ["manifest.json", "changes.tsv", "versions/000002"])
@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGINT])
def test_a_polite_signal_leaves_nothing_behind(built, number, moment):
    before = built.snapshot()
    built.write("first.tsv", "beke\tb e k e\n")
    code, said = built.run(before_write(1, partial(signal.raise_signal, number), moment))
    assert code == 128 + number
    assert said.endswith(("error: terminated\n", "error: interrupted\n"))
    assert built.snapshot() == before


@pytest.mark.parametrize("largest_file", [0, 2_000, 20_000])
def test_a_full_disk_exits_with_4_and_leaves_nothing_behind(built, largest_file):
    before = built.snapshot()
    built.configure('formats = ["parquet", "jsonl"]')
    built.write(
        "texts/b.txt", " ".join(f"{'ba' * a}{'ke' * b}" for a in range(12) for b in range(12))
    )
    limit = partial(resource.setrlimit, resource.RLIMIT_FSIZE, (largest_file, largest_file))
    code, said = built.run(limit)
    assert code == 4
    assert "free some space" in said.splitlines()[-1]
    assert built.snapshot() == before
    assert built.rebuilt()


def test_a_log_on_the_full_disk_does_not_change_the_exit_code(project):
    def fill():
        os.dup2(os.open(project.folder / "log", os.O_WRONLY | os.O_CREAT), 2)
        resource.setrlimit(resource.RLIMIT_FSIZE, (0, 0))

    assert project.run(fill) == (4, "")


def test_a_second_run_exits_with_5_and_disturbs_nothing(built):
    built.write("first.tsv", "beke\tb e k e\n")
    pause = partial(signal.raise_signal, signal.SIGSTOP)
    process, reader = built.start(before_write(1, pause, "changes.tsv"))
    os.waitpid(process, os.WUNTRACED)
    try:
        before = built.snapshot()
        code, said = built.run()
        assert (code, built.snapshot(), built.says("beke")) == (5, before, "bəkə")
        assert "another rebuild" in said
    finally:
        os.kill(process, signal.SIGCONT)
    assert built.finish(process, reader).code == 0
    assert built.says("beke") == "beke"


def test_a_worker_that_outlives_a_killed_run_holds_no_lock(project):
    reader, writer = os.pipe()

    def orphan():
        if os.fork():
            signal.raise_signal(signal.SIGKILL)
        os.close(2)
        os.close(writer)
        os.read(reader, 1)
        os._exit(0)

    process, said = project.start(before_write(1, orphan, "changes.tsv"))
    os.waitpid(process, 0)
    try:
        assert project.rebuilt()
    finally:
        for descriptor in (writer, reader, said):
            os.close(descriptor)


@pytest.mark.parametrize(
    ("name", "text"), [("first.tsv", "tab\tt a b\n"), ("first.tsv", "ta"), ("texts/a.txt", "tab")]
)
def test_an_input_that_changes_in_mid_run_is_not_recorded(built, name, text):
    before = built.snapshot()
    built.write("texts/b.txt", "ketat")
    code, said = built.run(before_reading(name, partial(built.write, name, text)))
    assert code == 6
    assert f"{name} changed during the run" in said
    assert built.snapshot() == before


def test_a_change_that_is_undone_in_mid_run_is_noticed(project):
    def prepare():
        before_reading("first.tsv", partial(project.write, "first.tsv", "tab\tt a b\n"))()
        before_reading("a.txt", partial(project.write, "first.tsv", "kat\tk a t\n"))()

    assert project.run(prepare).code == 6


def test_a_file_that_joins_a_glob_in_mid_run_awaits_the_next_run(project):
    add = partial(project.write, "texts/b.txt", "ketat")
    assert project.run(before_reading("first.tsv", add)).code == 0
    assert project.rebuilt()
    assert [row[:2] for row in project.rows("changes.tsv")[1:]] == [["added", "ketat"]]
