"""Lafal beside its peers, whole process, on the same cores: python benchmarks/speed.py DATA

Prints medians and ratios. Name some PARTS to run only those; `summary` has the main ratios.
"""

import subprocess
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
from release import LAST_RELEASE, unpack
from timing import Cost, Job, cost_of, medians

from lafal.lexicon.reading import read_lexicon

LAFAL = Path(sys.executable).with_name("lafal")
ENGINES = ("pnnr", "ensemble")
INDONESIAN_WORDS, ENGLISH_WORDS, TOKENS = 500_000, 30_000, 10_000_000
SHORT_TEXT_LINES = 15
FROM_PYTHON = "import sys, lafal; print(*lafal.load().phonemize(sys.stdin), sep='')"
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
    def table(self) -> Path:
        lines = self.text(TOKENS).read_text("utf-8").splitlines()
        pq.write_table(pa.table({"text": lines}), self.scratch / "corpus.parquet")
        return self.scratch / "corpus.parquet"

    @cached_property
    def release(self) -> Path:
        return unpack(LAST_RELEASE, self.scratch)

    def training_job(self, lexicon: Path, language: str, engine: str) -> Job:
        options = ["--language", language, "--engine", engine, "--overwrite"]
        return Job([LAFAL, "train", lexicon, *options, "-o", self.scratch / engine])

    def batch_job(
        self, arguments: list[str | Path], cores: int, spark: bool = False, name: str = "out.txt"
    ) -> Job:
        output = ["-o", self.scratch / name, "--overwrite", *["--spark"] * spark]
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

    def running_text(self, names=tuple(TEXT_PEERS)) -> None:
        chosen = {name: TEXT_PEERS[name] for name in names}
        peers = [Job(command(), stdin=self.text(size)) for command, size in chosen.values()]
        ours, *theirs = medians([self.phonemizing(self.text(TOKENS), 1), *peers], self.runs)
        rate = TOKENS / ours.seconds
        show(f"{TOKENS:,} tokens, Lafal", ours, f"{rate:,.0f} tokens/s")
        for (name, (_, size)), cost in zip(chosen.items(), theirs, strict=True):
            note = f"{size / cost.seconds:,.0f} tokens/s; Lafal {rate * cost.seconds / size:.1f}x"
            show(f"{size:,} tokens, {name}", cost, note)

    def formats(self) -> None:
        """A corpus in each format, against plain text; and memory at ten times its size."""
        ways = {
            "plain text": [self.text(TOKENS)],
            "Parquet without tokens": [self.table, "--format", "parquet", "--no-tokens"],
            "Parquet": [self.table, "--format", "parquet"],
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

    def _compare_cores(self, work, command, inputs, sparks=(False, True)) -> None:
        """Start-up is the time that the first, short input takes in the same way."""
        ways = [(cores, spark) for spark in sparks for cores in (1, 2)]
        jobs = [self.batch_job([*command, path], *way) for way in ways for path in inputs]
        costs = medians(jobs, self.runs)
        net = {}
        for (cores, spark), short, long in zip(ways, costs[::2], costs[1::2], strict=True):
            net[cores, spark] = long.seconds - short.seconds
            label = f"{work}, {'Spark' if spark else 'in-process'}, {cores} core(s)"
            show(label, long, f"of which start-up {short.seconds:.2f} s")
        for spark, name in zip(sparks, ("in-process", "Spark"), strict=False):
            print(f"Two cores against one, {name}: {net[1, spark] / net[2, spark]:.2f}x")
        for cores in (1, 2) if True in sparks else ():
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
        """Lafal keeps nothing between runs, so each is like the first after installing."""
        for name in ("sentences", "news", "informal"):
            lines = (self.data / f"id/{name}.txt").read_text("utf-8").splitlines(keepends=True)
            text = self.file("short.txt", "".join(lines[:SHORT_TEXT_LINES]))
            commands = sea_g2p_command(), [LAFAL, "phonemize"], [sys.executable, "-c", FROM_PYTHON]
            theirs, *ours = medians([Job(own, stdin=text) for own in commands], 5 * self.runs)
            for way, cost in zip(("the command", "Python"), ours, strict=True):
                note = f"{cost.seconds / theirs.seconds:.1f}x sea-g2p's {theirs.seconds:.3f} s"
                show(f"{SHORT_TEXT_LINES} lines of {name}, from {way}", cost, note)

    def calls(self) -> None:
        script = Path(__file__).with_name("sentence_calls.py")
        subprocess.run([sys.executable, script, self.data], check=True)

    def against_release(self) -> None:
        jobs = {
            "Plain text": self.phonemizing(self.text(TOKENS), 1),
            "Parquet with tokens": self.batch_job(
                ["phonemize", self.table, "--format", "parquet"], 1, name="out.parquet"
            ),
            **{f"Training {own}": self.training_job(self.lexicon, "id", own) for own in ENGINES},
        }
        for name, job in jobs.items():
            old = job._replace(command=["env", f"PYTHONPATH={self.release}", *job.command])
            cost_of(old)  # It compiles on first use.
            theirs, ours = medians([old, job], self.runs)
            speed, memory = theirs.seconds / ours.seconds, ours.megabytes / theirs.megabytes
            show(name, ours, f"{speed:.2f}x {LAST_RELEASE}'s speed, {memory:.2f}x its memory")

    def summary(self) -> None:
        self.start()
        self.calls()
        self.running_text(["sea-g2p"])
        texts = self.text(2_000), self.text(TOKENS)
        self._compare_cores(f"{TOKENS:,} tokens", ["phonemize"], texts, sparks=[False])
        self.indonesian()
        self.against_release()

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
    "calls",
    "against_release",
    "languages",
)


@click.command(help=__doc__)
@click.argument("data", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.argument("parts", nargs=-1, type=click.Choice((*PARTS, "summary")))
@click.option("--runs", default=3, show_default=True, help="Runs of each job.")
def main(data: Path, parts: tuple[str, ...], runs: int) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(data, Path(scratch), runs)
        for part in parts or PARTS:
            getattr(bench, part)()


if __name__ == "__main__":
    main()
