"""`lafal explain`."""

import click

from lafal.cli import options

_MOST_READINGS = 3


@click.command()
@click.argument("word")
@options.model
@options.user_lexicon
def command(word: str, model: str, lexicon: str | None) -> None:
    """Show why WORD is pronounced as it is.

    For each doubtful letter: the classes that it might take, their probabilities and scores, and
    the nearest training words with their distances.
    """
    from lafal.model.api import load
    from lafal.words.answers import FOREIGN

    loaded = load(model, lexicon=lexicon)
    explanation = loaded.explain(word)
    click.echo(f"{word}\t{explanation.phones}\t(source: {explanation.source})")
    if explanation.root:
        click.echo(f"It keeps the sounds of the known word {explanation.root}.")
    if explanation.engine_phones not in (explanation.phones, ""):
        click.echo(f"Without look-up the engine says: {explanation.engine_phones}")
    if explanation.source == FOREIGN:
        click.echo("It is taken for a foreign word, and may be said as:")
        for variant in loaded.pronounce([word], nbest=_MOST_READINGS):
            click.echo(f"  {variant.confidence:6.1%}  {' '.join(variant.phones)}")
    elif not explanation.doubts:
        click.echo("No letter is in doubt.")
    for part, position, letter, candidates in explanation.doubts:
        click.echo(f"\n{letter}, letter {position + 1} of {part}")
        for phones, probability, scores, neighbours in candidates:
            figures = ", ".join(f"{name} {value:.3g}" for name, value in scores.items())
            click.echo(f"  {phones or '(silent)':9}{probability:7.1%}  {figures}")
            if neighbours:
                nearest = ", ".join(f"{near} {distance:.1f}" for near, distance in neighbours)
                click.echo(f"{'':20}nearest: {nearest}")
