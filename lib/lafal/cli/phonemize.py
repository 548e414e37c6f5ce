"""`lafal phonemize`."""

import click

from lafal.batch.default_formats import TEXT_FORMATS, text_format
from lafal.cli import options, running


@click.command()
@click.argument("paths", metavar="[TEXT]...", nargs=-1)
@running.output
@options.model
@click.option("--column", metavar="NAME", help="The column of a table to read.  [default: text]")
@click.option(
    "--format",
    type=click.Choice(TEXT_FORMATS),
    help="By default as OUT's suffix says, or else like the input. All but text keep a table's "
    "other columns; jsonl and parquet add each token's offsets, phones and confidence.",
)
@running.speech_options
@running.run_options
def command(
    paths: tuple[str, ...],
    output: str | None,
    model: str,
    column: str | None,
    format: str | None,
    lexicon: str | None,
    no_normalize: bool,
    diphthongs: bool,
    syllable_breaks: bool,
    encoding: str | None,
    overwrite: bool,
    jobs: int | None,
    spark: bool,
) -> None:
    """Turn text into phonemes, one line out for each line in.

    TEXT is a file, folder or glob, of plain text or of tables (CSV, TSV, xlsx, JSON Lines,
    Parquet). Without it, standard input is read.
    """
    from lafal.batch.corpus import TEXT_COLUMN, Form
    from lafal.batch.phonemize import Phonemize
    from lafal.batch.runner import Output
    from lafal.model.api import load
    from lafal.words.answers import Request

    paths = paths or ("-",)
    target = Output(output, overwrite, running.inputs_of(paths, model, lexicon))
    with running.runner_for("phonemize", spark, jobs) as runner:
        corpus = runner.corpus(paths, Form(column, encoding))
        runner.check(target)
        step = Phonemize(
            load(model, lexicon=lexicon),
            Request(diphthongs=diphthongs, syllable_breaks=syllable_breaks),
            normalize=not no_normalize,
            column=column or TEXT_COLUMN,
            format=format or text_format(output, corpus.sources[0].name, column),
        )
        counts = runner.run(step, corpus, target)
    running.report_text(counts)
