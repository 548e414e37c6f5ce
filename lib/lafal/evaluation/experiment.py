"""Runs an experiment: all methods advance a stage at a time, and each stage's tasks in parallel."""

import logging
from collections import Counter, defaultdict
from collections.abc import Callable, Generator
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

import pyarrow as pa

from lafal.batch.corpus import Block
from lafal.batch.runner import Pieces, Runner
from lafal.batch.step import Piece, Step
from lafal.evaluation.config import Config
from lafal.evaluation.folds import Folded, given_points, in_folds, word_keys
from lafal.evaluation.journal import Journal
from lafal.evaluation.result_tables import write_tables
from lafal.evaluation.tasks import run_task, task_scores
from lafal.evaluation.trials import Outcome, Task, Trial, check_points, search, tasks_for
from lafal.files.guards import Inputs
from lafal.languages import language_named
from lafal.lexicon.entry import Entry
from lafal.lexicon.reading import read_lexicon
from lafal.model.bundled import stored_model
from lafal.progress import progress
from lafal.text.tokens import Counts
from lafal.words.lookup import Lookup

# Runs tasks and enters them in the journal, yielding once for each.
Executor = Callable[[Folded, list[Task], Journal], Generator[object, None, None]]


def read_entries(config: Config, format: str | None, encoding: str | None) -> list[Entry]:
    if config.lexicon is not None:
        return read_lexicon(config.lexicon, format=format, encoding=encoding)
    rows = zip(*Lookup.of_model(stored_model("id")).columns, strict=True)
    return [
        Entry(word or key, tuple(phones.split()), syllables, None, weight or None)
        for key, word, phones, syllables, weight in rows
    ]


class Experiment:
    """One cross-validation, from its configuration to its tables."""

    def __init__(
        self,
        config: Config,
        entries: list[Entry],
        output: str | Path,
        overwrite: bool = False,
        inputs: Inputs = (),
    ) -> None:
        """Refuses whatever it can before any work, then opens the output folder."""
        language = language_named(config.language)
        self._lexicon = in_folds(entries, language, config.folds, config.sample, config.seed)
        self._methods, self._points = config.methods, _usable_points(self._lexicon)
        for method in self._methods:
            check_points(method, self._points)
        inputs = [*inputs, config.lexicon] if config.lexicon else inputs
        self._journal = Journal(output, config, self._lexicon, overwrite, inputs)
        self._totals: dict[Trial, Counter[str]] = defaultdict(Counter)
        self._finished: dict[Task, pa.Table] = {}

    def run(self, executor: Executor) -> None:
        searches = {own.name: search(own, self._points, self._per) for own in self._methods}
        outcomes: dict[str, Outcome] = {}
        fresh = 0
        while len(outcomes) < len(searches):
            trials: list[Trial] = []
            for name in (name for name in searches if name not in outcomes):
                try:
                    trials += next(searches[name])
                except StopIteration as end:
                    outcomes[name] = end.value
            fresh += self._score(trials, executor)
        ordered = [outcomes[name] for name in searches]
        self._journal.check()
        write_tables(self._journal.folder, self._lexicon, ordered, self._finished)
        logging.getLogger(__name__).info(
            "ran %d tasks; %d were finished before", fresh, len(self._finished) - fresh
        )

    def _per(self, trial: Trial) -> float:
        return self._totals[trial]["edits"] / self._totals[trial]["phones"]

    def _score(self, trials: list[Trial], executor: Executor) -> int:
        """Returns the number of tasks that had to run."""
        tasks = tasks_for((own for own in trials if own not in self._totals), self._lexicon.folds)
        if missing := [task for task in tasks if not self._journal.has(task)]:
            with closing(executor(self._lexicon, missing, self._journal)) as running:
                for _ in progress(running, "this stage", "tasks", len(missing)):
                    pass
        for task in tasks:
            self._finished[task] = answers = self._journal.read(task)
            for trial, own in zip(task.trials, task_scores(answers), strict=True):
                self._totals[trial].update(edits=own["edits"], phones=own["phones"])
        return len(missing)


def in_processes(jobs: int | None) -> Executor:
    def execute(lexicon: Folded, tasks: list[Task], journal: Journal) -> Pieces:
        numbers = ([str(number)] for number in range(len(tasks)))
        return Runner(jobs).pieces(_NumberedTasks(lexicon, tasks, journal), numbers)

    return execute


@dataclass(frozen=True)
class _NumberedTasks(Step):
    """The step that runs tasks in workers. A block is one task's number."""

    lexicon: Folded
    tasks: list[Task]
    journal: Journal

    def __call__(self, block: Block) -> Piece:
        (number,) = block
        task = self.tasks[int(number)]
        self.journal.write(task, run_task(self.lexicon, task))
        return Piece(None, Counts())


def _usable_points(lexicon: Folded) -> list[str]:
    """First what training would take by itself."""
    language = language_named(lexicon.language)
    given = any(map(given_points, lexicon.entries, word_keys(lexicon.entries, language)))
    return ["given"] * given + ["predicted"] * bool(language.syllable_points) + ["none"]
