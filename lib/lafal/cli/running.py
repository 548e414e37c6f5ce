"""What the commands that work on files a block at a time have in common."""

import logging
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import reduce
from typing import TYPE_CHECKING

import click

from lafal.cli import options
from lafal.files.guards import real_path

if TYPE_CHECKING:
    from lafal.batch.runner import Runner
    from lafal.text.tokens import Counts

Command = Callable[..., None]

logger = logging.getLogger(__name__)

output = click.option(
    "-o", "--output", metavar="OUT", help="The file to write; by default, standard output."
)
jobs = click.option(
    "--jobs",
    metavar="N",
    type=click.IntRange(1, 1024),
    help="Processes for a large input; by default, one a core.",
)


def _together(*decorators: Callable[[Command], Command]) -> Callable[[Command], Command]:
    return lambda command: reduce(lambda inner, outer: outer(inner), reversed(decorators), command)


word_notation = _together(
    click.option(
        "--diphthongs", is_flag=True, help="Write aɪ, aʊ, eɪ, ɔɪ for vowel pairs in one syllable."
    ),
    click.option("--syllable-breaks", is_flag=True, help="Put a . between syllables."),
    click.option("--stress", is_flag=True, help="Put ˈ before the stressed vowel."),
    click.option(
        "--symbols",
        type=click.Choice(["ipa", "espeak"]),
        default="ipa",
        help="espeak: write only symbols that voices trained on espeak-ng's output know.",
    ),
)
text_notation = _together(
    click.option("--phone-separator", metavar="TEXT", default="", help="Put this between phones."),
    click.option(
        "--word-separator", metavar="TEXT", help="Put this between words, in place of spaces."
    ),
    click.option(
        "--drop-unspoken",
        is_flag=True,
        help="Leave out what is not spoken, so that only the symbols of `lafal info` come out.",
    ),
)
speech_options = _together(
    options.user_lexicon,
    click.option(
        "--no-normalize", is_flag=True, help="Do not spell out numbers, dates and abbreviations."
    ),
    click.option(
        "--markup",
        is_flag=True,
        help="In text, read [word](/p h o n e s/) and [[phonemes]], and leave <tags>, [noise] and "
        "{breath} as written.",
    ),
    word_notation,
)
run_options = _together(options.encoding, options.overwrite, jobs, options.spark)


@contextmanager
def runner_for(job: str, spark: bool, jobs: int | None) -> Iterator["Runner"]:
    if not spark:
        from lafal.batch.runner import Runner

        yield Runner(jobs)
        return
    if jobs:
        raise click.UsageError("--jobs does not apply on Spark; use --master 'local[N]'")
    from lafal.spark.jobs.runner import spark_runner

    with spark_runner(job) as runner:
        yield runner


def inputs_of(paths: Sequence[str], model: str, lexicon: str | None) -> list[str]:
    """All that a command reads, and so must not replace."""
    return list(filter(None, [*paths, model, lexicon]))


def check_apart(option: str, path: str | None, output: str) -> None:
    """Of two outputs in one place, the later would replace the earlier."""
    if path and real_path(path).is_relative_to(real_path(output)):
        raise click.UsageError(f"{option} and -o name the same file or folder; choose another")


def report_text(counts: "Counts") -> None:
    logger.info(f"{_counted(counts.lines, 'line')}, {_summary(counts.words, counts)}")


def report_words(counts: "Counts") -> None:
    logger.info(_summary(counts.tokens, counts))


def _summary(words: int, counts: "Counts") -> str:
    from_engine, flagged = counts.engine_words, counts.flagged
    return f"{_counted(words, 'word')}, {from_engine:,} from the engine, {flagged:,} flagged"


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"
