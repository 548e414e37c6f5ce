"""Word and symbol accuracy in both directions: python benchmarks/rewrite.py DATA [METHOD...]"""

import logging
from functools import partial
from pathlib import Path

import click
from dev_sets import lafal_scores, phonetisaurus_scores

LANGUAGES = ("dut", "eng_us", "fre", "ger", "gre", "ita")
METHODS = {
    "rewrite": partial(lafal_scores, engine="rewrite"),
    "paper": partial(lafal_scores, engine="rewrite", method="paper"),
    "ensemble": partial(lafal_scores, engine="ensemble"),
    "phonetisaurus": phonetisaurus_scores,
}
FORWARD = ("rewrite", "paper")  # accuracy.py measures the others in that direction
# Word accuracy as Dermatas and Kokkinakis give it, on other lexicons.
PUBLISHED = {
    "G2P": ("75.4", "63.7", "67.5", "72.2", "93.6", "90.1"),
    "P2G": ("76.6", "61.4", "65.3", "70.4", "-", "89.3"),
}


@click.command(help=__doc__)
@click.argument("data", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.argument("methods", nargs=-1, type=click.Choice(list(METHODS)))
def main(data: Path, methods: tuple[str, ...]) -> None:
    logging.disable(logging.WARNING)  # Homophones of training words would each draw one.
    for direction, published in PUBLISHED.items():
        reverse = direction == "P2G"
        print(direction, *LANGUAGES, sep=" | ")
        print("published", *published, sep=" | ")
        for method in methods or METHODS:
            if reverse or method in FORWARD:
                scores = (METHODS[method](data, name, reverse=reverse) for name in LANGUAGES)
                cells = (f"{100 - own.wer:.1f} / {100 - own.per:.1f}" for own in scores)
                print(method, *cells, sep=" | ", flush=True)


if __name__ == "__main__":
    main()
