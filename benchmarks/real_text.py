"""Tokens that the bundled model gets wrong in real text: python benchmarks/real_text.py DATA"""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import click
from peers import ACCURACY_PEERS
from real_text_scoring import Reference, Sentence, Verdict, judge, read_sentences

import lafal

LABELS = Path(__file__).with_name("real_text_labels.tsv")
INFORMAL_FILE = "informal.txt"
FLAGGED = -1.0  # ranks below any confidence
COLUMNS = ("Tokens wrong", "Formal", "Informal", "Foreign", "Sentences wrong", "With k as ʔ")


class Rated(NamedTuple):
    """A verdict on one of Lafal's tokens, with what Lafal itself said of that token."""

    sentence: Sentence
    verdict: Verdict
    confidence: float
    sources: str


def spoken(tokens: Sequence[lafal.Token]) -> str:
    return " ".join(
        " ".join("".join(word.phones) for word in token.words) or token.text for token in tokens
    )


def rate(reference: Reference, tokens: Sequence[lafal.Token]) -> tuple[float, str]:
    """The least confidence among the words that a reference covers, and their sources."""
    covered = [t for t in tokens if t.start < reference.end and reference.start < t.end]
    words = [word for token in covered for word in token.words]
    flags = [part.flag for part in (*covered, *words) if part.flag]
    # A token that was passed over in silence drew no doubt.
    confidence = FLAGGED if flags else min((word.confidence for word in words), default=1.0)
    return confidence, "+".join(dict.fromkeys([*(word.source for word in words), *flags]))


def wrong_in_least_confident(rated: Sequence[Rated], share: float) -> float:
    """How many wrong tokens that share is expected to hold, if ties are broken at random."""
    room = share * len(rated)
    edge = sorted(token.confidence for token in rated)[int(room)]
    below = [token.verdict.wrong for token in rated if token.confidence < edge]
    tied = [token.verdict.wrong for token in rated if token.confidence == edge]
    return sum(below) + (room - len(below)) * sum(tied) / len(tied)


def judge_all(
    sentences: Sequence[Sentence], outputs: Sequence[str], *, any_k: bool = False
) -> list[list[Verdict]]:
    pairs = zip(sentences, outputs, strict=True)
    return [judge(sentence.references, output, any_k=any_k) for sentence, output in pairs]


def percent(outcomes: Sequence[bool]) -> str:
    return f"{sum(outcomes) / len(outcomes):.2%}" if outcomes else "-"


def print_row(name: str, cells: Sequence[object]) -> None:
    print(f"{name:<10}" + "".join(f"{cell:>17}" for cell in cells))


def outcomes_by_column(sentences: Sequence[Sentence], outputs: Sequence[str]) -> list[list[bool]]:
    """For each of COLUMNS, whether each thing that it counts is wrong."""
    judged = judge_all(sentences, outputs)
    tokens = [(s.file, v) for s, verdicts in zip(sentences, judged, strict=True) for v in verdicts]
    return [
        [verdict.wrong for _, verdict in tokens],
        [verdict.wrong for file, verdict in tokens if file != INFORMAL_FILE],
        [verdict.wrong for file, verdict in tokens if file == INFORMAL_FILE],
        [verdict.wrong for _, verdict in tokens if verdict.reference.kind == "foreign"],
        [any(verdict.wrong for verdict in verdicts) for verdicts in judged],
        [v.wrong for verdicts in judge_all(sentences, outputs, any_k=True) for v in verdicts],
    ]


def print_errors(rated: Sequence[Rated]) -> None:
    print("place\ttoken\tkind\tsaid\tright\tconfidence\tsource")
    for sentence, (reference, said, wrong), confidence, sources in rated:
        if wrong:
            place, right = f"{sentence.file}:{sentence.line}", "|".join(reference.readings)
            shown = "flagged" if confidence == FLAGGED else f"{confidence:.3f}"
            print(place, reference.text, reference.kind, said, right, shown, sources, sep="\t")
    print()


@click.command(help=__doc__)
@click.argument("data", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option(
    "--labels",
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    default=LABELS,
    help="Labels of other sentences in DATA/id; by default the held-out 200.",
)
@click.option("--errors", is_flag=True, help="List Lafal's wrong tokens.")
@click.option("--peers", is_flag=True, help="Also score sea-g2p, indo-g2p and espeak-ng.")
def main(data: Path, labels: Path, errors: bool, peers: bool) -> None:
    sentences = read_sentences(data / "id", labels)
    model = lafal.load()
    lines = [model.tokens(sentence.text) for sentence in sentences]
    outputs = [spoken(tokens) for tokens in lines]
    rated = [
        Rated(sentence, verdict, *rate(verdict.reference, tokens))
        for sentence, tokens, output in zip(sentences, lines, outputs, strict=True)
        for verdict in judge(sentence.references, output)
    ]
    if errors:
        print_errors(rated)

    columns = outcomes_by_column(sentences, outputs)
    print_row("", COLUMNS)
    print_row("Out of", [len(column) for column in columns])
    print_row("Lafal", [percent(column) for column in columns])
    for name, peer in ACCURACY_PEERS.items() if peers else ():
        outputs = peer.phonemize([sentence.text for sentence in sentences])
        print_row(name, [percent(column) for column in outcomes_by_column(sentences, outputs)])

    if wrong := sum(token.verdict.wrong for token in rated):
        held = wrong_in_least_confident(rated, 0.1) / wrong
        print(f"\nLafal's least confident tenth holds {held:.1%} of its {wrong} wrong tokens")


if __name__ == "__main__":
    main()
