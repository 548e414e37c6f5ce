"""`lafal phonemize`."""

from typing import Any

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
@click.option("--no-tokens", is_flag=True, help="Leave the tokens column out of jsonl and parquet.")
@running.speech_options
@running.text_notation
@running.run_options
def command(
    paths: tuple[str, ...],
    output: str | None,
    model: str,
    column: str | None,
    format: str | None,
    lexicon: str | None,
    no_normalize: bool,
    markup: bool,
    no_tokens: bool,
    encoding: str | None,
    overwrite: bool,
    jobs: int | None,
    spark: bool,
    **notation: Any,
) -> None:
    """Turn text into phonemes, one line out for each line in.

    TEXT is a file, folder or glob, of plain text or of tables (CSV, TSV, xlsx, JSON Lines,
    Parquet). Without it, standard input is read.
    """
    from lafal.batch.corpus import TEXT_COLUMN, Form
    from lafal.batch.phonemize import TOKEN_FORMATS, Phonemize
    from lafal.batch.runner import Output
    from lafal.model.api import load
    from lafal.words.answers import Request
    from lafal.words.notation import Notation

    paths = paths or ("-",)
    target = Output(output, overwrite, running.inputs_of(paths, model, lexicon))
    with running.runner_for("phonemize", spark, jobs) as runner:
        corpus = runner.corpus(paths, Form(column, encoding))
        runner.check(target)
        format = format or text_format(output, corpus.sources[0].name, column)
        step = Phonemize(
            load(model, lexicon=lexicon),
            Request(
                notation=Notation(**notation), details=format in TOKEN_FORMATS and not no_tokens
            ),
            normalize=not no_normalize,
            column=column or TEXT_COLUMN,
            format=format,
            markup=markup,
        )
        counts = runner.run(step, corpus, target)
    running.report_text(counts)
