"""Runs steps without Spark: in this process, and in others once the input proves large."""

import sys
from collections import Counter
from collections.abc import Generator, Iterable, Sequence
from contextlib import AbstractContextManager, ExitStack, closing, nullcontext
from itertools import chain, islice, takewhile
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO, NamedTuple, TypeVar

from lafal.batch.corpus import Blocks, Corpus, Form
from lafal.batch.input_files import Source, local_sources
from lafal.batch.phonemize import TextStep
from lafal.batch.step import Piece, Step
from lafal.cores import usable_cores
from lafal.engines.common.interface import Mapper, PatternMaker
from lafal.errors import LafalError
from lafal.files.guards import warn_if_among_inputs
from lafal.files.output import check_output, new_file
from lafal.files.ownership import FolderKind
from lafal.files.paths import refuse_uri
from lafal.progress import progress
from lafal.text.tokens import Counts
from lafal.words.answers import Answers, Request
from lafal.words.pronouncer import Pronouncer

if TYPE_CHECKING:
    from tqdm import tqdm

Given = TypeVar("Given", bound=str | Path | None)
Pieces = Generator[Piece, None, None]


class Output(NamedTuple):
    """Where a job writes, and what it may replace there."""

    path: str | Path | None = None  # None is standard output
    overwrite: bool = False
    inputs: Sequence[str | Path] = ()  # what it must never replace
    kind: FolderKind | None = None  # if it is a folder wherever it is written


class Trainer(NamedTuple):
    """The ways in which a `TrainingSet` does its heavy work."""

    make_patterns: PatternMaker
    mapper: Mapper = map


class Runner:
    """Reads a job's files, runs its step on them, and writes the result."""

    def __init__(self, jobs: int | None = None) -> None:
        self._jobs = jobs or usable_cores()
        self._checked: set[str | Path] = set()

    def corpus(self, paths: Sequence[str | Path], form: Form) -> Corpus:
        return Corpus([source for path in paths for source in self.sources(path)], form)

    def sources(self, path: str | Path) -> list[Source]:
        return local_sources(path)

    def fetch(self, path: Given) -> Given | str:
        """A path on this machine for a model, a lexicon or another small input."""
        refuse_uri(path)
        return path

    def staged(self, output: Output) -> AbstractContextManager[str | Path | None]:
        """A path on this machine to write a small output to, which then goes to its place."""
        if output.path is not None:
            self.check(output)
        return nullcontext(output.path)

    def check(self, output: Output) -> None:
        """Refuse an output before any work is done for it."""
        path, overwrite, inputs, kind = output
        check_output(path, overwrite=overwrite, inputs=inputs, kind=kind)
        if path and str(path) != "-" and path not in self._checked:
            self._checked.add(path)
            warn_if_among_inputs(path, inputs)

    def answer(self, pronouncer: Pronouncer, words: Sequence[str], request: Request) -> Answers:
        return pronouncer.answer(words, request)

    def training(self, engine: str) -> AbstractContextManager[Trainer]:
        from lafal.engines.common.patterns import distinct_patterns

        return nullcontext(Trainer(distinct_patterns))

    def run(self, step: Step, corpus: Corpus, output: Output) -> Counts:
        return self.write(step, self.pieces(step, self._blocks(step, corpus)), output)

    def vocabulary(self, step: TextStep, corpus: Corpus) -> tuple[Counter[str], Counts]:
        """How often each word is spoken."""
        words: Counter[str] = Counter()
        counts = Counts()
        with closing(self.pieces(step, self._blocks(step, corpus))) as pieces:
            for piece in with_progress(pieces, step.unit):
                words.update(piece.data)
                counts += piece.counts
        return words, counts

    def _blocks(self, step: Step, corpus: Corpus) -> Blocks:
        """Smaller blocks share out more evenly."""
        return corpus.blocks(step.block_characters // min(self._jobs, 2))

    def write(self, step: Step, pieces: Pieces, output: Output) -> Counts:
        if step.writes_parquet and output.path in (None, "-") and sys.stdout.isatty():
            raise LafalError("Parquet is not for a terminal; name a file with -o")
        counts = Counts()
        created = self.created(output, step.suffix)
        with closing(pieces), created as stream, step.writer(stream) as write:
            for piece in pieces if stream.isatty() else with_progress(pieces, step.unit):
                write(piece.data)
                counts += piece.counts
            step.check(counts)
        return counts

    def created(self, output: Output, part_suffix: str) -> AbstractContextManager[BinaryIO]:
        """`part_suffix` is for runners whose outputs are folders of parts."""
        return new_file(output.path, overwrite=output.overwrite, inputs=output.inputs)

    def pieces(self, step: Step, blocks: Blocks) -> Pieces:
        blocks = iter(blocks)
        for block in blocks:
            if block is None:
                continue
            ahead = [block, *takewhile(lambda block: block is not None, islice(blocks, 2))]
            if len(ahead) == 3 and self._jobs > 1:
                from lafal.batch.workers import pieces_from_workers

                step.rehearse()  # readies the model once for all workers
                yield from pieces_from_workers(step, chain(ahead, blocks), self._jobs)
            else:
                yield from (step(block) for block in ahead if block is not None)


def with_progress(pieces: Iterable[Piece], unit: str) -> Iterable[Piece]:
    """The bar waits for a second piece, so that short runs do not pay for its import."""
    with ExitStack() as stack:
        bar: tqdm[None] | None = None
        done = 0
        for piece in pieces:
            if bar is None and done and sys.stderr.isatty():
                bar = stack.enter_context(progress(None, "done", unit))
            done += piece.counts.lines
            if bar is not None:
                bar.update(done - bar.n)
            yield piece
