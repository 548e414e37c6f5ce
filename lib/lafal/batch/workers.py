"""Worker processes that can be stopped at once, which the standard library's pools cannot."""

import gc
import multiprocessing
import pickle
import signal
import sys
from collections import deque
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from multiprocessing.connection import Connection
from queue import SimpleQueue
from typing import Any, NamedTuple

from lafal.batch.corpus import Block, Blocks
from lafal.batch.ordering import in_order
from lafal.batch.step import Piece, Step
from lafal.errors import LafalError

# A forked worker starts with the model ready, but forking is safe only on Linux.
_CONTEXT: Any = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")


# Workers tell each other of new words only within groups, or telling would cost more than it saves.
_GROUP_SIZE = 4


class _Worker(NamedTuple):
    """The parent's end of one worker."""

    connection: Connection
    unheard: deque[bytes]  # the pickled news of the others in its group
    group: list["_Worker"]


def pieces_from_workers(step: Step, blocks: Blocks, count: int) -> Iterator[Piece]:
    idle: SimpleQueue[_Worker] = SimpleQueue()
    with ExitStack() as stack:
        threads = ThreadPoolExecutor(count)
        ours = []
        workers = []
        group: list[_Worker] = []
        for _ in range(count):
            near, far = _CONTEXT.Pipe()
            ours.append(stack.enter_context(near))
            workers.append(_CONTEXT.Process(target=_serve, args=(step, far, ours), daemon=True))
            with far:
                workers[-1].start()
            group = group if len(group) < _GROUP_SIZE else []
            group.append(_Worker(near, deque(), group))
            idle.put(group[-1])
        stack.callback(threads.shutdown, cancel_futures=True)
        for worker in workers:
            stack.callback(worker.join)
            stack.callback(worker.kill)
        yield from in_order(lambda block: threads.submit(_ask, idle, block), blocks, lambda: count)


def _ask(idle: SimpleQueue[_Worker], block: Block) -> Piece:
    worker = idle.get()
    try:
        unheard = [worker.unheard.popleft() for _ in range(len(worker.unheard))]
        worker.connection.send((block, unheard))
        if news := worker.connection.recv_bytes():
            for other in worker.group:
                if other is not worker:
                    other.unheard.append(news)
        answer: Piece | Exception = worker.connection.recv()
    except (EOFError, OSError):
        raise LafalError("a worker process died, perhaps out of memory; lower --jobs") from None
    finally:
        idle.put(worker)
    if isinstance(answer, Exception):
        raise answer
    return answer


def _serve(step: Step, parent: Connection, inherited: list[Connection]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent reports it, and stops us
    for connection in inherited:  # or we would never notice the parent's death
        connection.close()
    gc.freeze()  # collecting would copy every page that is shared with the parent
    with suppress(EOFError, OSError):
        while True:
            block, unheard = parent.recv()
            try:
                for news in unheard:
                    step.hear(pickle.loads(news))
                answer: Piece | Exception = step(block)
                news = step.news()
            except Exception as error:
                answer, news = error, None
            parent.send_bytes(b"" if news is None else pickle.dumps(news))
            parent.send(answer)
