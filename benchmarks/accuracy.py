"""Lafal's default engine beside Phonetisaurus, look-up off: python benchmarks/accuracy.py DATA"""

from collections.abc import Iterator
from pathlib import Path
from statistics import mean

import click
from dev_sets import lexicon, references_in
from peers import Phonetisaurus

import lafal
from lafal.evaluation.metrics import Comparison, compare, score
from lafal.lexicon.entry import Entry
from lafal.lexicon.reading import read_lexicon

LANGUAGES = ("eng_us", "dut", "fre", "ger", "gre", "ita", "tam")


def splits(data: Path, name: str) -> Iterator[tuple[list[Entry], list[Entry]]]:
    if name != "id":
        yield lexicon(data, name, "train"), lexicon(data, name, "dev")
        return
    # Users' words come without syllable points, so the benchmark's are left out on both sides.
    entries = [entry._replace(syllables=None) for entry in read_lexicon(data / "id/benchmark.tsv")]
    for fold in range(1, 6):
        yield [e for e in entries if e.fold != fold], [e for e in entries if e.fold == fold]


def figures(comparisons: list[Comparison]) -> str:
    scores = score(comparisons)
    return f"{scores.per:.2f} / {scores.wer:.2f}"


def errors_in_least_confident_tenth(
    comparisons: list[Comparison], confidence: list[float]
) -> float:
    ranked = sorted(zip(confidence, comparisons, strict=True), key=lambda pair: pair[0])
    wrong = [comparison.edits > 0 for _, comparison in ranked]
    return 100 * sum(wrong[: len(wrong) // 10]) / sum(wrong)


@click.command(help=__doc__)
@click.argument("data", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.argument("names", nargs=-1, type=click.Choice(["id", *LANGUAGES]))
@click.option("--peer/--no-peer", default=True, help="Run Phonetisaurus too.")
def main(data: Path, names: tuple[str, ...], peer: bool) -> None:
    print("data", "Lafal PER / WER", "Phonetisaurus", "WER lower by", sep=" | ", end=" | ")
    print("errors in the least confident tenth", "mean confidence", sep=" | ")
    gains = []
    for name in names or ("id", *LANGUAGES):
        ours, theirs, confidence = [], [], []
        for number, (training, test) in enumerate(splits(data, name), 1):
            references = references_in(test)
            model = lafal.train(training, language="id" if name == "id" else "generic")
            rows = model.pronounce(list(references), lookup=False)
            ours += (compare(references[row.word], row.phones) for row in rows)
            confidence += (row.confidence or 0 for row in rows)
            if name == "id":
                print(f"  id, fold {number} | {figures(ours[-len(rows) :])}", flush=True)
            if peer:
                predicted = Phonetisaurus.train(training).predict(list(references))
                theirs += map(compare, references.values(), predicted)
        cells = [name, figures(ours), "-", "-"]
        if peer:
            gain = 100 * (1 - score(ours).wer / score(theirs).wer)
            gains += [gain] * (name != "id")
            cells[2:] = figures(theirs), f"{gain:.1f}%"
        cells.append(f"{errors_in_least_confident_tenth(ours, confidence):.1f}%")
        print(*cells, f"{100 * mean(confidence):.1f}%", sep=" | ", flush=True)
    if gains:
        print(f"Mean over {len(gains)} languages: WER lower by {mean(gains):.1f}%")


if __name__ == "__main__":
    main()
