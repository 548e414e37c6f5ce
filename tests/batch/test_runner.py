import os
import signal
from dataclasses import dataclass
from itertools import count, islice

import pytest

from lafal.batch.runner import Output, Runner
from lafal.batch.step import Piece, Step
from lafal.errors import LafalError
from lafal.text.tokens import Counts

pytestmark = pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")


@dataclass(frozen=True)
class Echo(Step):
    """Says which process had the block; the first of every few blocks takes longest."""

    def __call__(self, block):
        (word,) = block
        if word == "bad":
            raise LafalError("a bad word")
        if word == "fatal":
            os.kill(os.getpid(), signal.SIGKILL)
        sum(range(200_000 if int(word) % 3 == 0 else 0))
        return Piece(f"{word} {os.getpid()}\n".encode(), Counts(lines=1))


def numbered(stop):
    return [[str(number)] for number in range(stop)]


def echoed(jobs, blocks):
    rows = [piece.data.split() for piece in Runner(jobs).pieces(Echo(), blocks)]
    return [int(word) for word, _ in rows], {int(process) for _, process in rows}


def test_workers_keep_the_order():
    words, processes = echoed(2, numbered(40))
    assert words == list(range(40))
    assert len(processes - {os.getpid()}) == 2


@pytest.mark.parametrize(
    ("jobs", "blocks"),
    [(1, numbered(9)), (2, numbered(2)), (2, [["0"], None, ["1"], None, ["2"], None, ["3"]])],
)
def test_small_or_slow_input_starts_no_worker(jobs, blocks):
    assert echoed(jobs, blocks)[1] == {os.getpid()}


@pytest.mark.parametrize("jobs", [1, 2])
def test_input_is_read_only_a_little_ahead_and_workers_end_with_the_run(jobs):
    numbers = count()
    pieces = Runner(jobs).pieces(Echo(), ([str(number)] for number in numbers))
    processes = {int(piece.data.split()[1]) for piece in islice(pieces, 20)}
    pieces.close()
    assert next(numbers) < 30
    for worker in processes - {os.getpid()}:
        with pytest.raises(ProcessLookupError):
            os.kill(worker, 0)


def test_a_pause_releases_everything_before_it():
    seen = []

    def blocks():
        yield from numbered(9)
        yield None
        assert len(seen) == 9
        yield ["9"]

    for piece in Runner(2).pieces(Echo(), blocks()):
        seen.append(piece)
    assert len(seen) == 10


@pytest.mark.parametrize(("word", "message"), [("bad", "^a bad word$"), ("fatal", "--jobs")])
def test_a_failed_worker_gives_one_line_and_no_output(tmp_path, word, message):
    runner = Runner(2)
    pieces = runner.pieces(Echo(), [*numbered(9), [word], *numbered(9)])
    with pytest.raises(LafalError, match=message):
        runner.write(Echo(), pieces, Output(tmp_path / "out"))
    assert not list(tmp_path.iterdir())


@dataclass(frozen=True)
class Gossip(Step):
    """Gives the words that its process has heard of from others."""

    memory = {"last": None, "heard": []}  # noqa: RUF012 (each forked worker has its own)

    def __call__(self, block):
        self.memory["last"] = block[0]
        return Piece((block[0], os.getpid(), list(self.memory["heard"])), Counts())

    def news(self):
        return self.memory["last"]

    def hear(self, news):
        self.memory["heard"].append(news)


def test_workers_hear_each_others_news_once_and_never_their_own():
    rows = [piece.data for piece in Runner(2).pieces(Gossip(), numbered(40))]
    reader_of = {word: process for word, process, _ in rows}
    for _, process, heard in rows:
        assert len(set(heard)) == len(heard)
        assert process not in map(reader_of.get, heard)
    assert any(heard for *_, heard in rows)
