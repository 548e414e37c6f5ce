"""`lafal phonemize`."""

from dataclasses import replace
from typing import Any

import click

from lafal.batch.default_formats import PIPER_FORMATS, TEXT_FORMATS, is_in_place, text_format
from lafal.cli import options, running
from lafal.files.transcripts import TRANSCRIPT_FORMATS


@click.command()
@click.argument("paths", metavar="[TEXT]...", nargs=-1)
@running.output
@options.model
@click.option(
    "--column",
    metavar="NAME",
    help="The column of a table to read, or nested text such as a.0.b.  [default: text]",
)
@click.option(
    "--format",
    type=click.Choice([*TEXT_FORMATS, *PIPER_FORMATS]),
    help="By default as OUT's suffix says, or else like the input. csv, tsv, jsonl and parquet "
    "keep a table's other columns; the last two add each token's offsets, phones and confidence. "
    "piper is utt.wav|phonemes, and piper-ids utt.wav|text|ids.",
)
@click.option(
    "--input-format",
    type=click.Choice(tuple(TRANSCRIPT_FORMATS)),
    help="Kaldi's `text`, or subtitles in SRT or WebVTT. Ids and times stay as they are.",
)
@click.option(
    "--verbatim",
    is_flag=True,
    help="Give each row of a manifest back as it came, with its phonemes added.",
)
@click.option(
    "--id-column",
    "id_columns",
    metavar="NAME",
    multiple=True,
    help="For Piper: the column that starts each row. Give it again for a speaker's.",
)
@click.option(
    "--id-map",
    metavar="FILE",
    help="For piper-ids: a voice's .onnx.json.  [default: that of `lafal info --piper-map`]",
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
    input_format: str | None,
    verbatim: bool,
    id_columns: tuple[str, ...],
    id_map: str | None,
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
    from lafal.batch.phonemize import TOKEN_FORMATS, Phonemize, TextStep
    from lafal.batch.runner import Output
    from lafal.model.api import load
    from lafal.words.answers import Request
    from lafal.words.notation import Notation

    if input_format and column:
        raise click.UsageError(f"--column applies to tables, not to --input-format {input_format}")
    if verbatim and format:
        raise click.UsageError("--verbatim keeps the input's format; drop --format")
    if (id_columns and format not in PIPER_FORMATS) or (id_map and format != "piper-ids"):
        raise click.UsageError("--id-column and --id-map apply to Piper; add --format piper-ids")
    notation["drop_unspoken"] |= format in PIPER_FORMATS
    paths = paths or ("-",)
    inputs = running.inputs_of([*paths, id_map or ""], model, lexicon)
    target = Output(output, overwrite, inputs)
    in_place = is_in_place(output, format, input_format, verbatim)
    form = Form(column, encoding, input_format=input_format, verbatim=in_place)
    markup |= form.has_tags
    with running.runner_for("phonemize", spark, jobs) as runner:
        runner.check(target)
        corpus = runner.corpus(paths, form)
        loaded = load(runner.fetch(model), lexicon=runner.fetch(lexicon))
        request = Request(notation=Notation(**notation))
        reading = (not no_normalize, TEXT_COLUMN if in_place else column or TEXT_COLUMN)
        suffix = corpus.sources[0].suffix()
        step: TextStep
        if in_place:
            from lafal.batch.in_place import PhonemizeInPlace

            step = PhonemizeInPlace(loaded, request, *reading, suffix, markup=markup)
        elif format in PIPER_FORMATS:
            from lafal.batch.piper import PiperRows, id_map_of, read_id_map

            ids = (
                read_id_map(runner.fetch(id_map))
                if id_map
                else id_map_of(loaded.symbols(**notation))
            )
            written_ids = ids if format == "piper-ids" else None
            step = PiperRows(loaded, request, *reading, id_columns, written_ids, markup=markup)
        else:
            format = format or text_format(output, suffix, column)
            request = replace(request, details=format in TOKEN_FORMATS and not no_tokens)
            step = Phonemize(loaded, request, *reading, format, markup=markup)
        counts = runner.run(step, corpus, target)
    running.report_text(counts)
