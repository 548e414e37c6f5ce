"""`lafal pronounce`."""

from contextlib import ExitStack
from typing import Any

import click

from lafal.batch.default_formats import dictionary_format
from lafal.cli import options, running
from lafal.files.transcripts import TRANSCRIPT_FORMATS
from lafal.lexicon.writing import DICTIONARY_FORMATS

_KALDI_FOLDER = "kaldi-dir"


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
    type=click.Choice([*DICTIONARY_FORMATS, _KALDI_FOLDER]),
    help="By default as OUT's suffix says, or else wikipron: word<TAB>p h o n e s. "
    "kaldi-dir is Kaldi's whole dictionary folder.",
)
@click.option("--pls-language", metavar="TAG", help="For pls: xml:lang.  [default: the model's]")
@click.option(
    "--pls-alphabet", metavar="NAME", help="For pls: ipa, or x-NAME.  [default: detected]"
)
@click.option(
    "--column",
    metavar="NAME",
    help="The column of a table to read. The formats jsonl and parquet then keep the others.",
)
@click.option("--from-text", is_flag=True, help="Read running text; list its words with counts.")
@click.option(
    "--input-format",
    type=click.Choice(tuple(TRANSCRIPT_FORMATS)),
    help="With --from-text: pass over the ids of Kaldi's `text`, or the times of subtitles.",
)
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
    pls_language: str | None,
    pls_alphabet: str | None,
    column: str | None,
    from_text: bool,
    input_format: str | None,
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
    from lafal.batch.folder_output import lexicon_in_folder
    from lafal.batch.pronounce import STRUCTURED_FORMATS, Pronounce, pls_labels
    from lafal.batch.runner import Output
    from lafal.lexicon.kaldi_folder import EXPECTED_WORDS
    from lafal.model.api import load
    from lafal.words.answers import Request
    from lafal.words.notation import Notation

    if not from_text and (review or no_normalize or markup):
        raise click.UsageError(
            "--review, --markup and --no-normalize apply to text; add --from-text"
        )
    if input_format and (column or not from_text):
        raise click.UsageError("--input-format reads transcripts; use --from-text and no --column")
    running.check_apart("--review", review, output or "-")
    paths = paths or ("-",)
    target = Output(output, overwrite, running.inputs_of(paths, model, lexicon))
    format = format or dictionary_format(output)
    if format != "pls" and (pls_language or pls_alphabet):
        raise click.UsageError("--pls-language and --pls-alphabet apply to PLS; add --format pls")
    is_structured = format in STRUCTURED_FORMATS
    details = is_structured or nbest == 1
    request = Request.of(
        nbest, mass, lookup=not no_lookup, details=details, notation=Notation(**notation)
    )
    with running.runner_for("pronounce", spark, jobs) as runner, ExitStack() as stack:
        loaded = load(runner.fetch(model), lexicon=runner.fetch(lexicon))
        review_target = target._replace(path=review) if review else None
        supplied = tuple(EXPECTED_WORDS) if format == _KALDI_FOLDER else ()
        if format == _KALDI_FOLDER:
            format, target = stack.enter_context(lexicon_in_folder(runner, target, request.weighs))
        pls = pls_labels(loaded, pls_language, pls_alphabet) if format == "pls" else None
        step = Pronounce(loaded, request, format, column or "word", pls, supplied)
        runner.check(target)
        if not from_text:
            form = Form(
                column,
                encoding,
                words=True,
                keep_columns=is_structured and bool(column),
                are_phones=step.pronouncer.manifest.reverse,
            )
            counts = runner.run(step, runner.corpus(paths, form), target)
        else:
            if review_target:
                runner.check(review_target)
            form = Form(column, encoding, input_format=input_format)
            words, text_counts = read_vocabulary(
                runner, step.model, paths, form, normalize=not no_normalize, markup=markup
            )
            running.report_text(text_counts)
            counts = write_dictionary(runner, step, words, target, review_target)
    running.report_words(counts)
