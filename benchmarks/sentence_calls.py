"""One call a sentence, beside sea-g2p in the same warm process:
python benchmarks/sentence_calls.py DATA

Each tool first reads 500 real sentences, and is then timed on the others, each of them new to it.
"""

import os
import time
from pathlib import Path
from random import Random
from statistics import median

import click
import psutil

WARMING = 500
LOADS = 75


def microseconds(call, sentences: list[str]) -> float:
    for sentence in sentences[:WARMING]:
        call(sentence)
    start = time.perf_counter()
    for sentence in sentences[WARMING:]:
        call(sentence)
    return 1e6 * (time.perf_counter() - start) / len(sentences[WARMING:])


@click.command(help=__doc__)
@click.argument("data", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--runs", default=5, show_default=True)
def main(data: Path, runs: int) -> None:
    os.sched_setaffinity(0, [max(os.sched_getaffinity(0))])
    from sea_g2p import SEAPipeline

    import lafal

    files = (data / f"id/{name}.txt" for name in ("sentences", "news", "informal"))
    sentences = sorted({line for file in files for line in file.read_text("utf-8").splitlines()})
    Random(0).shuffle(sentences)
    lafal.load().phonemize(sentences)  # imports
    rounds = [
        [microseconds(call, sentences) for call in (lafal.load().phonemize, SEAPipeline("id").run)]
        for _ in range(runs)
    ]
    ours, theirs = map(median, zip(*rounds, strict=True))
    print(f"Lafal {ours:.0f} µs a sentence, sea-g2p {theirs:.0f} µs: {theirs / ours:.2f}x")
    model = lafal.load()
    microseconds(model.phonemize, sentences)
    print(
        f"Lafal, when every word was met before: {microseconds(model.phonemize, sentences):.0f} µs"
    )

    sizes = []
    for _ in range(LOADS):
        lafal.load().phonemize(sentences[:50])
        sizes.append(psutil.Process().memory_info().rss / 1e6)
    print(f"Memory after loading again once, and {LOADS} times: {sizes[0]:.0f}, {sizes[-1]:.0f} MB")


if __name__ == "__main__":
    main()
