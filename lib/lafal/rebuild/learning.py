"""Merges the lexicons, and gives a model only if its accuracy on unseen words is within limits."""

import logging
from collections.abc import Sequence
from hashlib import sha256
from itertools import compress
from pathlib import Path

from lafal.batch.runner import Runner
from lafal.errors import LafalError, OptionHelpsError
from lafal.evaluation.folds import word_keys
from lafal.evaluation.metrics import Scores
from lafal.evaluation.scoring import score_entries
from lafal.languages import language_named
from lafal.languages.description import Language
from lafal.lexicon.entry import Entry
from lafal.lexicon.opening import too_many_entries
from lafal.lexicon.reading import read_lexicon
from lafal.limits import MAX_LEXICON_ENTRIES
from lafal.model.marked_sentences import MarkedSentence, read_marked
from lafal.model.training import train_model
from lafal.rebuild.config import Recipe
from lafal.rebuild.failures import CheckFailedError
from lafal.rebuild.inputs import Inputs, Pinned
from lafal.storage.folder import StoredModel
from lafal.words.notation import without_stress
from lafal.words.pronouncer import Pronouncer

logger = logging.getLogger(__name__)


def checked_model(inputs: Inputs, recipe: Recipe, runner: Runner) -> tuple[StoredModel, Scores]:
    """A model of every word, and the scores of one that was trained without the test words."""
    language = language_named(recipe.language)
    entries = _merged(inputs.lexicons, language, recipe.keep_stress, runner)
    keys = word_keys(entries, language)
    if inputs.reference:
        test = _merged(inputs.reference, language, recipe.keep_stress, runner)
    else:
        test = list(compress(entries, (_is_held_out(key, recipe.held_out) for key in keys)))
    if recipe.keep_stress:  # The model is scored on what it writes unless asked for stress.
        test = [own._replace(phones=tuple(map(without_stress, own.phones))) for own in test]
    tested = set(word_keys(test, language))
    rest = list(compress(entries, (key not in tested for key in keys)))
    if not test:
        raise LafalError("the lexicons are too small to hold words out; set check.reference")
    if not rest:
        raise LafalError("the check would leave no word to train on; test fewer, or add words")

    files = [file for pinned in inputs.lexicons for file in pinned.files]
    sources = [{"name": Path(file.name).name, "sha256": file.sha256} for file in files]

    marked = [
        sentence
        for pinned in inputs.homographs
        for path in pinned.paths
        for sentence in read_marked(runner.fetch(path), pinned.given.encoding)
    ]

    def train(words: Sequence[Entry], homographs: Sequence[MarkedSentence] = ()) -> StoredModel:
        with runner.training(recipe.engine) as trainer:
            return train_model(
                words,
                language=recipe.language,
                engine=recipe.engine,
                settings=recipe.settings,
                points=recipe.points,
                keep_stress=recipe.keep_stress,
                homographs=homographs,
                sources=sources,
                make_patterns=trainer.make_patterns,
                mapper=trainer.mapper,
            )

    measured = train(rest)
    scores = score_entries(Pronouncer(measured), test, runner.answer)
    logger.info(f"PER {scores.per:.2f}%, WER {scores.wer:.2f}% on {scores.words:,} unseen words")
    _check(scores, recipe.limits)
    is_final = len(rest) == len(entries) and not marked
    return measured if is_final else train(entries, marked), scores


def _merged(
    lexicons: Sequence[Pinned], language: Language, keep_stress: bool, runner: Runner
) -> list[Entry]:
    """Each word as the first lexicon that has it gives it, with no variants from later ones."""
    merged: list[Entry] = []
    taken: set[str] = set()
    for lexicon in lexicons:
        given = lexicon.given
        try:
            entries = read_lexicon(
                list(map(runner.fetch, lexicon.paths)),
                format=given.input_format,
                encoding=given.encoding,
                keep_stress=keep_stress,
                for_training=True,
            )
        except OptionHelpsError as error:
            keys_named = str(error).replace("--input-format", "input_format")
            raise LafalError(keys_named.replace("--encoding", "the key encoding")) from None
        keys = word_keys(entries, language)
        merged += compress(entries, (key not in taken for key in keys))
        taken.update(keys)
        if len(merged) > MAX_LEXICON_ENTRIES:
            raise too_many_entries(str(given.path))
    return merged


def _is_held_out(key: str, percent: float) -> bool:
    """By the word alone, so that scores stay comparable while the lexicons grow."""
    return int.from_bytes(sha256(key.encode()).digest()[:4]) < percent / 100 * 2**32


def _check(scores: Scores, limits: dict[str, float]) -> None:
    misses = [
        f"{name.upper()} {getattr(scores, name):.3f}% is above max_{name} = {limit:g}"
        for name, limit in limits.items()
        if getattr(scores, name) > limit
    ]
    if misses:
        raise CheckFailedError(
            f"{' and '.join(misses)}, so nothing was published; "
            "mend the lexicons, or raise the limit"
        )
