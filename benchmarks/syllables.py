"""Word error and speed of the Indonesian syllabifier: python benchmarks/syllables.py DATA"""

import csv
import random
import time
import zlib
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path

import click

from lafal.languages.id import morphology
from lafal.lexicon.spellings import Spellings

TIMED_WORDS = 500_000
PREFIXES = ("", "di", "ber", "ter", "se", "ke", "per", "memper", "meng", "peng")
ENDINGS = ("", "an", "kan", "i", "nya", "annya", "kanlah")


def read_references(path: Path) -> dict[str, set[str]]:
    references = defaultdict(set)
    with path.open(encoding="utf-8", newline="") as stream:
        for row in csv.DictReader(stream, delimiter="\t"):
            references[row["word"]].add(row["syllables"])
    return references


def half_of(word: str) -> str:
    """The rules were written with only the errors of the studied half in view."""
    return "held out" if zlib.crc32(word.encode()) % 2 else "studied"


def report_errors(references: dict[str, set[str]]) -> None:
    words = Spellings.of(list(references))
    answers = words.with_points(morphology.syllable_points(words)).pointed()
    wrong = defaultdict(list)
    for word, answer in zip(words.words, answers, strict=True):
        for part in (half_of(word), "all"):
            wrong[part].append(answer not in references[word])
    for part in ("studied", "held out", "all"):
        errors, total = sum(wrong[part]), len(wrong[part])
        print(f"{part:<10}{errors:>6,} of {total:,} words wrong: {errors / total:.2%}")


def least_seconds(work: Callable[[], object]) -> float:
    def seconds() -> float:
        start = time.process_time()
        work()
        return time.process_time() - start

    return min(seconds() for _ in range(5))


def report_speed() -> None:
    roots = morphology.roots()
    pick = random.Random(0).choice
    words = Spellings.of([pick(PREFIXES) + pick(roots) + pick(ENDINGS) for _ in range(TIMED_WORDS)])
    stemmer = morphology.stemmer(roots)
    build = least_seconds(lambda: morphology.stemmer(roots))
    print(f"{'build':<10}{build * 1e3:>6.1f} ms for {len(roots):,} roots")
    for name, work in (("syllables", morphology.syllable_points), ("stems", stemmer)):
        seconds = least_seconds(lambda work=work: work(words))
        print(f"{name:<10}{seconds / TIMED_WORDS * 1e6:>6.2f} µs a word")


@click.command(help=__doc__)
@click.argument("data", type=click.Path(exists=True, file_okay=False, path_type=Path))
def main(data: Path) -> None:
    report_errors(read_references(data / "id" / "kbbi_syllables.tsv"))
    report_speed()


if __name__ == "__main__":
    main()
