"""Answers for any words that users bring, from a model's sources."""

from collections.abc import Sequence
from functools import cached_property

from lafal.collector import collector_paused
from lafal.forks import delays_forks
from lafal.words.answers import APPROXIMATED, LEXICON, USER_LEXICON, Answers, Request
from lafal.words.foreign import ForeignSource, NativeSource
from lafal.words.foreign_readings import ForeignWords
from lafal.words.known_roots import KnownRoots
from lafal.words.model_parts import ModelParts
from lafal.words.notation import Notation
from lafal.words.notator import Notator
from lafal.words.respelling import Part, Respelled, Respeller, unmarked
from lafal.words.sources import EngineSource, InlineSource, LexiconSource, Source
from lafal.words.stages import Stages

_BLOCK_WORDS = 2_000  # stay in the cache from one stage to the next
_FEW_WORDS = 100  # are spared what only a batch gains by


class Pronouncer(ModelParts):
    """Answers for words with one model. A word's answer never depends on its batch."""

    _stages: Stages | None = None  # those of the last request

    def sources(self, lookup: bool) -> list[Source]:
        """In the order that they are asked. A user's own words win even with look-up off."""
        sources: list[Source] = [InlineSource()]
        if self.user_entries:
            sources.append(LexiconSource(USER_LEXICON, self.user_lexicon))
        if lookup:
            sources.append(LexiconSource(LEXICON, self.lexicon, lambda: self.certainty))
        if lookup and (foreign := self.foreign_words):
            return [
                *sources,
                ForeignSource(self, foreign.listed),  # no affixed form: Kevin is not ke-vin
                KnownRoots(self),
                ForeignSource(self, foreign.unlisted),
                NativeSource(self, foreign),
            ]
        if lookup and self.language.morphology:
            sources.append(KnownRoots(self))
        return [*sources, EngineSource(self)]

    @delays_forks
    def answer(
        self, words: Sequence[str], request: Request, phones: Sequence[str | None] = ()
    ) -> Answers:
        """`phones`, unless empty, has for each word None or the phones that it came with."""
        stages = self._stages
        if not stages or stages.request is not request:
            notator = self.notator(request.notation)
            stages = self._stages = Stages(request, self.sources(request.lookup), notator)
        if len(words) <= _FEW_WORDS:
            return stages.answer(self, words, phones, 0)
        cuts = (slice(at, at + _BLOCK_WORDS) for at in range(0, len(words), _BLOCK_WORDS))
        with collector_paused():
            return Answers.joined([stages.answer(self, words[c], phones[c], c.start) for c in cuts])

    def notator(self, notation: Notation) -> Notator:
        if (notator := self._notators.get(notation)) is None:
            notator = self._notators[notation] = Notator(self, notation)
        return notator

    def check(self, request: Request) -> None:
        """Refuse a request that this model cannot meet."""
        self.notator(request.notation)

    def knows(self, word: str) -> bool:
        (key,) = self.alphabet.keys([word])
        return self.is_listed(key, lookup=True)

    def is_listed(self, key: str, lookup: bool) -> bool:
        return key in self.user_lexicon.first_row or (lookup and key in self.lexicon.first_row)

    def without_user_lexicon(self) -> "Pronouncer":
        """A user's words win even with look-up off, so the engine alone is asked through this."""
        return Pronouncer(self.stored) if self.user_entries else self

    def known_root(self, key: str) -> str | None:
        """The known word whose sounds an affixed form keeps."""
        return KnownRoots(self).root_of(key) if self.language.morphology else None

    def respelled(self, key: str, lookup: bool) -> Respelled:
        """For a word that no lexicon holds, and that the engine cannot take as it is."""
        if (plain := unmarked(key)) != key and self.is_listed(plain, lookup):
            return Respelled([Part(plain)], APPROXIMATED)  # even in letters that the model lacks
        parts, flag = self.respell(key)
        # The `me` of me-review is listed as `me-`, apart from the English word.
        if lookup and len(parts) > 1 and f"{parts[0].key}-" in (self.foreign_words or ()):
            parts[0] = Part(f"{parts[0].key}-")
        return Respelled(parts, flag)

    @cached_property
    def foreign_words(self) -> ForeignWords | None:
        """Only the bundled Indonesian model has their tables."""
        return ForeignWords.of_model(self.stored)

    @cached_property
    def respell(self) -> Respeller:
        return Respeller(self.letters, self.manifest.phones, self.language)

    @cached_property
    def _notators(self) -> dict[Notation, Notator]:
        return {}
