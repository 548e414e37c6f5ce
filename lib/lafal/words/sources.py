"""What a source of pronunciations is, and the plainest: the text, a lexicon, the engine."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple, Protocol

from lafal.lexicon.aligned import Syllabified
from lafal.words.answers import ENGINE, INLINE, Request
from lafal.words.lookup import Lookup
from lafal.words.model_parts import ModelParts
from lafal.words.variants import Variants, scaled
from lafal.words.word_batch import WordBatch


class Found(NamedTuple):
    """A source's answer. The words that it leaves out go on to the next source."""

    rows: Sequence[int]  # the words that it answers, in order
    variants: Sequence[Variants]  # for each of `rows`
    syllables: Sequence[str | None] = ()  # for each of `rows`, if the source knows better
    # By key and phones, where the model's own alignment and points would not fit a variant.
    syllabified: Mapping[tuple[str, str], Syllabified] = {}


NOTHING = Found((), ())


class Source(Protocol):
    """One way to pronounce words. `Pronouncer.sources` lists them in the order they are asked."""

    name: str  # what users see as a word's `source`

    def find(self, words: WordBatch, request: Request) -> Found: ...


class InlineSource:
    """Answers the words that came with their phones."""

    name = INLINE

    def find(self, words: WordBatch, request: Request) -> Found:
        if not words.given_phones:
            return NOTHING
        rows = [at for at, phones in enumerate(words.given_phones) if phones]
        return Found(rows, [[(phones, 1.0)] for phones in words.given_phones if phones])


class LexiconSource:
    """Answers the words that a lexicon lists."""

    def __init__(
        self, name: str, lexicon: Lookup, certainty: Callable[[], Mapping[str, float]] = dict
    ) -> None:
        self.name, self._lexicon, self._certainty = name, lexicon, certainty

    def find(self, words: WordBatch, request: Request) -> Found:
        lexicon, keys = self._lexicon, words.keys
        rows, variants, syllables = [], [], []
        for at, entry in enumerate(map(lexicon.first_row.get, keys)):
            if entry is not None:
                rows.append(at)
                variants.append(lexicon.variants(entry, words.written[at]))
                syllables.append(lexicon.columns.syllables[entry])
        if request.weighs and (certainty := self._certainty()):
            variants = list(map(scaled, variants, [certainty.get(keys[at], 1.0) for at in rows]))
        return Found(rows, variants, syllables)


class EngineSource:
    """Answers every word, so it comes last."""

    name = ENGINE

    def __init__(self, model: ModelParts) -> None:
        self._model = model

    def find(self, words: WordBatch, request: Request) -> Found:
        count = request.nbest if request.weighs else None
        return Found(range(len(words)), guesses(self._model, words, count))


def guesses(model: ModelParts, words: WordBatch, count: int | None) -> list[Variants]:
    """The engine's likeliest pronunciations. With no `count`, its best and no probability."""
    if not count:
        return [[(phones, 1.0)] for phones in model.engine.best(words.engine_input)]
    word, phones, probability = model.engine.ranked(words.engine_input, count)
    variants: list[Variants] = [[] for _ in range(len(words))]
    for at, variant in zip(
        word.tolist(), zip(phones, probability.tolist(), strict=True), strict=True
    ):
        variants[at].append(variant)
    return variants
