"""The working parts of a stored model, each readied when it is first needed."""

from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from lafal.engines import engine_named
from lafal.engines.common.interface import Engine
from lafal.languages import language_named
from lafal.languages.description import Analyser, Stemmer
from lafal.lexicon.entry import Entry
from lafal.lexicon.spellings import Spellings
from lafal.storage import readying
from lafal.storage.folder import CLASSES_TABLE, ENGINE_PREFIX, LEARNED_POINTS_PREFIX, StoredModel
from lafal.words.alphabet import Alphabet, DotlessAlphabet, ReversedAlphabet
from lafal.words.lookup import Lookup
from lafal.words.points import Syllabifier, learned_syllabifier

if TYPE_CHECKING:
    from lafal.lexicon.lattice import Aligner


class ModelParts:
    """What the sources draw on: a model's lexicon and engine, and a user's own entries."""

    def __init__(self, stored: StoredModel, user_entries: Sequence[Entry] = ()) -> None:
        self.stored = stored
        self.user_entries = tuple(user_entries)
        self.manifest = stored.manifest
        self.language = language_named(self.manifest.language)
        self.alphabet = self._alphabet()
        self.letters = self.alphabet.letters(self.manifest.letters)

    @cached_property
    def engine(self) -> Engine:
        engine = engine_named(self.manifest.engine)
        settings = engine.settings_class.of(self.manifest.settings)
        buffers = [own] if (own := self.stored.mapped(readying.engine_buffers)) else []
        return engine(self.stored.tables(ENGINE_PREFIX), self.language, settings, *buffers)

    @cached_property
    def lexicon(self) -> Lookup:
        return Lookup.of_model(self.stored)

    @cached_property
    def certainty(self) -> dict[str, float]:
        """For the lexicon's disputed words, the probability that it has them right."""
        return dict(readying.value_of(self.stored.readied(readying.certainty_buffers)["certainty"]))

    @cached_property
    def user_lexicon(self) -> Lookup:
        entries = list(map(self.alphabet.oriented, self.user_entries))
        return Lookup.of_entries(entries, self.alphabet, self.language)

    @cached_property
    def aligner(self) -> "Aligner":
        from lafal.lexicon.lattice import Aligner

        counts = readying.value_of(self.stored.readied(readying.class_buffers)["counts"])
        return Aligner(zip(*counts, strict=True))

    @cached_property
    def syllabifier(self) -> Syllabifier | None:
        if self.manifest.syllabifier == "learned":
            return learned_syllabifier(self.stored.tables(LEARNED_POINTS_PREFIX))
        return self.language.syllable_points

    @cached_property
    def cased_words(self) -> frozenset[str]:
        """Words that a lexicon writes with capitals, and so may tell apart as `US` and `us`."""
        spelled = *self.lexicon.spelled, *self.user_lexicon.spelled
        return frozenset(own for key, word in spelled for own in (key, self.alphabet.lower(word)))

    @cached_property
    def analyser(self) -> Analyser:
        """Its known words are the lexicon's, row by row."""
        assert self.language.morphology
        return self.language.morphology.of_buffers(self.stored.readied(readying.analyser_buffers))

    @cached_property
    def user_stemmer(self) -> Stemmer:
        assert self.language.morphology
        return self.language.morphology.stemmer(self.user_lexicon.columns.key)

    def _alphabet(self) -> Alphabet:
        if self.manifest.reverse:
            return ReversedAlphabet(self.manifest.letters)
        if "ı" in self.manifest.letters and DotlessAlphabet.fits(self.lexicon.columns.key):
            return DotlessAlphabet(self.lexicon.spelled)
        return Alphabet()

    def form_in_text(self, word: str) -> str:
        """Capitals count only where a lexicon may tell words apart by them, as `US` and `us`."""
        lower = self.alphabet.lower(word)
        return word if lower in self.cased_words else lower

    def letter_classes(self, keys: Sequence[str], phones: Sequence[str]) -> list[list[str] | None]:
        """Each pronunciation shared out among its word's letters, where that can be done."""
        if CLASSES_TABLE not in self.stored.tables():  # No lexicon, so no alignment was learned.
            return [
                self.engine.letter_classes(key, run) if self.letters.issuperset(key) else None
                for key, run in zip(keys, phones, strict=True)
            ]
        from lafal.lexicon.lattice import can_align

        runs = [run.split() for run in phones]
        fits = list(map(can_align, keys, runs))
        if not any(fits):
            return [None] * len(fits)
        words = Spellings.of([key for key, fit in zip(keys, fits, strict=True) if fit])
        rows = self.aligner.align(words, [run for run, fit in zip(runs, fits, strict=True) if fit])
        aligned = iter(rows)
        return [next(aligned) if fit else None for fit in fits]
