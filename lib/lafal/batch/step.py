"""A step turns one block of input into one piece of output, in any process and in any order."""

from abc import ABC, abstractmethod
from contextlib import AbstractContextManager
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any, BinaryIO, ClassVar, NamedTuple

from lafal.batch.corpus import Block
from lafal.batch.writers import Write, bytes_writer
from lafal.errors import LafalError
from lafal.model.api import Model, pronouncer_of
from lafal.text.tokens import Counts
from lafal.words.answers import Request
from lafal.words.pronouncer import Pronouncer


class Piece(NamedTuple):
    """What a step makes of one block."""

    data: Any  # what the step's writer takes: mostly finished bytes, or a table's rows
    counts: Counts


@dataclass(frozen=True)
class Step(ABC):
    """Only the fields travel to a worker. What it readies from them stays with it."""

    block_characters: ClassVar[int] = 1_000_000  # some 90,000 words
    unit: ClassVar[str] = "words"
    foreign_input: ClassVar[str] = (
        "the model knows none of the input's letters; choose another with -m (id, en or ta), "
        "or check --encoding"
    )

    def __getstate__(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in fields(self)}

    @abstractmethod
    def __call__(self, block: Block) -> Piece: ...

    def writer(self, stream: BinaryIO) -> AbstractContextManager[Write]:
        """Joins the pieces' data, given in order, into one file."""
        return bytes_writer(stream)

    @property
    def suffix(self) -> str:
        """What tells a later job the form of a file of this output."""
        return ".txt"

    @property
    def writes_parquet(self) -> bool:
        return self.suffix == ".parquet"

    def rehearse(self) -> None:  # noqa: B027 (a step may have none)
        """Ready the model, so that forked workers share it."""

    def news(self) -> Any:
        """What the last block taught this process that may spare other workers work, or None."""
        return None

    def hear(self, news: Any) -> None:  # noqa: B027
        """Takes in another worker's `news`. It must change no result."""

    def check(self, counts: Counts) -> None:
        """Refuse a finished run before its output is put in place."""
        if counts.all_foreign:
            raise LafalError(self.foreign_input)


@dataclass(frozen=True)
class ModelStep(Step):
    """A step that asks a model."""

    model: Model
    request: Request

    def __post_init__(self) -> None:
        self.pronouncer.check(self.request)

    @cached_property
    def pronouncer(self) -> Pronouncer:
        return pronouncer_of(self.model)

    @property
    def sample_word(self) -> str:
        return self.pronouncer.alphabet.shown("".join(sorted(self.pronouncer.letters)[-8:]))

    def rehearse(self) -> None:
        self.pronouncer.answer([self.sample_word], replace(self.request, lookup=False))
