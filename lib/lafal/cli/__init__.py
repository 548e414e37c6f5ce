"""The `lafal` command. Each subcommand is the `command` of the module with its name."""

import gc
import logging
import os
import signal
import sys
from collections.abc import Sequence
from importlib import import_module
from io import TextIOWrapper
from typing import NoReturn

import click

from lafal.errors import LafalError

_COMMANDS = (
    "phonemize",
    "pronounce",
    "train",
    "evaluate",
    "explain",
    "info",
    "syllabify",
    "experiment",
    "rebuild",
    "segment",
)


class _Commands(click.Group):
    """Imports a command only when it is asked for, so that start-up stays short."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        command: click.Command = import_module(f"lafal.cli.{cmd_name}").command
        return command


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="lafal")
def _lafal() -> None:
    """Turn spelling into phonemes: Indonesian, English, Tamil, or any language with a lexicon."""


def main(arguments: Sequence[str] | None = None) -> None:
    """Run a command. A user's mistake ends in one line and a non-zero exit."""
    _prepare_process()
    _log_to_standard_error()
    try:
        with _lafal.make_context(
            "lafal", list(sys.argv[1:] if arguments is None else arguments)
        ) as context:
            _lafal.invoke(context)
        sys.stdout.flush()
    except click.exceptions.Exit as end:
        sys.exit(end.exit_code)
    except click.exceptions.NoArgsIsHelpError as error:
        error.show()
        sys.exit(error.exit_code)
    except click.ClickException as error:
        _fail(error.format_message(), error.exit_code)
    except LafalError as error:
        _fail(str(error), error.exit_code)
    except KeyboardInterrupt:
        _fail("interrupted", 128 + signal.SIGINT)
    except BrokenPipeError:
        # Python flushes standard output again at exit, and would complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(141)
    except OSError as error:
        _fail(f"{error.filename}: {error.strerror}" if error.filename else str(error), 1)


def _fail(message: str, exit_code: int) -> NoReturn:
    try:
        click.echo(f"lafal: error: {' '.join(message.splitlines())}", err=True)
    except OSError:  # The log is on a full disk, and Python's own exit would change the code.
        os._exit(exit_code)
    sys.exit(exit_code)


def _prepare_process() -> None:
    # Batches make millions of objects and hardly any cycles, so frequent collection only costs.
    gc.set_threshold(1_000_000)
    # Matrix products here are few and small; the library's threads would only spin.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if isinstance(sys.stdout, TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")


def _log_to_standard_error() -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(logging.Formatter("lafal: %(message)s"))
    logger = logging.getLogger("lafal")
    logger.handlers = [handler]
    logger.setLevel(logging.INFO)
    logger.propagate = False
