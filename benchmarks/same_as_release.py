"""Runs a released commit and this checkout, and compares their output row by row:
python benchmarks/same_as_release.py DATA

Both read the release's own bundled model, so only the code differs. Confidences may differ by
0.0001. The first rows that differ are shown, to be held against the changelog's corrections.
"""

import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from itertools import zip_longest
from pathlib import Path

import click
import corpora
import pyarrow.parquet as pq
from release import LAST_RELEASE, ROOT, unpack

TOLERANCE, SHOWN = 1e-4, 3
PROBABILITY = re.compile(r"(?<![\d.])([01]\.\d+|\d(?:\.\d+)?e-\d+)")
FORMATS = ("text", "csv", "tsv", "jsonl", "parquet")
STYLED = ("--diphthongs", "--syllable-breaks")
ON_SENTENCES = [
    *(("phonemize", "--format", format) for format in FORMATS),
    ("phonemize", "--format", "jsonl", *STYLED),
    ("phonemize", "--format", "jsonl", "--no-normalize"),
    ("pronounce", "--from-text", "--format", "jsonl", "--nbest", "3"),
]
ON_WORDS = [
    ("pronounce", "--format", "parquet"),
    ("pronounce", "--nbest", "4", *STYLED),
    ("pronounce", "--no-lookup", "--mass", "0.9"),
    ("syllabify",),
]


def rows_of(path: Path, arguments: tuple[str, ...]) -> Iterator[str]:
    if "parquet" in arguments:
        for batch in pq.ParquetFile(path).iter_batches(1000):
            yield from map(str, batch.to_pylist())
    else:
        with path.open(encoding="utf-8", newline="\n") as lines:
            yield from lines


def difference(old: str, new: str) -> str | None:
    """The two rows around the first place where they differ."""
    pieces = zip_longest(PROBABILITY.split(old), PROBABILITY.split(new), fillvalue="")
    for at, (one, other) in enumerate(pieces if old != new else ()):
        is_near = at % 2 and one and other and abs(float(one) - float(other)) <= TOLERANCE
        if one != other and not is_near:
            same = [a == b for a, b in zip_longest(one, other)].index(False)
            start = max(0, same - 30)
            return f"{one[start : start + 70]!r} became {other[start : start + 70]!r}"
    return None


def differences(release: Path, arguments: tuple[str, ...], text: Path) -> list[str]:
    model = () if arguments[0] == "syllabify" else ("-m", release / "lafal/data/id")
    outputs = release.with_name("old"), release.with_name("new")
    for code, output in zip((release, ROOT / "lib"), outputs, strict=True):
        output.unlink(missing_ok=True)
        subprocess.run(
            [sys.executable, "-m", "lafal", *arguments, text, *model, "--jobs", "1", "-o", output],
            env=os.environ | {"PYTHONPATH": str(code)},
            capture_output=True,
            check=True,
        )
    rows = zip_longest(*(rows_of(output, arguments) for output in outputs), fillvalue="")
    return [found for old, new in rows if (found := difference(old, new))]


@click.command(help=__doc__)
@click.argument("data", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--release", "commit", default=LAST_RELEASE, show_default=True)
@click.option("--tokens", default=10_000_000, show_default=True, help="Of the benchmark corpus.")
def main(data: Path, commit: str, tokens: int) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        release = unpack(commit, Path(scratch))
        corpus, real = Path(scratch, "corpus.txt"), Path(scratch, "real.txt")
        corpora.write_text(data, tokens, corpus)
        names = ("sentences", "news", "informal")
        real.write_bytes(b"".join((data / f"id/{name}.txt").read_bytes() for name in names))
        words = Path(scratch, "words.txt")
        listed = [*corpora.dictionary_words(data)[::4], *real.read_text("utf-8").split()[::8]]
        words.write_text("\n".join(listed), "utf-8")
        runs = [
            *((arguments, real) for arguments in ON_SENTENCES),
            *((arguments, words) for arguments in ON_WORDS),
            *((("phonemize", "--format", format), corpus) for format in FORMATS[:3]),
        ]
        differing = 0
        for arguments, text in runs:
            found = differences(release, arguments, text)
            differing += len(found)
            print(f"{len(found):6} rows differ  {text.name:12}", *arguments, flush=True)
            for row in found[:SHOWN]:
                print(f"{'':8}{row}")
    sys.exit(bool(differing))


if __name__ == "__main__":
    main()
