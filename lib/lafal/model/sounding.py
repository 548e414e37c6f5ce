"""Pronounces words that a lexicon holds, or that are made only of a model's letters."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from lafal.lexicon.spellings import POINT
from lafal.model.parts import ModelParts
from lafal.model.points import with_points
from lafal.words.answers import ENGINE, LEXICON, USER_LEXICON, Request
from lafal.words.known_roots import RootKeeper
from lafal.words.lookup import Lookup
from lafal.words.notation import styled
from lafal.words.respelling import Part
from lafal.words.variants import Variants

_SPARE_GUESSES = 4


class Sounded(NamedTuple):
    variants: Variants
    source: list[str | None]  # for each word
    syllables: list[str | None]


class Sounder:
    def __init__(self, model: ModelParts) -> None:
        self._model = model

    def lexicons(self, request: Request) -> list[tuple[str, Lookup]]:
        """A user's own words win even with look-up off."""
        user = [(USER_LEXICON, self._model.user_lexicon)] if self._model.user_entries else []
        return [*user, (LEXICON, self._model.lexicon)] if request.lookup else user

    def sound(
        self, keys: list[str], written: Sequence[str], parts: Sequence[Part], request: Request
    ) -> Sounded:
        """`parts` is empty, or tells each word's given points and settled letters."""
        source: list[str | None] = [ENGINE] * len(keys)
        given = [part.pointed for part in parts] or [None] * len(keys)
        if request.pointed:
            given = [pointed or key for pointed, key in zip(given, keys, strict=True)]
        unknown: Sequence[int] = range(len(keys))
        blocks = []
        for name, lexicon in self.lexicons(request):
            row_of = lexicon.first_row
            found = [(at, row_of[keys[at]]) for at in unknown if keys[at] in row_of]
            unknown = [at for at in unknown if keys[at] not in row_of]
            blocks.append(
                Variants.of((at, lexicon.variants(row, written[at])) for at, row in found)
            )
            for at, row in found:
                source[at], given[at] = name, given[at] or lexicon.columns.syllables[row]
        if len(unknown) == len(keys) > 0:
            blocks.append(self._guessed(keys, given, request))
        elif unknown:
            rest = [keys[at] for at in unknown], [given[at] for at in unknown]
            blocks.append(self._guessed(*rest, request).moved(unknown))
        variants = Variants.merged(blocks)
        if any(part.settled for part in parts):
            variants = self._settled(variants, parts)

        syllables: list[str | None] = [None] * len(keys)
        restyle = request.diphthongs or request.syllable_breaks
        if (request.details or restyle) and self._model.syllabifier and keys:
            pointed = with_points(keys, given, self._model.syllabifier).pointed()
            syllables = [None if POINT in k else p for k, p in zip(keys, pointed, strict=True)]
        if restyle:
            variants = self._restyled(variants, keys, syllables, request)
        return Sounded(variants, source, syllables)

    @cached_property
    def roots(self) -> RootKeeper | None:
        morphology = self._model.language.morphology
        return RootKeeper(self._model, morphology) if morphology else None

    def _guessed(self, keys: list[str], given: list[str | None], request: Request) -> Variants:
        variants = self._ask_engine(keys, given, request.nbest if request.weighs else None)
        if not (request.lookup and self.roots):
            return variants
        kept = self.roots.kept(keys, variants)
        if not request.weighs or kept.phones == variants.phones:
            return kept
        # Guesses that differ only inside a known root become one, and their probabilities add up.
        pairs = zip(variants.by_word(), kept.by_word(), strict=True)
        again = [at for (at, before), (_, after) in pairs if before != after]
        keys, given = [keys[at] for at in again], [given[at] for at in again]
        more = self.roots.kept(keys, self._ask_engine(keys, given, request.nbest + _SPARE_GUESSES))
        unchanged = kept.rows(np.flatnonzero(~np.isin(kept.position, again)))
        return Variants.merged([unchanged, more.moved(again)])

    def _ask_engine(self, keys: list[str], given: list[str | None], count: int | None) -> Variants:
        """With no `count`, just the best guess and no probability."""
        words = self._model.engine_input(keys, given)
        if count:
            return Variants(*self._model.engine.ranked(words, count))
        phones = list(self._model.engine.best(words))
        return Variants(np.arange(len(keys)), phones, np.full(len(keys), np.nan))

    def _settled(self, variants: Variants, parts: Sequence[Part]) -> Variants:
        own = [parts[at] for at in variants.position.tolist()]
        rows = [row for row, part in enumerate(own) if part.settled]
        phones = list(variants.phones)
        aligned = self._model.letter_classes([own[r].key for r in rows], [phones[r] for r in rows])
        trailing = self._model.language.trailing_phones
        for row, classes in zip(rows, aligned, strict=True):
            if classes:
                for letter, phone in own[row].settled:
                    after = [other for other in classes[letter].split() if other in trailing]
                    classes[letter] = " ".join([phone, *after])
                phones[row] = " ".join(filter(None, classes))
        return variants.with_phones(phones)

    def _restyled(
        self, variants: Variants, keys: list[str], syllables: list[str | None], request: Request
    ) -> Variants:
        positions = variants.position.tolist()
        aligned = self._model.letter_classes([keys[at] for at in positions], variants.phones)
        return variants.with_phones(
            [
                styled(classes, pointed, self._model.language, request)
                if classes and (pointed := syllables[at])
                else phones
                for at, phones, classes in zip(positions, variants.phones, aligned, strict=True)
            ]
        )
