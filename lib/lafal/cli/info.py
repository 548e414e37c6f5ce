"""`lafal info`."""

import json
from typing import Any

import click

from lafal.cli import options, running


@click.command()
@options.model
@click.option("--rules", is_flag=True, help="Print the engine's rules: match, result, probability.")
@click.option("--piper-map", is_flag=True, help="Print the symbols as Piper's JSON map to ids.")
@options.as_json
@options.user_lexicon
@running.word_notation
@running.text_notation
def command(
    model: str, rules: bool, piper_map: bool, as_json: bool, lexicon: str | None, **notation: Any
) -> None:
    """Show a model's letters, phones, settings and sources.

    `symbols` lists every character that `phonemize --drop-unspoken` can write with these options.
    """
    from lafal.model.api import load

    loaded = load(model, lexicon=lexicon)
    if piper_map:
        from lafal.batch.piper import id_map_of

        click.echo(json.dumps(id_map_of(loaded.symbols(**notation)), ensure_ascii=False))
    elif as_json:
        click.echo(
            json.dumps(loaded.rules() if rules else loaded.info(**notation), ensure_ascii=False)
        )
    elif rules:
        for match, result, probability in loaded.rules():
            click.echo(f"{match}\t{result}\t{probability:.4f}")
    else:
        for name, value in loaded.info(**notation).items():
            click.echo(f"{name.replace('_', ' '):16}{_shown(value)}")


def _shown(value: object) -> str:
    match value:
        case dict():
            return " ".join(f"{name}={_shown(own)}" for name, own in value.items()) or "none"
        case [dict(), *_]:
            return f"\n{'':16}".join(map(_shown, value))
        case list():
            return " ".join(repr(own) if own.isspace() else own for own in value) or "none"
        case None | bool():
            return str(value).lower()
        case float():
            return f"{value:g}"
    return str(value)
