"""The bundled model against people's transcriptions: python benchmarks/real_words.py DATA

Each word is compared with its closest transcription, forgiving notation as real_text.py does.
"""

from collections.abc import Callable, Sequence
from pathlib import Path

import click
from peers import ACCURACY_PEERS
from rapidfuzz.distance import Levenshtein
from real_text_scoring import fold_foreign, fold_native

import lafal

# Each word list, and what is forgiven in its phones.
WORD_LISTS = {"wiktionary_dev.tsv": fold_native, "foreign_dev.tsv": fold_foreign}


def lafal_phones(words: Sequence[str]) -> list[str]:
    return ["".join(row.phones) for row in lafal.load().pronounce(words, nbest=1)]


def score(data: Path, name: str, pronounce: Callable[[Sequence[str]], list[str]]) -> str:
    def fold(phones: str) -> str:
        return WORD_LISTS[name](phones.replace(".", "").replace("-", ""))

    transcriptions: dict[str, set[str]] = {}
    for row in (data / "id" / name).read_text("utf-8").splitlines():
        word, phones, *_ = row.split("\t")
        transcriptions.setdefault(word, set()).add(fold(phones))
    edits = length = wrong = 0
    answers = map(fold, pronounce(list(transcriptions)))
    for answer, accepted in zip(answers, transcriptions.values(), strict=True):
        distance, size = min((Levenshtein.distance(answer, own), len(own)) for own in accepted)
        edits, length, wrong = edits + distance, length + size, wrong + bool(distance)
    return f"PER {100 * edits / length:.2f} WER {100 * wrong / len(transcriptions):.2f}"


@click.command(help=__doc__)
@click.argument("data", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--peers/--no-peers", default=True, help="Score sea-g2p, indo-g2p and espeak-ng too.")
def main(data: Path, peers: bool) -> None:
    tools = {"Lafal": lafal_phones}
    if peers:
        tools |= {name: peer.phonemize for name, peer in ACCURACY_PEERS.items()}
    print(f"{'':<10}" + "".join(f"{name:>24}" for name in WORD_LISTS))
    for tool, pronounce in tools.items():
        print(f"{tool:<10}" + "".join(f"{score(data, name, pronounce):>24}" for name in WORD_LISTS))


if __name__ == "__main__":
    main()
