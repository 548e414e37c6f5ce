"""`lafal pronounce`."""

from pathlib import Path
from typing import Any

import click

from lafal.batch.default_formats import dictionary_format
from lafal.cli import options, running
from lafal.lexicon.writing import DICTIONARY_FORMATS


@click.command()
@click.argument("paths", metavar="[WORDS]...", nargs=-1)
@running.output
@options.model
@click.option(
    "--nbest", metavar="N", type=int, help="Up to N variants (100 at most), with probabilities."
)
@click.option(
    "--mass", metavar="P", type=float, help="End a word's variants once they hold probability P."
)
@click.option("--no-lookup", is_flag=True, help="Ask the engine even for known words.")
@click.option(
    "--format",
    type=click.Choice(DICTIONARY_FORMATS),
    help="By default as OUT's suffix says, or else wikipron: word<TAB>p h o n e s.",
)
@click.option(
    "--column",
    metavar="NAME",
    help="The column of a table to read. The formats jsonl and parquet then keep the others.",
)
@click.option("--from-text", is_flag=True, help="Read running text; list its words with counts.")
@click.option("--review", metavar="FILE", help="With --from-text: list words worth checking.")
@running.speech_options
@running.run_options
def command(
    paths: tuple[str, ...],
    output: str | None,
    model: str,
    nbest: int | None,
    mass: float | None,
    no_lookup: bool,
    format: str | None,
    column: str | None,
    from_text: bool,
    review: str | None,
    lexicon: str | None,
    no_normalize: bool,
    markup: bool,
    encoding: str | None,
    overwrite: bool,
    jobs: int | None,
    spark: bool,
    **notation: Any,
) -> None:
    """Turn a word list into a dictionary, in the same order.

    WORDS is a file, folder or glob, with one word a line, or a table. Without it, standard input
    is read. A reversed model reads lines of phones, with spaces between.
    """
    from lafal.batch.corpus import Form
    from lafal.batch.corpus_dictionary import read_vocabulary, write_dictionary
    from lafal.batch.pronounce import STRUCTURED_FORMATS, Pronounce
    from lafal.batch.runner import Output
    from lafal.model.api import load
    from lafal.words.answers import Request
    from lafal.words.notation import Notation

    if not from_text and (review or no_normalize or markup):
        raise click.UsageError(
            "--review, --markup and --no-normalize apply to text; add --from-text"
        )
    if review and Path(review).resolve() == Path(output or "-").resolve():
        raise click.UsageError("--review and -o name the same file; choose another")
    paths = paths or ("-",)
    target = Output(output, overwrite, running.inputs_of(paths, model, lexicon))
    format = format or dictionary_format(output)
    is_structured = format in STRUCTURED_FORMATS
    details = is_structured or nbest == 1
    request = Request.of(
        nbest, mass, lookup=not no_lookup, details=details, notation=Notation(**notation)
    )
    step = Pronounce(load(model, lexicon=lexicon), request, format, column or "word")
    with running.runner_for("pronounce", spark, jobs) as runner:
        runner.check(target)
        if not from_text:
            form = Form(column, encoding, words=True, keep_columns=is_structured and bool(column))
            counts = runner.run(step, runner.corpus(paths, form), target)
        else:
            review_target = target._replace(path=review) if review else None
            if review_target:
                runner.check(review_target)
            words, text_counts = read_vocabulary(
                runner,
                step.model,
                paths,
                Form(column, encoding),
                normalize=not no_normalize,
                markup=markup,
            )
            running.report_text(text_counts)
            counts = write_dictionary(runner, step, words, target, review_target)
    running.report_words(counts)
