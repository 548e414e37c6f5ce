"""How much real text is spoken: python benchmarks/text_coverage.py DATA"""

from collections import Counter
from pathlib import Path

import click

from lafal.model.bundled import stored_model
from lafal.text.reader import Reader
from lafal.words.answers import Request
from lafal.words.pronouncer import Pronouncer


def report_coverage(pronouncer: Pronouncer, sentences: list[str]) -> None:
    text = Reader(pronouncer, Request(details=True)).read(sentences)
    flagged = [token for tokens in text.tokens() for token in tokens if token.flag]
    kept = "".join(token.text for token in flagged if not token.words)
    unspoken = digits("".join(text.phonemes())) - digits(kept)
    counts = text.counts()
    print(f"{counts.lines:,} lines, {counts.tokens:,} tokens, {counts.words:,} spoken words")
    print(f"{unspoken} of {digits(''.join(sentences)):,} digits unspoken outside flagged tokens")
    print(f"{counts.flagged} tokens flagged: {counts.flagged / counts.tokens:.2%}")
    for flag, count in Counter(token.flag for token in flagged).most_common():
        print(f"{count:>6} {flag}")


def digits(text: str) -> int:
    return sum(map(str.isnumeric, text))


@click.command(help=__doc__)
@click.argument("data", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("-m", "--model", default="id", help="A model folder; by default the bundled model.")
def main(data: Path, model: str) -> None:
    pronouncer = Pronouncer(stored_model(model))
    sentences = (data / "id" / "sentences.txt").read_text("utf-8").splitlines()
    report_coverage(pronouncer, sentences)


if __name__ == "__main__":
    main()
