"""`lafal experiment`."""

import logging
from contextlib import ExitStack
from pathlib import Path

import click

from lafal.cli import options, running
from lafal.languages import LANGUAGE_NAMES


@click.command(short_help="Cross-validate engines and settings, with a report.")
@click.argument("conf", type=click.Path(dir_okay=False, path_type=Path))
@click.option("-o", "--output", metavar="DIR", required=True, help="The folder for the results.")
@click.option("--lexicon", metavar="FILE", help="The lexicon to study, in place of CONF's.")
@click.option(
    "--language", type=click.Choice(LANGUAGE_NAMES), help="The lexicon's, in place of CONF's."
)
@options.lexicon_format
@options.encoding
@options.overwrite
@running.jobs
@options.spark
def command(
    conf: Path,
    output: str,
    lexicon: str | None,
    language: str | None,
    input_format: str | None,
    encoding: str | None,
    overwrite: bool,
    jobs: int | None,
    spark: bool,
) -> None:
    """Cross-validate the methods of a TOML file, such as conf/quick.toml.

    DIR gets scores and predictions as Parquet, and report.html. The same command resumes an
    interrupted run; --overwrite starts afresh. docs/experiments.md lists the keys; the least is:

    \b
        [[method]]
        engine = "pnnr"
        grid.k = [1, 3, 5]
    """
    from lafal.analysis.report import write_report
    from lafal.evaluation.config import read_config
    from lafal.evaluation.experiment import Experiment, in_processes, read_entries

    config = read_config(conf)
    config = config._replace(
        lexicon=config.lexicon if lexicon is None else lexicon,
        language=language or config.language,
    )
    entries = read_entries(config, input_format, encoding)
    experiment = Experiment(config, entries, output, overwrite, [conf])
    with ExitStack() as stack:
        executor = in_processes(jobs)
        if spark:
            from lafal.spark.experiment_tasks import on_spark
            from lafal.spark.session import session

            executor = on_spark(stack.enter_context(session("experiment")))
        experiment.run(executor)
    logging.getLogger(__name__).info("wrote %s", write_report(Path(output)))
