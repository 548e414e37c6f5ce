"""One task: train on all folds but one, and score that one. It touches no file."""

import json
import logging
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

import numpy as np
import pyarrow as pa

from lafal.engines import engine_named
from lafal.evaluation.folds import Folded
from lafal.evaluation.metrics import Comparison, score
from lafal.evaluation.noise import noisy_entries
from lafal.evaluation.results import ANSWER_FIELDS
from lafal.evaluation.scoring import reference_words
from lafal.evaluation.setting_grids import Compared, compare_grid
from lafal.evaluation.trials import Task
from lafal.model.training import train_model
from lafal.words.pronouncer import Pronouncer

# A row for each answer that is not the word's first reference, with the trials that gave it.
_SCHEMA = pa.schema([("word", pa.string()), *ANSWER_FIELDS, ("trials", pa.list_(pa.int32()))])
_SCORES = b"scores"

Mistakes = list[dict[str, Any]]


def run_task(lexicon: Folded, task: Task) -> pa.Table:
    """The task's answers, which also carry its `task_scores`."""
    first = task.trials[0]
    entries, points = lexicon.entries, first.points
    if first.noise:
        only = task.fold if first.noise_on == "test" else None
        entries, points = noisy_entries(lexicon, points, first.noise, only), "given"
    with _training_notes_hidden():
        stored = train_model(
            [entry for entry in entries if entry.fold != task.fold],
            language=lexicon.language,
            engine=first.engine,
            settings=json.loads(first.settings),
            points=points,
        )
    pronouncer = Pronouncer(stored)
    words = reference_words(pronouncer, [entry for entry in entries if entry.fold == task.fold])
    settings_of = engine_named(first.engine).settings_class.of
    settings = [settings_of(json.loads(trial.settings)) for trial in task.trials]
    compared = compare_grid(pronouncer, words, settings)
    keys = pronouncer.alphabet.keys([word.word for word in words])
    mistakes = _mistakes(pronouncer, [keys[at] for at in compared.words], compared.comparisons)

    rows = [
        {
            "word": keys[at],
            "reference": " ".join(own.reference),
            "predicted": " ".join(own.predicted),
            "edits": own.edits,
            "mistakes": mistakes[row],
            "trials": np.flatnonzero(compared.chosen[at] == row),
        }
        for row, (at, own) in enumerate(zip(compared.words, compared.comparisons, strict=True))
        if own.edits or own.reference != words[at].references[0]
    ]
    facts = {"facts": json.dumps(pronouncer.engine.facts())}
    scores = [own | facts for own in _scores(compared, mistakes, sum(map(len, keys)))]
    return pa.Table.from_pylist(rows, _SCHEMA.with_metadata({_SCORES: json.dumps(scores)}))


def task_scores(answers: pa.Table) -> list[dict[str, Any]]:
    """The figures of each trial."""
    return list(json.loads(answers.schema.metadata[_SCORES]))


@contextmanager
def _training_notes_hidden() -> Iterator[None]:
    """Hundreds of tasks would each say the same."""
    loggers = list(map(logging.getLogger, ("lafal.model", "lafal.engines")))
    levels = [logger.level for logger in loggers]
    for logger in loggers:
        logger.setLevel(logging.ERROR)
    try:
        yield
    finally:
        for logger, level in zip(loggers, levels, strict=True):
            logger.setLevel(level)


def _mistakes(
    pronouncer: Pronouncer, keys: list[str], comparisons: list[Comparison]
) -> dict[int, Mistakes]:
    """The letters that took a wrong class. Where phones cannot be shared out, all did."""
    wrong = [row for row, own in enumerate(comparisons) if own.edits]
    classes = partial(pronouncer.letter_classes, [keys[row] for row in wrong])
    references = classes([" ".join(comparisons[row].reference) for row in wrong])
    predictions = classes([" ".join(comparisons[row].predicted) for row in wrong])
    mistakes: dict[int, Mistakes] = defaultdict(list)
    for row, reference, predicted in zip(wrong, references, predictions, strict=True):
        unknown = [None] * len(keys[row])
        letters = zip(keys[row], reference or unknown, predicted or unknown, strict=True)
        mistakes[row] = [
            {"position": position, "letter": letter, "reference": right, "predicted": said}
            for position, (letter, right, said) in enumerate(letters)
            if right != said or right is None
        ]
    return mistakes


def _scores(compared: Compared, mistakes: dict[int, Mistakes], letters: int) -> Iterator[Any]:
    counts = np.array(
        [
            (len(own.reference), own.edits, len(mistakes[row]))
            for row, own in enumerate(compared.comparisons)
        ]
    )
    for rows in compared.chosen.T:
        scores = score(map(compared.comparisons.__getitem__, rows.tolist()))
        phones, edits, wrong_letters = counts[rows].sum(axis=0).tolist()
        yield {
            "per": scores.per,
            "wer": scores.wer,
            "aligned_per": 100 * wrong_letters / letters,
            "words": scores.words,
            "wrong_words": scores.words - scores.correct,
            "phones": phones,
            "edits": edits,
            "letters": letters,
            "wrong_letters": wrong_letters,
        }
