"""The words that a source is asked about, each analysed at most once."""

from collections.abc import Sequence
from functools import cached_property
from operator import itemgetter
from typing import TypeVar

import numpy as np

from lafal.lexicon.spellings import POINT, Spellings, Stems
from lafal.words.model_parts import ModelParts
from lafal.words.points import with_given_points, with_points

Item = TypeVar("Item")


class WordBatch:
    """Keys of words, with what is worked out about them when a stage first needs it."""

    def __init__(
        self,
        model: ModelParts,
        keys: Sequence[str],
        written: Sequence[str],
        given_points: Sequence[str | None],
        lookup: bool = False,
        given_phones: Sequence[str | None] = (),
    ) -> None:
        """With `lookup`, the analysis also finds known words inside these."""
        self.keys, self.written, self.given_points = keys, written, given_points
        self.given_phones = given_phones  # empty if no word came with its phones
        self._model, self._lookup = model, lookup
        self._analysed: Spellings | None = None

    def __len__(self) -> int:
        return len(self.keys)

    def only(self, rows: Sequence[int]) -> "WordBatch":
        """Some of the words, given in order. They keep their analysis."""
        if len(rows) == len(self.keys):
            return self
        keys, written = picked(self.keys, rows), picked(self.written, rows)
        some = WordBatch(self._model, keys, written, picked(self.given_points, rows), self._lookup)
        some.given_phones = self.given_phones and picked(self.given_phones, rows)
        if rows and self._analysed:
            some._analysed = self._analysed.only(np.array(rows))
        return some

    def known_stems(self) -> Stems:
        """Analyses the words, in a language with a morphology. Gives the known words in them."""
        morphology = self._model.language.morphology
        assert morphology
        analyser = self._model.analyser if self._lookup else morphology.analyser(())
        assert analyser
        self._analysed, known = analyser(Spellings.of(self.keys))
        return known

    @cached_property
    def pointed(self) -> Spellings:
        """With the points that were given, and elsewhere with the model's own."""
        model = self._model
        if not model.language.morphology or model.manifest.syllabifier == "learned":
            return with_points(self.keys, self.given_points, model.syllabifier)
        if self._analysed is None:
            self.known_stems()
        assert self._analysed is not None
        return with_given_points(self._analysed, self.given_points)

    @property
    def engine_input(self) -> Spellings:
        """As the engine was trained to see words: with points, or without."""
        return Spellings.of(self.keys) if self._model.manifest.points == "none" else self.pointed

    def syllables(self, listed: Sequence[str | None]) -> list[str | None]:
        """As `ber.a.ngin`: as given, else as a source `listed` them, else by the model's points.
        A word that is spelled with a dot cannot show them."""
        if not self._model.syllabifier:
            return [None] * len(self)
        pointed: Sequence[str | None] = self.pointed.pointed()
        if any(listed):
            rows = zip(self.given_points, listed, pointed, strict=True)
            pointed = [own if given or not known else known for given, known, own in rows]
        if self.given_phones:  # Such a word may be spelled in any way.
            is_readable = self._model.letters.issuperset
            cases = zip(self.keys, self.given_phones, pointed, strict=True)
            pointed = [None if said and not is_readable(key) else own for key, said, own in cases]
        return [None if POINT in key else own for key, own in zip(self.keys, pointed, strict=True)]


def picked(column: Sequence[Item], rows: Sequence[int]) -> list[Item]:
    return list(itemgetter(*rows)(column)) if len(rows) > 1 else [column[at] for at in rows]
