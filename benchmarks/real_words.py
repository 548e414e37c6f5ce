"""The bundled model against people's transcriptions: python benchmarks/real_words.py DATA

The figures are those of score.py, which lies beside the folder DATA.
"""

import subprocess
import sys
from collections.abc import Callable, Sequence
from pathlib import Path

import click
from peers import ACCURACY_PEERS

import lafal

# Each word list, and how score.py compares its phones.
WORD_LISTS = {"wiktionary_dev.tsv": "native", "foreign_dev.tsv": "foreign"}


def lafal_phones(words: Sequence[str]) -> list[str]:
    return ["".join(row.phones) for row in lafal.load().pronounce(words, nbest=1)]


def score(data: Path, name: str, pronounce: Callable[[Sequence[str]], list[str]]) -> str:
    reference = data / "id" / name
    rows = reference.read_text("utf-8").splitlines()
    words = list(dict.fromkeys(row.partition("\t")[0] for row in rows))
    answers = "".join(f"{w}\t{phones}\n" for w, phones in zip(words, pronounce(words), strict=True))
    command = [sys.executable, data.resolve().parent / "score.py", WORD_LISTS[name], reference]
    return subprocess.check_output(command, input=answers, encoding="utf-8").strip()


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
