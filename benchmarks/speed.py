"""Lafal beside its peers, whole process, on the same cores: python benchmarks/speed.py DATA

Prints medians and ratios. Name some PARTS to run only those.
"""

import sys
import tempfile
from functools import cached_property
from pathlib import Path

import click
import corpora
import pyarrow as pa
import pyarrow.parquet as pq
from accuracy import LANGUAGES
from peers import (
    Phonetisaurus,
    g2p_id_command,
    indo_g2p_command,
    lexicon_text,
    phonemizer_command,
    sea_g2p_command,
)
from timing import Cost, Job, cost_of, medians

from lafal.lexicon.reading import read_lexicon

LAFAL = Path(sys.executable).with_name("lafal")
ENGINES = ("pnnr", "ensemble")
INDONESIAN_WORDS, ENGLISH_WORDS, TOKENS = 500_000, 30_000, 10_000_000
# The text peers keep no cache, so their rate is taken on the corpus's beginning.
TEXT_PEERS = {
    "sea-g2p": (sea_g2p_command, 1_000_000),
    "phonemizer": (phonemizer_command, 1_000_000),
    "indo-g2p": (indo_g2p_command, 200_000),
    "g2p-id-py": (g2p_id_command, 50_000),
}


def show(label: str, cost: Cost, note: str = "") -> None:
    print(f"{label:48}{cost.seconds:8.2f} s{cost.megabytes:7.0f} MB  {note}", flush=True)


class Bench:
    def __init__(self, data: Path, scratch: Path, runs: int) -> None:
        self.data, self.scratch, self.runs = data, scratch, runs
        self._texts: dict[int, Path] = {}

    def file(self, name: str, text: str) -> Path:
        (self.scratch / name).write_text(text, encoding="utf-8")
        return self.scratch / name

    def text(self, tokens: int) -> Path:
        if tokens not in self._texts:
            self._texts[tokens] = self.scratch / f"{tokens}.txt"
            corpora.write_text(self.data, tokens, self._texts[tokens])
        return self._texts[tokens]

    @cached_property
    def lexicon(self) -> Path:
        """Four of the Indonesian benchmark's five folds."""
        entries = read_lexicon(self.data / "id/benchmark.tsv")
        return self.file("id.tsv", lexicon_text([entry for entry in entries if entry.fold != 1]))

    @cached_property
    def sentence(self) -> Path:
        """With a number and an unseen word of doubtful vowels, so that every part is loaded."""
        return self.file("sentence.txt", "Mereka membeli 2 selekedepan di pantai.\n")

    def training_job(self, lexicon: Path, language: str, engine: str) -> Job:
        options = ["--language", language, "--engine", engine, "--overwrite"]
        return Job([LAFAL, "train", lexicon, *options, "-o", self.scratch / engine])

    def batch_job(self, arguments: list[str | Path], cores: int, spark: bool = False) -> Job:
        output = ["-o", self.scratch / "out.txt", "--overwrite", *["--spark"] * spark]
        return Job([LAFAL, *arguments, *output], cores)

    def phonemizing(self, text: Path, cores: int, spark: bool = False) -> Job:
        return self.batch_job(["phonemize", text], cores, spark)

    def training(self) -> None:
        jobs = [self.training_job(self.lexicon, "id", engine) for engine in ENGINES]
        peer = Job(Phonetisaurus(self.scratch / "peer.fst").train_command(self.lexicon))
        theirs, *ours = medians([peer, *jobs], self.runs)
        show("Training Indonesian, Phonetisaurus", theirs)
        for engine, cost in zip(ENGINES, ours, strict=True):
            show(f"Training Indonesian, {engine}", cost, f"{theirs.seconds / cost.seconds:.1f}x")

    def indonesian(self) -> None:
        words = corpora.unseen_indonesian(self.data, INDONESIAN_WORDS)
        self._words("Indonesian", words, self.lexicon, "id", ENGINES)

    def english(self) -> None:
        words = corpora.unseen_english(self.data, ENGLISH_WORDS)
        lexicon = self.data / "languages/eng_us_train.tsv"
        self._words("English", words, lexicon, "generic", ENGINES[1:])

    def _words(self, name, words, lexicon, language, engines) -> None:
        listed = self.file("words.txt", "\n".join(words) + "\n")
        jobs = []
        for engine in engines:
            cost_of(self.training_job(lexicon, language, engine))
            command = [LAFAL, "pronounce", "--no-lookup", "-m", self.scratch / engine]
            jobs.append(Job([*command, listed]))
        peer = Job(Phonetisaurus.train(read_lexicon(lexicon)).predict_command(), stdin=listed)
        costs = medians([peer, *jobs], self.runs)
        for tool, cost in zip(("Phonetisaurus", *engines), costs, strict=True):
            note = (
                f"{len(words) / cost.seconds:,.0f} words/s, {costs[0].seconds / cost.seconds:.1f}x"
            )
            show(f"{len(words):,} {name} words, {tool}", cost, note)

    def running_text(self) -> None:
        peers = [Job(command(), stdin=self.text(size)) for command, size in TEXT_PEERS.values()]
        ours, *theirs = medians([self.phonemizing(self.text(TOKENS), 1), *peers], self.runs)
        rate = TOKENS / ours.seconds
        show(f"{TOKENS:,} tokens, Lafal", ours, f"{rate:,.0f} tokens/s")
        for (name, (_, size)), cost in zip(TEXT_PEERS.items(), theirs, strict=True):
            note = f"{size / cost.seconds:,.0f} tokens/s; Lafal {rate * cost.seconds / size:.1f}x"
            show(f"{size:,} tokens, {name}", cost, note)

    def formats(self) -> None:
        """A corpus in each format, against plain text; and memory at ten times its size."""
        table = self.scratch / "corpus.parquet"
        pq.write_table(pa.table({"text": self.text(TOKENS).read_text("utf-8").splitlines()}), table)
        ways = {
            "plain text": [self.text(TOKENS)],
            "Parquet without tokens": [table, "--format", "parquet", "--no-tokens"],
            "Parquet": [table, "--format", "parquet"],
            "JSON Lines": [self.text(TOKENS), "--format", "jsonl"],
        }
        costs = medians(
            [self.batch_job(["phonemize", *own], 1) for own in ways.values()], self.runs
        )
        for name, cost in zip(ways, costs, strict=True):
            note = f"{cost.seconds / costs[0].seconds:.2f}x as long"
            show(
                f"{TOKENS:,} tokens, {name}", cost, f"{TOKENS / cost.seconds:,.0f} tokens/s, {note}"
            )

    def memory(self) -> None:
        for format in ("text", "parquet"):
            for tokens in (TOKENS, 10 * TOKENS):
                job = Job([LAFAL, "phonemize", self.text(tokens), "--format", format])
                show(f"{tokens:,} tokens, {format}, one run", cost_of(job))

    def cores(self) -> None:
        texts = self.text(2_000), self.text(TOKENS)
        self._compare_cores(f"{TOKENS:,} tokens", ["phonemize"], texts)
        words = corpora.unseen_indonesian(self.data, INDONESIAN_WORDS)
        lists = self.file("few.txt", "\n".join(words[:100])), self.file("all.txt", "\n".join(words))
        self._compare_cores(f"{len(words):,} words", ["pronounce", "--no-lookup"], lists)

    def _compare_cores(self, work: str, command: list[str], inputs: tuple[Path, Path]) -> None:
        """Start-up is the time that the first, short input takes in the same way."""
        ways = [(cores, spark) for spark in (False, True) for cores in (1, 2)]
        jobs = [self.batch_job([*command, path], *way) for way in ways for path in inputs]
        costs = medians(jobs, self.runs)
        net = {}
        for (cores, spark), short, long in zip(ways, costs[::2], costs[1::2], strict=True):
            net[cores, spark] = long.seconds - short.seconds
            label = f"{work}, {'Spark' if spark else 'in-process'}, {cores} core(s)"
            show(label, long, f"of which start-up {short.seconds:.2f} s")
        for spark, name in enumerate(("in-process", "Spark")):
            print(f"Two cores against one, {name}: {net[1, spark] / net[2, spark]:.2f}x")
        for cores in (1, 2):
            ratio = net[cores, False] / net[cores, True]
            print(f"Spark against in-process, {cores} core(s): {ratio:.2f}x")

    def growth(self) -> None:
        for spark, name in enumerate(("in-process", "Spark")):
            jobs = [self.phonemizing(self.text(n), 2, bool(spark)) for n in (2_000_000, 20_000_000)]
            small, large = medians(jobs, self.runs)
            show(f"2,000,000 tokens, {name}, 2 cores", small)
            time, memory = (after / before for before, after in zip(small, large, strict=True))
            show(
                f"20,000,000 tokens, {name}, 2 cores",
                large,
                f"time {time:.1f}x, memory {memory:.2f}x",
            )

    def start(self) -> None:
        job = Job([LAFAL, "phonemize"], stdin=self.sentence)
        ours, pandas = medians([job, Job([sys.executable, "-c", "import pandas"])], 5 * self.runs)
        show("import pandas", pandas)
        show("One sentence", ours, f"{ours.seconds / pandas.seconds:.2f}x as long")

    def languages(self) -> None:
        for name in LANGUAGES:
            job = self.training_job(
                self.data / f"languages/{name}_train.tsv", "generic", "ensemble"
            )
            show(f"Training {name}, ensemble, one run", cost_of(job))


PARTS = (
    "training",
    "indonesian",
    "english",
    "running_text",
    "formats",
    "memory",
    "cores",
    "growth",
    "start",
    "languages",
)


@click.command(help=__doc__)
@click.argument("data", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.argument("parts", nargs=-1, type=click.Choice(PARTS))
@click.option("--runs", default=3, show_default=True, help="Runs of each job.")
def main(data: Path, parts: tuple[str, ...], runs: int) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(data, Path(scratch), runs)
        for part in parts or PARTS:
            getattr(bench, part)()


if __name__ == "__main__":
    main()
