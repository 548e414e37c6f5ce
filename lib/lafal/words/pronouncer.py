"""Any words that users bring, through their stages: respelling, the sources, notation."""

from collections.abc import Sequence
from functools import cached_property
from itertools import chain

from lafal.collector import collector_paused
from lafal.forks import delays_forks
from lafal.lexicon.aligned import Syllabified
from lafal.lexicon.spellings import POINT
from lafal.limits import MAX_WORD_LETTERS
from lafal.words.answers import (
    APPROXIMATED,
    LEXICON,
    SILENT,
    STRAY_SIGN,
    USER_LEXICON,
    Answers,
    Request,
)
from lafal.words.foreign import foreign_sources, with_bound_prefix
from lafal.words.foreign_readings import ForeignWords
from lafal.words.known_roots import KnownRoots
from lafal.words.model_parts import ModelParts
from lafal.words.notation import Notation
from lafal.words.notator import Notator
from lafal.words.respelling import Part, Respelled, Respeller, unmarked
from lafal.words.sources import EngineSource, InlineSource, LexiconSource, Source
from lafal.words.variants import Pronounced, Variants, in_sequence, limited, rewritten
from lafal.words.word_batch import WordBatch, picked

_BLOCK_WORDS = 100_000  # bounds the memory that an engine needs
_FEW_WORDS = 100  # are spared what only a batch gains by


class Pronouncer(ModelParts):
    """Answers for words with one model. A word's answer never depends on its batch."""

    def sources(self, lookup: bool) -> list[Source]:
        """In the order that they are asked. A user's own words win even with look-up off."""
        sources: list[Source] = [InlineSource()]
        if self.user_entries:
            sources.append(LexiconSource(USER_LEXICON, self.user_lexicon))
        if lookup:
            sources.append(LexiconSource(LEXICON, self.lexicon, lambda: self.certainty))
        if lookup and self.foreign_words:
            return sources + foreign_sources(self, self.foreign_words, KnownRoots(self))
        if lookup and self.language.morphology:
            sources.append(KnownRoots(self))
        return [*sources, EngineSource(self)]

    @delays_forks
    def answer(
        self, words: Sequence[str], request: Request, phones: Sequence[str | None] = ()
    ) -> Answers:
        """`phones`, unless empty, has for each word None or the phones that it came with."""
        if 0 < len(words) <= _FEW_WORDS:
            return self._answer(words, phones, request, 0)
        self.check(request)
        cuts = (slice(at, at + _BLOCK_WORDS) for at in range(0, len(words), _BLOCK_WORDS))
        with collector_paused():
            blocks = [self._answer(words[cut], phones[cut], request, cut.start) for cut in cuts]
        return blocks[0] if len(blocks) == 1 else Answers.joined(blocks)

    def notator(self, notation: Notation) -> Notator:
        if (notator := self._notators.get(notation)) is None:
            notator = self._notators[notation] = Notator(self, notation)
        return notator

    def check(self, request: Request) -> None:
        """Refuse a request that this model cannot meet."""
        self.notator(request.notation)

    def knows(self, word: str) -> bool:
        (key,) = self.alphabet.keys([word])
        return self._is_listed(key, lookup=True)

    def without_user_lexicon(self) -> "Pronouncer":
        """A user's words win even with look-up off, so the engine alone is asked through this."""
        return Pronouncer(self.stored) if self.user_entries else self

    def known_root(self, key: str) -> str | None:
        """The known word whose sounds an affixed form keeps."""
        word = WordBatch(self, [key], [key], [None], lookup=True)
        roots = KnownRoots(self).roots(word) if self.language.morphology else {}
        return roots[0].key if roots else None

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

    def _answer(
        self, words: Sequence[str], inline: Sequence[str | None], request: Request, start: int
    ) -> Answers:
        keys = self.alphabet.keys(words)
        flags: list[str | None] = [None] * len(keys)
        for at, mended in self.language.mended(keys).items() if self.language.mended else ():
            if not ((inline and inline[at]) or self._is_listed(keys[at], request.lookup)):
                keys[at], flags[at] = mended.word, None if mended.is_possible else STRAY_SIGN
        places = (at for at in self._odd(keys, request.lookup) if not (inline and inline[at]))
        if odd := {at: self._respelled(keys[at], request.lookup) for at in places}:
            variants, source, syllables, _ = self._in_parts(keys, words, inline, odd, request)
            for at, respelled in odd.items():
                flags[at] = respelled.flag or flags[at]
        else:
            variants, source, syllables, _ = self._pronounce(keys, words, inline, [], request)

        if not request.details:
            syllables = [None] * len(keys)
        rows: Sequence[int]
        if request.nbest == 1:
            rows, chosen = range(len(keys)), [own[0] for own in variants]
        else:
            variants = [limited(own, request.nbest, request.mass) for own in variants]
            rows = [at for at, own in enumerate(variants) for _ in own]
            chosen = list(chain.from_iterable(variants))
            source, flags, syllables = (picked(own, rows) for own in (source, flags, syllables))
        phones = [run for run, _ in chosen]
        if "" in phones:
            flags = [
                flag if run or not own else SILENT
                for flag, run, own in zip(flags, phones, source, strict=True)
            ]
        shares: list[float | None] = [None] * len(phones)
        if request.weighs:
            shares = [
                share if own else None for (_, share), own in zip(chosen, source, strict=True)
            ]
        positions = [start + at for at in rows] if start else list(rows)
        return Answers(positions, self.alphabet.written(phones), source, flags, shares, syllables)

    def _is_listed(self, key: str, lookup: bool) -> bool:
        return key in self.user_lexicon.first_row or (lookup and key in self.lexicon.first_row)

    def _respelled(self, key: str, lookup: bool) -> Respelled:
        if (plain := unmarked(key)) != key and self._is_listed(plain, lookup):
            return Respelled([Part(plain)], APPROXIMATED)  # even in letters that the model lacks
        return self.respell(key)

    def _odd(self, keys: list[str], lookup: bool) -> list[int]:
        """Where the words are that no lexicon holds and the engine cannot take as they are."""
        sizes = set(map(len, keys))
        is_readable = self.letters.issuperset
        if min(sizes) > 0 and max(sizes) <= MAX_WORD_LETTERS and is_readable("".join(keys)):
            return []
        return [
            at
            for at, key in enumerate(keys)
            if not (is_readable(key) and 0 < len(key) <= MAX_WORD_LETTERS)
            and not self._is_listed(key, lookup)
        ]

    def _in_parts(
        self,
        keys: list[str],
        written: Sequence[str],
        inline: Sequence[str | None],
        odd: dict[int, Respelled],
        request: Request,
    ) -> Pronounced:
        """Pronounces the plain words, and after them the parts of the odd ones, which it joins."""
        plain = [at for at in range(len(keys)) if at not in odd]
        foreign = self.foreign_words if request.lookup else None
        parts = [part for word in odd.values() for part in with_bound_prefix(word.parts, foreign)]
        part_keys = [part.key for part in parts]
        found = self._pronounce(
            picked(keys, plain) + part_keys,
            picked(written, plain) + part_keys,
            inline and picked(inline, plain) + [None] * len(parts),
            parts,
            request,
        )
        variants, source = found.variants[: len(plain)], found.source[: len(plain)]
        syllables = found.syllables[: len(plain)]
        gap = f" {POINT} " if request.notation.syllable_breaks else " "
        # A word is as doubtful as its most doubtful part, whose source is asked latest.
        names = [own.name for own in reversed(self.sources(request.lookup))]
        end = len(plain)
        for word in odd.values():
            start, end = end, end + len(word.parts)
            variants.append(in_sequence(found.variants[start:end], gap, request.nbest))
            source.append(next((name for name in names if name in found.source[start:end]), None))
            syllables.append(POINT.join(filter(None, found.syllables[start:end])) or None)
        order = sorted(range(len(keys)), key=[*plain, *odd].__getitem__)
        return Pronounced(picked(variants, order), picked(source, order), picked(syllables, order))

    def _pronounce(
        self,
        keys: list[str],
        written: Sequence[str],
        inline: Sequence[str | None],
        parts: list[Part],
        request: Request,
    ) -> Pronounced:
        """The last of the keys are those of `parts`, which may give points and settle letters."""
        given = [None] * (len(keys) - len(parts)) + [part.pointed for part in parts]
        if request.pointed:
            given = [pointed or key for pointed, key in zip(given, keys, strict=True)]
        words = WordBatch(self, keys, written, given, request.lookup, inline)
        notator = self.notator(request.notation)
        found = self._from_sources(words, request, request.details or notator.needs_syllables)
        for at, part in enumerate(parts, len(keys) - len(parts)):
            if part.settled:
                found.variants[at] = self._settled(found.variants[at], part)
        return Pronounced(notator(keys, found), found.source, found.syllables)

    def _from_sources(
        self, words: WordBatch, request: Request, needs_syllables: bool
    ) -> Pronounced:
        """Each word goes to the first source that answers it."""
        unanswered: Variants = []
        variants = [unanswered] * len(words)
        names: list[str | None] = [None] * len(words)
        syllables: list[str | None] = [None] * len(words)
        syllabified: dict[tuple[str, str], Syllabified] = {}
        places: Sequence[int] = range(len(words))  # of the words that are still unanswered
        for source in self.sources(request.lookup) if places else ():
            found = source.find(words, request)
            if not found.rows:
                continue
            if len(found.rows) == len(variants) and not needs_syllables:  # It answered them all.
                return Pronounced(list(found.variants), [source.name] * len(variants), syllables)
            answered = picked(places, found.rows)
            for at, own in zip(answered, found.variants, strict=True):
                variants[at], names[at] = own, source.name
            if needs_syllables:
                syllabified.update(found.syllabified)
                pointed = words.only(found.rows).syllables(found.syllables)
                for at, points in zip(answered, pointed, strict=True):
                    syllables[at] = points
            if len(answered) == len(places):
                break
            rest = [row for row, at in enumerate(places) if variants[at] is unanswered]
            words, places = words.only(rest), picked(places, rest)
        return Pronounced(variants, names, syllables, syllabified)

    def _settled(self, variants: Variants, part: Part) -> Variants:
        """Gives letters such as `é` the phone that their mark stands for."""
        phones = [run for run, _ in variants]
        trailing = self.language.trailing_phones
        for rank, classes in enumerate(self.letter_classes([part.key] * len(phones), phones)):
            if classes:
                for letter, phone in part.settled:
                    after = [other for other in classes[letter].split() if other in trailing]
                    classes[letter] = " ".join([phone, *after])
                phones[rank] = " ".join(filter(None, classes))
        return rewritten(variants, phones)
