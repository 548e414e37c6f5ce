"""`lafal segment`."""

import click

from lafal.cli import options, running

_FORMATS = ("tsv", "csv", "parquet", "textgrid", "png")


@click.command(short_help="Cut recorded speech into syllables.")
@click.argument("paths", metavar="AUDIO...", nargs=-1, required=True)
@running.output
@click.option(
    "--format",
    type=click.Choice(_FORMATS, case_sensitive=False),
    help="By default, as OUT's suffix says, or tsv. For textgrid and png (a plot) of several "
    "recordings, OUT is a folder.",
)
@click.option(
    "--method",
    metavar="NAME",
    help="sonority (the default), or a published variant: agn, aln, alns, alna, alnsa.",
)
@click.option("--parameters", metavar="FILE", help="Use the parameters that --tune wrote.")
@click.option("--transcript", metavar="TEXT", help="What is said in the one recording.")
@click.option("--transcripts", metavar="TABLE", help="What is said in each: columns file and text.")
@click.option(
    "--tune",
    metavar="TABLE",
    help="Write the parameters that best fit these labels: columns file and start, in seconds.",
)
@options.model
@options.user_lexicon
@options.encoding
@options.overwrite
@options.spark
def command(
    paths: tuple[str, ...],
    output: str | None,
    format: str | None,
    method: str | None,
    parameters: str | None,
    transcript: str | None,
    transcripts: str | None,
    tune: str | None,
    model: str,
    lexicon: str | None,
    encoding: str | None,
    overwrite: bool,
    spark: bool,
) -> None:
    """Cut speech into syllables: file<TAB>start<TAB>end, in seconds.

    AUDIO is a WAV or FLAC file, a folder or a glob. With an Indonesian transcript, each segment
    also gets its syllable and phones. A recording that fails is reported and the rest are written;
    the exit status is then 1.
    """
    from lafal.batch import recordings as batch
    from lafal.batch.runner import Output
    from lafal.batch.segment_output import segment_format, write_outcomes
    from lafal.speech.parameters import Parameters, chosen_parameters

    if tune and (format or parameters or transcript or transcripts or spark):
        raise click.UsageError("--tune goes only with --method, -o, --overwrite and --encoding")
    if transcript is not None and transcripts:
        raise click.UsageError("give --transcript or --transcripts, not both")
    inputs = running.inputs_of(
        [*paths, *filter(None, [parameters, transcripts, tune])], model, lexicon
    )
    target = Output(output, overwrite, inputs)
    with running.runner_for("segment", spark, None) as runner:
        given = Parameters.load(runner.fetch(parameters)) if parameters else None
        chosen = chosen_parameters(method, given)
        sources = batch.audio_sources(runner, paths)
        if tune:
            from lafal.batch.annotations import tuned_on

            runner.check(target)
            tuned_on(sources, tune, encoding, chosen.method).save(output, overwrite=overwrite)
            return
        segmenter = batch.Segmenter(chosen, format or segment_format(output))
        recordings = list(batch.recordings_of(sources))
        if transcript is not None or transcripts:
            from lafal.batch.annotations import texts_for, transcribed
            from lafal.model.api import load

            if transcript is not None and len(sources) > 1:
                raise click.UsageError("--transcript is for one recording; use --transcripts")
            table = runner.fetch(transcripts)
            texts = texts_for(sources, table, encoding) if table else [transcript]
            speaker = load(runner.fetch(model), lexicon=runner.fetch(lexicon))
            recordings = transcribed(recordings, texts, speaker)
        if spark:
            from lafal.spark.jobs.segment import outcomes_on_spark

            outcomes = outcomes_on_spark(runner, segmenter, recordings, sources)
        else:
            outcomes = batch.outcomes_in_process(segmenter, recordings, sources)
        write_outcomes(outcomes, recordings, segmenter.format, runner, target)
