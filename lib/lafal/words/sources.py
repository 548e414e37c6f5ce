"""What a source of pronunciations is, and the plainest: the text, a lexicon, the engine."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple, Protocol

import numpy as np

from lafal.lexicon.aligned import Syllabified
from lafal.words.answers import ENGINE, INLINE, Request
from lafal.words.lookup import Lookup
from lafal.words.model_parts import ModelParts
from lafal.words.variants import Variants
from lafal.words.word_batch import WordBatch


class Found(NamedTuple):
    """A source's answer. The words that it leaves out go on to the next source."""

    rows: Sequence[int]  # the words that it answers, in order
    variants: Variants  # whose positions count among `rows`
    syllables: Sequence[str | None] = ()  # for each of `rows`, if the source knows better
    # By key and phones, where the model's own alignment and points would not fit a variant.
    syllabified: Mapping[tuple[str, str], Syllabified] = {}


class Source(Protocol):
    """One way to pronounce words. `Pronouncer.sources` lists them in the order they are asked."""

    name: str  # what users see as a word's `source`

    def find(self, words: WordBatch, request: Request) -> Found: ...


class InlineSource:
    """Answers the words that came with their phones."""

    name = INLINE

    def find(self, words: WordBatch, request: Request) -> Found:
        rows = [at for at, phones in enumerate(words.given_phones) if phones]
        phones = list(filter(None, words.given_phones))
        return Found(rows, Variants(np.arange(len(rows)), phones, np.ones(len(rows))))


class LexiconSource:
    """Answers the words that a lexicon lists."""

    def __init__(
        self, name: str, lexicon: Lookup, certainty: Callable[[], Mapping[str, float]] = dict
    ) -> None:
        self.name, self._lexicon, self._certainty = name, lexicon, certainty

    def find(self, words: WordBatch, request: Request) -> Found:
        lexicon, row_of = self._lexicon, self._lexicon.first_row
        rows = [at for at, key in enumerate(words.keys) if key in row_of]
        entries = [row_of[words.keys[at]] for at in rows]
        written = (words.written[at] for at in rows)
        variants = Variants.of(enumerate(map(lexicon.variants, entries, written)))
        if request.weighs and (certainty := self._certainty()):
            variants = variants.scaled([certainty.get(words.keys[at], 1.0) for at in rows])
        syllables = [lexicon.columns.syllables[entry] for entry in entries]
        return Found(rows, variants, syllables)


class EngineSource:
    """Answers every word, so it comes last."""

    name = ENGINE

    def __init__(self, model: ModelParts) -> None:
        self._model = model

    def find(self, words: WordBatch, request: Request) -> Found:
        count = request.nbest if request.weighs else None
        return Found(range(len(words)), guesses(self._model, words, count))


def guesses(model: ModelParts, words: WordBatch, count: int | None) -> Variants:
    """The engine's likeliest pronunciations. With no `count`, its best and no probability."""
    if count:
        return Variants(*model.engine.ranked(words.engine_input, count))
    phones = list(model.engine.best(words.engine_input))
    return Variants(np.arange(len(words)), phones, np.full(len(words), np.nan))
