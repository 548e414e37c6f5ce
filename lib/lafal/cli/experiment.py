"""`lafal experiment`."""

import logging
from pathlib import Path

import click

from lafal.cli import options, running
from lafal.languages import LANGUAGE_NAMES


@click.command(short_help="Cross-validate engines and settings, with a report.")
@click.argument("conf", type=click.Path(dir_okay=False))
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
    conf: str,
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
    from lafal.batch.runner import Output
    from lafal.evaluation.config import read_config
    from lafal.evaluation.experiment import Experiment, in_processes, read_entries
    from lafal.evaluation.results import REPORT

    with running.runner_for("experiment", spark, None) as runner:
        config = read_config(Path(runner.fetch(conf)))
        lexicon_given = config.lexicon if lexicon is None else lexicon
        config = config._replace(
            lexicon=runner.fetch(lexicon_given), language=language or config.language
        )
        entries = read_entries(config, input_format, encoding)
        if spark:
            from lafal.spark.jobs.experiment_tasks import run_on_spark

            target = Output(output, overwrite, [conf, lexicon_given] if lexicon_given else [conf])
            run_on_spark(runner, config, entries, target)
        else:
            Experiment(config, entries, output, overwrite, [conf]).run(in_processes(jobs))
            write_report(Path(output))
    logging.getLogger(__name__).info("wrote %s/%s", output.rstrip("/"), REPORT)
