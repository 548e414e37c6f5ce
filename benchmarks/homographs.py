"""English homographs chosen rightly, on a tenth of the sentences after training on the rest:
python benchmarks/homographs.py DATA"""

from pathlib import Path

import click

import lafal
from lafal.lexicon.reading import read_lexicon
from lafal.model.marked_sentences import read_marked


@click.command(help=__doc__)
@click.argument("data", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--tenth", default=0, type=click.IntRange(0, 9), help="Which tenth is tested.")
def main(data: Path, tenth: int) -> None:
    lines = (data / "homographs/sentences.txt").read_text("utf-8").splitlines()
    rest = [line for number, line in enumerate(lines) if number % 10 != tenth]
    # The other words of a sentence matter only as spellings, so any engine will do.
    lexicon = read_lexicon(data / "homographs/lexicon.tsv")
    model = lafal.train(lexicon, engine="pnnr", homographs=rest)
    tests = read_marked(lines[tenth::10])
    in_context = alone = 0
    for (_, (mark,), _), tokens in zip(
        tests, model.tokens([own.text for own in tests]), strict=True
    ):
        words = (word for token in tokens if token.start == mark.start for word in token.words)
        in_context += any(" ".join(word.phones) == mark.phones for word in words)
        alone += " ".join(model.pronounce(mark.key)[0].phones) == mark.phones
    print(f"{len(tests):,} sentences: {in_context / len(tests):.2%} right")
    print(f"The commonest reading: {alone / len(tests):.2%}")


if __name__ == "__main__":
    main()
