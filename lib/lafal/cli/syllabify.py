"""`lafal syllabify`."""

import click

from lafal.cli import running


@click.command(short_help="Split Indonesian words into syllables.")
@click.argument("paths", metavar="[WORDS]...", nargs=-1)
@running.output
@click.option("--column", metavar="NAME", help="The column of a table to read.")
@running.run_options
def command(
    paths: tuple[str, ...],
    output: str | None,
    column: str | None,
    encoding: str | None,
    overwrite: bool,
    jobs: int | None,
    spark: bool,
) -> None:
    """Split Indonesian words into syllables: word<TAB>syl.la.bles.

    WORDS is a file, folder or glob, with one word a line, or a table. Without it, standard input
    is read. A word that comes with points keeps them.
    """
    from lafal.batch.corpus import Form
    from lafal.batch.default_formats import check_tab_separated
    from lafal.batch.runner import Output
    from lafal.batch.syllabify import Syllabify

    check_tab_separated(output)
    paths = paths or ("-",)
    target = Output(output, overwrite, paths)
    with running.runner_for("syllabify", spark, jobs) as runner:
        runner.check(target)
        corpus = runner.corpus(paths, Form(column, encoding, words=True, keep_columns=False))
        runner.run(Syllabify(), corpus, target)
