"""Gathers finished tasks into the tables that users read."""

from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from lafal.evaluation.folds import Folded
from lafal.evaluation.results import ANSWER_FIELDS, PREDICTIONS, SCHEMAS, SCORES, WORDS
from lafal.evaluation.tasks import task_scores
from lafal.evaluation.trials import Outcome, Task, Trial
from lafal.files.output import new_file
from lafal.languages import language_named
from lafal.languages.description import Language
from lafal.lexicon.spellings import Spellings
from lafal.words.alphabet import Alphabet
from lafal.words.lookup import Lookup

Finished = Mapping[Task, pa.Table]

_BLOCK_ROWS = 500_000


def write_tables(
    folder: Path, lexicon: Folded, outcomes: list[Outcome], finished: Finished
) -> None:
    trials = [trial for outcome in outcomes for trial in outcome.curves]
    words = {fold: _words(lexicon, fold) for fold in lexicon.folds}
    blocks = (
        block for fold in words for block in _predictions(words[fold], fold, trials, finished)
    )
    _write(folder / WORDS, words.values())
    _write(folder / PREDICTIONS, blocks)
    _write(folder / SCORES, [_scores(outcomes, lexicon.folds, finished)])


def _write(path: Path, blocks: Iterable[pa.Table]) -> None:
    with (
        new_file(path, overwrite=True) as stream,
        pq.ParquetWriter(
            stream, SCHEMAS[path.name], compression="zstd", write_statistics=["fold"]
        ) as writer,
    ):
        for block in blocks:
            writer.write_table(block)


def _scores(outcomes: list[Outcome], folds: list[int], finished: Finished) -> pa.Table:
    figures = {
        (trial, task.fold): own
        for task, answers in finished.items()
        for trial, own in zip(task.trials, task_scores(answers), strict=True)
    }
    trials = [(outcome, trial) for outcome in outcomes for trial in outcome.curves]
    rows = [
        {"trial": number, "method": outcome.method, "fold": fold}
        | {"chosen": trial == outcome.chosen, "curves": outcome.curves[trial]}
        | trial._asdict()
        | figures[trial, fold]
        for number, (outcome, trial) in enumerate(trials)
        for fold in folds
    ]
    return pa.Table.from_pylist(rows, SCHEMAS[SCORES])


def _words(lexicon: Folded, fold: int) -> pa.Table:
    language = language_named(lexicon.language)
    entries = [entry for entry in lexicon.entries if entry.fold == fold]
    lookup = Lookup.of_entries(entries, Alphabet(), language)
    references: dict[str, dict[str, None]] = {}
    for key, phones in zip(lookup.columns.key, lookup.columns.phones, strict=True):
        references.setdefault(key, {})[" ".join(phones.split())] = None
    words = list(references)
    syllables = [lookup.columns.syllables[lookup.first_row[word]] for word in words]
    columns = [words, [fold] * len(words), list(map(list, references.values())), syllables]
    return pa.table([*columns, _prefixes(words, language)], schema=SCHEMAS[WORDS])


def _prefixes(words: list[str], language: Language) -> list[str | None]:
    """What stands before the root in each word's likeliest split."""
    if not language.morphology:
        return [None] * len(words)
    stems = language.morphology.stemmer(language.morphology.roots())(Spellings.of(words))
    start = dict(zip(stems.word[::-1].tolist(), stems.start[::-1].tolist(), strict=True))
    return [word[: start.get(at, 0)] for at, word in enumerate(words)]


def _predictions(
    words: pa.Table, fold: int, trials: list[Trial], finished: Finished
) -> Iterator[pa.Table]:
    """Every word under every trial. A word's rows stand together, so they pack to little."""
    schema = pa.schema([("word", pa.string()), *ANSWER_FIELDS])
    right = pc.list_element(words["references"], 0)
    faultless: tuple[list[int], list[list[str]]] = [0] * len(words), [[]] * len(words)
    answers = [pa.table([words["word"], right, right, *faultless], schema=schema)]
    distinct = {trial: at for at, trial in enumerate(dict.fromkeys(trials))}
    rows = np.repeat(np.arange(len(words), dtype=np.int32)[:, None], len(distinct), axis=1)
    for task, own in finished.items():
        if task.fold == fold and len(own):
            lists = own["trials"].combine_chunks()
            row = pc.list_parent_indices(lists).to_numpy()
            word = pc.index_in(own["word"], words["word"].combine_chunks()).to_numpy()[row]
            trial = np.array([distinct[trial] for trial in task.trials])[lists.flatten().to_numpy()]
            rows[word, trial] = sum(map(len, answers)) + row
            answers.append(own.select(schema.names).cast(schema))

    every_answer = pa.concat_tables(answers).combine_chunks()
    step = max(_BLOCK_ROWS // len(trials), 1)
    for start in range(0, len(words), step):
        block = rows[start : start + step, [distinct[trial] for trial in trials]]
        numbers = np.tile(np.arange(len(trials)), len(block)), np.full(block.size, fold)
        columns = [*numbers, *every_answer.take(block.ravel()).columns]
        yield pa.table(columns, schema=SCHEMAS[PREDICTIONS])
