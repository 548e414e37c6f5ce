"""Worker processes that can be stopped at once, which the standard library's pools cannot."""

import gc
import multiprocessing
import signal
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from multiprocessing.connection import Connection
from queue import SimpleQueue
from typing import Any

from lafal.batch.corpus import Block, Blocks
from lafal.batch.ordering import in_order
from lafal.batch.step import Piece, Step
from lafal.errors import LafalError

# A forked worker starts with the model ready, but forking is safe only on Linux.
_CONTEXT: Any = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")


def pieces_from_workers(step: Step, blocks: Blocks, count: int) -> Iterator[Piece]:
    idle: SimpleQueue[Connection] = SimpleQueue()
    with ExitStack() as stack:
        threads = ThreadPoolExecutor(count)
        ours = []
        workers = []
        for _ in range(count):
            near, far = _CONTEXT.Pipe()
            ours.append(stack.enter_context(near))
            workers.append(_CONTEXT.Process(target=_serve, args=(step, far, ours), daemon=True))
            with far:
                workers[-1].start()
            idle.put(near)
        stack.callback(threads.shutdown, cancel_futures=True)
        for worker in workers:
            stack.callback(worker.join)
            stack.callback(worker.kill)
        yield from in_order(lambda block: threads.submit(_ask, idle, block), blocks, lambda: count)


def _ask(idle: SimpleQueue[Connection], block: Block) -> Piece:
    worker = idle.get()
    try:
        worker.send(block)
        answer: Piece | Exception = worker.recv()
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
            block = parent.recv()
            try:
                answer: Piece | Exception = step(block)
            except Exception as error:
                answer = error
            parent.send(answer)
