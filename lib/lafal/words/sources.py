"""What a source of pronunciations is, and the plainest: the text, a lexicon, the engine."""

from collections.abc import Callable, Mapping
from typing import Protocol

from lafal.words.answers import ENGINE, INLINE, Request
from lafal.words.lookup import Lookup
from lafal.words.model_parts import ModelParts
from lafal.words.queries import Query, guesses
from lafal.words.variants import scaled


class Source(Protocol):
    """One way to pronounce words. `Pronouncer.sources` lists them in the order they are asked."""

    name: str  # what users see as a word's `source`

    def find(self, words: list[Query], request: Request) -> None:
        """Sets the `variants` of the words that it answers. The others go on to the next source."""


class InlineSource:
    """Answers the words that came with their phones."""

    name = INLINE

    def find(self, words: list[Query], request: Request) -> None:
        for word in words:
            if word.given_phones:
                word.variants = [(word.given_phones, 1.0)]


class LexiconSource:
    """Answers the words that a lexicon lists."""

    def __init__(
        self, name: str, lexicon: Lookup, certainty: Callable[[], Mapping[str, float]] = dict
    ) -> None:
        self.name, self._lexicon, self._certainty = name, lexicon, certainty

    def find(self, words: list[Query], request: Request) -> None:
        lexicon, certainty = self._lexicon, self._certainty() if request.weighs else None
        row_of = lexicon.first_row.get
        for word in words:
            if (row := row_of(word.key)) is not None:
                word.variants = lexicon.variants(row, word.written)
                word.syllables = lexicon.columns.syllables[row]
                if certainty:
                    word.variants = scaled(word.variants, certainty.get(word.key, 1.0))


class EngineSource:
    """Answers every word, so it comes last."""

    name = ENGINE

    def __init__(self, model: ModelParts) -> None:
        self._model = model

    def find(self, words: list[Query], request: Request) -> None:
        guessed = guesses(self._model, words, request.nbest * request.weighs)
        for word, variants in zip(words, guessed, strict=True):
            word.variants = variants
