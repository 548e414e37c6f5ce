"""A corpus's vocabulary: as a dictionary with counts, and as a list of words to review."""

import heapq
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path

from lafal.batch.corpus import TEXT_COLUMN, Block, Form
from lafal.batch.phonemize import TextStep
from lafal.batch.pronounce import Pronounce
from lafal.batch.runner import Output, Runner
from lafal.batch.step import ModelStep, Piece
from lafal.batch.writers import delimited_lines
from lafal.model.api import Model
from lafal.text.tokens import Counts
from lafal.words.answers import ENGINE, Request

REVIEW_WORDS = 1000

_BLOCK_WORDS = 50_000
_Doubt = tuple[float, str, str, int, float, str | None]  # expected errors, then a row to review


def read_vocabulary(
    runner: Runner,
    model: Model,
    paths: Sequence[str | Path],
    form: Form,
    *,
    normalize: bool = True,
    markup: bool = False,
) -> tuple[dict[str, int], Counts]:
    """Each spoken word with its count, the most frequent first; and the corpus's counts."""
    markup |= form.has_tags
    step = TextStep(model, Request(), normalize, form.column or TEXT_COLUMN, markup=markup)
    words, counts = runner.vocabulary(step, runner.corpus(paths, form))
    step.check(counts)
    return {word: words[word] for word in sorted(sorted(words), key=lambda w: -words[w])}, counts


def write_dictionary(
    runner: Runner,
    step: Pronounce,
    vocabulary: Mapping[str, int],
    output: Output,
    review: Output | None = None,
) -> Counts:
    """In the vocabulary's order, and with its counts if the format has a place for them."""
    with ExitStack() as stack:  # so that a failed dictionary leaves no review list either
        if review:
            stream = stack.enter_context(runner.created(review, ".tsv"))
            stream.write(_review_table(runner, step, vocabulary))
        return runner.write(step, runner.pieces(step, _blocks(vocabulary)), output)


def _review_table(runner: Runner, step: Pronounce, vocabulary: Mapping[str, int]) -> bytes:
    """The words that are expected to be spoken wrongly most often."""
    doubting = _Doubts(step.model, replace(step.request, nbest=1, mass=1.0, details=True))
    pieces = runner.pieces(doubting, _blocks(vocabulary))
    rows = [doubt[1:] for doubt in _worst(doubt for piece in pieces for doubt in piece.data)]
    return delimited_lines([("word", "phones", "count", "confidence", "flag"), *rows], "\t")


@dataclass(frozen=True)
class _Doubts(ModelStep):
    """The step that finds the words most worth checking."""

    def __call__(self, block: Block) -> Piece:
        assert isinstance(block, dict)
        words = list(block)
        doubts = []
        for at, phones, source, flag, confidence, _ in zip(
            *self.pronouncer.answer(words, self.request), strict=True
        ):
            if source == ENGINE or flag or confidence < 1:
                count = block[words[at]]
                # The engine's confidence is about the letters it saw, not those that were written.
                errors = count * (1 if flag else 1 - confidence)
                doubts.append((errors, words[at], phones, count, round(confidence or 0, 4), flag))
        return Piece(_worst(doubts), Counts())


def _worst(doubts: Iterable[_Doubt]) -> list[_Doubt]:
    return heapq.nlargest(REVIEW_WORDS, doubts, key=lambda doubt: doubt[0])


def _blocks(vocabulary: Mapping[str, int]) -> Iterator[dict[str, int]]:
    items = iter(vocabulary.items())
    for _ in range(0, len(vocabulary) or 1, _BLOCK_WORDS):
        yield dict(islice(items, _BLOCK_WORDS))
