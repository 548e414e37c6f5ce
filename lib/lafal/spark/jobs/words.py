"""Answers for a list of words that the driver holds."""

from collections.abc import Sequence
from dataclasses import dataclass

from pyspark.sql import SparkSession

from lafal.batch.corpus import Block
from lafal.batch.step import ModelStep, Piece, Step
from lafal.model.api import Model
from lafal.spark.jobs.feeding import fed_pieces
from lafal.text.tokens import Counts
from lafal.words.answers import Answers, Request
from lafal.words.pronouncer import Pronouncer

_MOST_WORDS_A_BLOCK = 50_000


def answer_on_spark(
    spark: SparkSession, pronouncer: Pronouncer, words: Sequence[str], request: Request
) -> Answers:
    """The same as `pronouncer.answer(words, request)`."""
    context = spark.sparkContext
    step: Step = _Answer(Model(pronouncer), request)
    size = min(len(words) // context.defaultParallelism + 1, _MOST_WORDS_A_BLOCK)
    blocks = (list(words[start : start + size]) for start in range(0, len(words), size))
    answers = Answers([], [], [], [], [], [])
    for number, (own, _) in enumerate(fed_pieces(context, context.broadcast(step), blocks)):
        moved = own._replace(position=[number * size + at for at in own.position])
        for column, more in zip(answers, moved, strict=True):
            column += more
    return answers


@dataclass(frozen=True)
class _Answer(ModelStep):
    def __call__(self, block: Block) -> Piece:
        return Piece(self.pronouncer.answer(list(block), self.request), Counts())
