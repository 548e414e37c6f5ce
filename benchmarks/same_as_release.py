"""Runs a released commit and this checkout, and compares their output byte for byte:
python benchmarks/same_as_release.py DATA

Both read the release's own bundled model, so only the code differs.
"""

import filecmp
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import click
import corpora

ROOT = Path(__file__).parents[1]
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


def unpack(commit: str, folder: Path) -> Path:
    archive = subprocess.run(["git", "archive", commit, "lib"], cwd=ROOT, capture_output=True)
    archive.check_returncode()
    subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)
    return folder / "lib"


def are_same(release: Path, arguments: tuple[str, ...], text: Path) -> bool:
    """Whether the two write the same file, and close with the same counts."""
    model = () if arguments[0] == "syllabify" else ("-m", release / "lafal/data/id")
    outputs, counts = (release.with_name("old"), release.with_name("new")), set()
    for code, output in zip((release, ROOT / "lib"), outputs, strict=True):
        command = [*arguments, text, *model, "--jobs", "1", "-o", output, "--overwrite"]
        run = subprocess.run(
            [sys.executable, "-m", "lafal", *command],
            env=os.environ | {"PYTHONPATH": str(code)},
            capture_output=True,
            check=True,
        )
        counts.add(tuple(line for line in run.stderr.splitlines() if b"flagged" in line))
    filecmp.clear_cache()
    return len(counts) == 1 and filecmp.cmp(*outputs, shallow=False)


@click.command(help=__doc__)
@click.argument("data", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--release", "commit", default="a2f494b", show_default=True)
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
            *((("phonemize", "--format", format), corpus) for format in FORMATS),
        ]
        differing = 0
        for arguments, text in runs:
            same = are_same(release, arguments, text)
            differing += not same
            print(f"{'same' if same else 'DIFFERENT':10}{text.name:12}", *arguments, flush=True)
    sys.exit(bool(differing))


if __name__ == "__main__":
    main()
