"""Tamil rules and engines beside Phonetisaurus: python benchmarks/tamil.py DATA [METHOD...]"""

from functools import partial
from pathlib import Path

import click
from dev_sets import lafal_scores, lexicon, phonetisaurus_scores

import lafal
from lafal.evaluation.metrics import Scores
from lafal.evaluation.scoring import evaluate


def bundled_scores(model: str, data: Path, name: str) -> Scores:
    return evaluate(lafal.load(model), lexicon(data, name, "dev"))


def taught_scores(data: Path, name: str) -> Scores:
    """The CRF, trained on the training words as the default rules read them."""
    words = dict.fromkeys(entry.word for entry in lexicon(data, name, "train"))
    taught = {row.word: row.phones for row in lafal.load("ta").pronounce(words) if row.phones}
    return evaluate(lafal.train(taught, language="ta", engine="crf"), lexicon(data, name, "dev"))


METHODS = {
    "rules": partial(bundled_scores, "ta"),
    "printed": partial(bundled_scores, "ta-printed"),
    "crf": partial(lafal_scores, language="ta", engine="crf"),
    "crf-from-rules": taught_scores,
    "crf-generic": partial(lafal_scores, engine="crf"),
    "ensemble": partial(lafal_scores, language="ta", engine="ensemble"),
    "phonetisaurus": phonetisaurus_scores,
}


@click.command(help=__doc__)
@click.argument("data", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.argument("methods", nargs=-1, type=click.Choice(list(METHODS)))
def main(data: Path, methods: tuple[str, ...]) -> None:
    print("method | words | correct | WER | PER | edit rate | MLD | MSS")
    for method in methods or METHODS:
        own = METHODS[method](data, "tam")
        rates = (f"{rate:.2f}" for rate in (own.wer, own.per, own.edit_rate))
        means = f"{own.mld:.3f}", f"{own.mss:.4f}"
        print(method, own.words, own.correct, *rates, *means, sep=" | ", flush=True)


if __name__ == "__main__":
    main()
