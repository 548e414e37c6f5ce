"""`lafal evaluate`."""

import json
from pathlib import Path

import click

from lafal.cli import options, running

_REPORT = """\
words      {words}
PER        {per:.2f}%
WER        {wer:.2f}%
correct    {correct}
MLD        {mld:.3f}
edit rate  {edit_rate:.2f}%
MSS        {mss:.4f}"""


@click.command()
@click.argument("references", metavar="REFERENCE...", nargs=-1, required=True)
@options.model
@options.as_json
@options.lexicon_format
@options.encoding
@options.rejects
@options.overwrite
@options.spark
def command(
    references: tuple[str, ...],
    model: str,
    as_json: bool,
    input_format: str | None,
    encoding: str | None,
    rejects: str | None,
    overwrite: bool,
    spark: bool,
) -> None:
    """Score a model against a reference lexicon, without look-up.

    PER is edits over reference phones, and WER the share of words with any. MLD is the mean edits
    a word, the edit rate those over the predicted length, and MSS the mean similarity.
    """
    from lafal.batch.runner import Output
    from lafal.evaluation.scoring import score_entries
    from lafal.lexicon.reading import read_lexicon
    from lafal.model.bundled import stored_model
    from lafal.words.pronouncer import Pronouncer

    with running.runner_for("evaluate", spark, None) as runner:
        pronouncer = Pronouncer(stored_model(runner.fetch(model)))
        with runner.staged(Output(rejects, overwrite, [*references, model])) as rejected:
            entries = read_lexicon(
                list(map(runner.fetch, references)),
                format=input_format,
                encoding=encoding,
                rejects=Path(rejected) if rejected else None,
                overwrite=overwrite,
            )
        scores = score_entries(pronouncer, entries, runner.answer)
    click.echo(json.dumps(scores._asdict()) if as_json else _REPORT.format(**scores._asdict()))
