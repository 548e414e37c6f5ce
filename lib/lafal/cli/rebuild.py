"""`lafal rebuild`."""

import os
import signal
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, NoReturn

import click

from lafal.cli import options, running
from lafal.errors import LafalError
from lafal.files.output import NO_ROOM
from lafal.files.paths import is_uri
from lafal.rebuild.failures import DISK_FULL

if TYPE_CHECKING:
    from lafal.rebuild.store import Store

# Readers name options as the cure. Here the file has keys in their place.
_CURES = {
    "--input-format": "the key input_format",
    "--encoding": "the key encoding",
    "--column": "the key column",
    " (id, en or ta)": "",
    "choose another with -m": "check that it is in the lexicons' script",
}


@click.command(short_help="Rebuild a model and its dictionary, if sources changed.")
@click.argument("conf", type=click.Path())
@running.jobs
@options.spark
def command(conf: str, jobs: int | None, spark: bool) -> None:
    """Rebuild a model and its dictionary, if their sources changed.

    CONF is a TOML file that names lexicons, corpora, accuracy limits and an output folder, in which
    `current` links to the version in use. docs/rebuild.md lists the keys; the least is:

    \b
        lexicons = ["lexicon.tsv"]
        output = "published"
        check.max_per = 1.5

    Exits with 0 when rebuilt or unchanged, 1 for bad input, 3 for a failed check, 4 for a full
    disk, 5 if another run is at work, and 6 if an input changed during the run.
    """
    from lafal.rebuild.config import read_config
    from lafal.rebuild.job import rebuild
    from lafal.rebuild.store import locked_store

    if is_uri(conf):
        raise LafalError(
            f"{conf} is a URI; a rebuild's own file and output must be local or mounted"
        )
    config = read_config(Path(conf))
    with _reported(config.output), ExitStack() as stack:
        runner = stack.enter_context(running.runner_for("rebuild", spark, jobs))
        store = stack.enter_context(locked_store(config.output))
        stack.enter_context(_tidied_on_termination(store))
        rebuild(config, store, runner)


@contextmanager
def _reported(output: Path) -> Iterator[None]:
    try:
        yield
    except (LafalError, OSError) as error:
        message = str(error)
        # By its text, because Spark and Arrow pass on no error number.
        if cause := next((text for text in map(os.strerror, NO_ROOM) if text in message), None):
            _exit_now(f"{cause}; free some space for {output} and temporary files", DISK_FULL)
        if not isinstance(error, LafalError):
            raise
        for option, key in _CURES.items():
            message = message.replace(option, key)
        raise type(error)(message) from None


@contextmanager
def _tidied_on_termination(store: "Store") -> Iterator[None]:
    """The handler does not raise: an exception is lost if it meets a callback from native code."""
    process = os.getpid()

    def end(*_: object) -> NoReturn:
        if os.getpid() != process:  # a forked worker
            os._exit(1)
        with suppress(OSError):
            store.clear_leftovers()
        _exit_now("terminated", 128 + signal.SIGTERM)

    before = signal.signal(signal.SIGTERM, end)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)


def _exit_now(message: str, exit_code: int) -> NoReturn:
    """Python's own exit would change the code if the log, too, is on a full disk."""
    with suppress(OSError):
        os.write(2, os.fsencode(f"lafal: error: {message}\n"))
    os._exit(exit_code)
