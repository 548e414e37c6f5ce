"""`lafal train`."""

import json
import logging
from pathlib import Path
from typing import Any

import click

from lafal.cli import options, running
from lafal.engines import DEFAULT_ENGINE, ENGINE_NAMES
from lafal.languages import LANGUAGE_NAMES


def _setting(assignment: str) -> tuple[str, Any]:
    name, equals, value = assignment.partition("=")
    if not equals:
        raise ValueError(f"{assignment!r} is not NAME=VALUE")
    try:
        return name, json.loads(value)
    except ValueError:
        return name, value


@click.command(short_help="Learn a model from lexicons.")
@click.argument("lexicons", metavar="LEXICON...", nargs=-1, required=True)
@click.option("-o", "--output", metavar="MODEL", required=True, help="The model folder to write.")
@click.option("--language", type=click.Choice(LANGUAGE_NAMES), default="generic", show_default=True)
@click.option(
    "--engine", type=click.Choice(ENGINE_NAMES), default=DEFAULT_ENGINE, show_default=True
)
@click.option("--reverse", is_flag=True, help="Learn to spell: phones in, letters out.")
@click.option(
    "--label-with",
    metavar="MODEL",
    help="Read plain word lists instead, and learn this model's pronunciations of them.",
)
@click.option(
    "--homographs",
    metavar="FILE",
    help="Learn to choose among a word's variants, from sentences marked as [word](/p h o n e s/).",
)
@click.option(
    "--points",
    type=click.Choice(["none", "given", "predicted"]),
    help="Syllable points to train on. By default the lexicon's, else the language's.",
)
@click.option("--preset", metavar="2016|2019", help="pnnr: published settings.  [default: 2019]")
@click.option("-k", "--k", type=int, help="pnnr: neighbours of each class.")
@click.option("-c", "--c", type=float, help="pnnr: the j-th neighbour weighs 1 / j^c.")
@click.option("-p", "--p", type=float, help="pnnr: a symbol weighs p times the next one out.")
@click.option("-L", "--L", "L", type=int, help="pnnr: symbols around a letter; even.")
@click.option(
    "--set",
    "assignments",
    metavar="NAME=VALUE",
    type=_setting,
    multiple=True,
    help="Any other setting of the engine, such as seed=1. A wrong name lists the right ones.",
)
@click.option("--keep-stress", is_flag=True, help="Learn the lexicon's stress, for --stress.")
@options.lexicon_format
@options.encoding
@options.rejects
@options.overwrite
@options.spark
def command(
    lexicons: tuple[str, ...],
    output: str,
    language: str,
    engine: str,
    reverse: bool,
    label_with: str | None,
    homographs: str | None,
    points: str | None,
    assignments: tuple[tuple[str, Any], ...],
    keep_stress: bool,
    input_format: str | None,
    encoding: str | None,
    rejects: str | None,
    overwrite: bool,
    spark: bool,
    **named: Any,
) -> None:
    """Learn a model from lexicons, such as lines of word<TAB>p h o n e s."""
    from lafal.batch.runner import Output
    from lafal.engines import engine_named
    from lafal.files.paths import expand
    from lafal.lexicon.arguments import source_records
    from lafal.lexicon.reading import read_lexicon
    from lafal.model.labelling import labelled_words
    from lafal.model.marked_sentences import read_marked
    from lafal.model.training import train_model
    from lafal.storage.manifest import MODEL_FOLDER

    settings = {name: value for name, value in named.items() if value is not None}
    if settings and engine == DEFAULT_ENGINE:
        raise click.UsageError(f"{min(settings)!r} is a setting of pnnr; add --engine pnnr")
    settings.update(assignments)
    engine_named(engine).settings_class.of(settings)
    if label_with is not None and (input_format or rejects or keep_stress):
        raise click.UsageError(
            "--label-with reads word lists; drop --input-format, --rejects and --keep-stress"
        )
    running.check_apart("--rejects", rejects, output)
    with running.runner_for("train", spark, None) as runner:
        files = list(map(runner.fetch, lexicons))
        inputs = expand(files)
        given = list(filter(None, [*lexicons, label_with, homographs]))
        target = Output(output, overwrite, given, MODEL_FOLDER)
        runner.check(target)
        if label_with is None:
            with runner.staged(Output(rejects, overwrite, given)) as rejected:
                entries = read_lexicon(
                    files,
                    format=input_format,
                    encoding=encoding,
                    rejects=Path(rejected) if rejected else None,
                    overwrite=overwrite,
                    keep_stress=keep_stress,
                    for_training=True,
                )
            sources = source_records(inputs)
        else:
            entries, sources = labelled_words(inputs, runner.fetch(label_with), encoding)
        marked = () if homographs is None else read_marked(runner.fetch(homographs), encoding)
        with runner.training(engine) as trainer:
            model = train_model(
                entries,
                language=language,
                engine=engine,
                settings=settings,
                points=points,
                reverse=reverse,
                keep_stress=keep_stress,
                homographs=marked,
                sources=sources,
                make_patterns=trainer.make_patterns,
                mapper=trainer.mapper,
            )
        with runner.staged(target) as folder:
            model.write(str(folder), overwrite)
    logging.getLogger(__name__).info("wrote %s from %d entries", output, model.manifest.entries)
