"""`lafal explain`."""

from typing import TYPE_CHECKING

import click

from lafal.cli import options
from lafal.errors import LafalError

if TYPE_CHECKING:
    from lafal.model.api import Model

_MOST_READINGS = 3


@click.command()
@click.argument("word", metavar="TEXT")
@options.model
@options.user_lexicon
def command(word: str, model: str, lexicon: str | None) -> None:
    """Show why TEXT, a word or a sentence, is pronounced as it is.

    For a sentence: each token, the rule that spoke it, and its words. For each doubtful letter of a
    word: the classes that it might take, their probabilities and scores, and the nearest training
    words with their distances.
    """
    from lafal.model.api import load, pronouncer_of

    loaded = load(model, lexicon=lexicon)
    if len(word.split()) > 1 and not pronouncer_of(loaded).knows(word):
        _explain_tokens(loaded, word, _rules_by_place(loaded, word))
        return
    try:
        _explain_word(loaded, word)
    except LafalError:
        if not (rules := _rules_by_place(loaded, word)):
            raise
        _explain_tokens(loaded, word, rules)  # such as Rp5.000, which only a rule can speak


def _rules_by_place(loaded: "Model", text: str) -> dict[int, str]:
    """What to say of the rule that spoke a token, by the token's start."""
    from lafal.model.api import pronouncer_of
    from lafal.text.reader import Reader
    from lafal.words.answers import Request

    scanner, rules, shift = Reader(pronouncer_of(loaded), Request()).scanner, {}, 0
    for chunk in scanner.chunks(text):
        for span in scanner.spans(chunk):
            doubt = f", certainty: {span.certainty}" if span.certainty < 1 else ""
            if span.rule and (doubt or span.words != (chunk[span.start : span.end],)):
                rules[shift + span.start] = f"rule: {span.rule}{doubt}"
        shift += len(chunk) + 1
    return rules


def _explain_tokens(loaded: "Model", text: str, rules: dict[int, str]) -> None:
    for token in loaded.tokens(text):
        notes = [*filter(None, (rules.get(token.start), token.flag and f"flag: {token.flag}"))]
        if notes:
            click.echo(f"{token.text}\t({', '.join(notes)})")
        for word in token.words:
            shown = f"  {word.word}" if notes else token.text
            click.echo(f"{shown}\t{' '.join(word.phones)}\t(source: {word.source})")


def _explain_word(loaded: "Model", word: str) -> None:
    from lafal.words.answers import FOREIGN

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
