"""Answers for any words that users bring."""

from collections.abc import Sequence
from functools import cached_property
from itertools import compress

import numpy as np

from lafal.errors import LafalError
from lafal.lexicon.spellings import POINT
from lafal.limits import MAX_WORD_LETTERS
from lafal.model.parts import ModelParts
from lafal.model.sounding import Sounded, Sounder
from lafal.words.answers import ENGINE, LEXICON, SILENT, USER_LEXICON, Answers, Request
from lafal.words.respelling import Respeller
from lafal.words.variants import Variant, Variants, distinct

_BLOCK_WORDS = 100_000  # bounds the memory that an engine needs


class Pronouncer(ModelParts):
    def knows(self, word: str) -> bool:
        (key,) = self.alphabet.keys([word])
        return key in self.lexicon.first_row or key in self.user_lexicon.first_row

    def without_user_lexicon(self) -> "Pronouncer":
        """A user's words win even with look-up off, so the engine alone is asked through this."""
        return Pronouncer(self.stored) if self.user_entries else self

    def known_root(self, key: str) -> str | None:
        """The known word whose sounds an affixed form keeps."""
        roots = self._sounder.roots
        return roots.root_of(key) if roots else None

    def check(self, request: Request) -> None:
        """Refuse a request that this model cannot meet."""
        if request.diphthongs and not self.language.diphthongs:
            raise LafalError(f"the model's language, {self.language.name}, lists no diphthongs")
        if request.syllable_breaks and not self.manifest.syllabifier:
            raise LafalError(
                "the model cannot find syllables; train it on a lexicon with a `syllables` column"
            )

    def answer(self, words: Sequence[str], request: Request) -> Answers:
        self.check(request)
        starts = range(0, len(words), _BLOCK_WORDS)
        blocks = [self._answer(words[at : at + _BLOCK_WORDS], request, at) for at in starts]
        return blocks[0] if len(blocks) == 1 else Answers.joined(blocks)

    @cached_property
    def respell(self) -> Respeller:
        return Respeller(self.letters, self.manifest.phones, self.language)

    @cached_property
    def _sounder(self) -> Sounder:
        return Sounder(self)

    def _answer(self, words: Sequence[str], request: Request, start: int) -> Answers:
        keys = self.alphabet.keys(words)
        flags: list[str | None] = [None] * len(keys)
        if odd := self._odd(keys, request):
            is_plain = np.ones(len(keys), np.bool_)
            is_plain[odd] = False
            plain = np.flatnonzero(is_plain).tolist()
            own = list(compress(keys, is_plain)), list(compress(words, is_plain))
            usual = self._sounder.sound(*own, (), request)
            unusual, odd_flags = self._sound_odd([keys[at] for at in odd], request)
            variants = Variants.merged([usual.variants.moved(plain), unusual.variants.moved(odd)])
            order = np.argsort(plain + odd).tolist()
            source = _picked(usual.source + unusual.source, order)
            syllables = _picked(usual.syllables + unusual.syllables, order)
            flags = _picked(flags[: len(plain)] + odd_flags, order)
        else:
            variants, source, syllables = self._sounder.sound(keys, words, (), request)

        position, phones, probability = variants.limited(request.nbest, request.mass)
        if not request.details:
            syllables = [None] * len(keys)
        if len(phones) > len(keys):
            rows = position.tolist()
            source, flags, syllables = (_picked(c, rows) for c in (source, flags, syllables))
        if "" in phones:
            flags = [
                flag if run or not own else SILENT
                for flag, run, own in zip(flags, phones, source, strict=True)
            ]
        shares: list[float | None] = [None] * len(phones)
        if request.weighs:
            shares = [p if s else None for p, s in zip(probability.tolist(), source, strict=True)]
        written = self.alphabet.written(phones)
        return Answers((position + start).tolist(), written, source, flags, shares, syllables)

    def _odd(self, keys: list[str], request: Request) -> list[int]:
        """Where the words are that no lexicon holds and the engine cannot take as they are."""
        sizes = set(map(len, keys))
        is_readable = self.letters.issuperset
        if min(sizes) > 0 and max(sizes) <= MAX_WORD_LETTERS and is_readable("".join(keys)):
            return []
        odd = [
            at
            for at, key in enumerate(keys)
            if not (is_readable(key) and 0 < len(key) <= MAX_WORD_LETTERS)
        ]
        for _, lexicon in self._sounder.lexicons(request):
            odd = [at for at in odd if keys[at] not in lexicon.first_row]
        return odd

    def _sound_odd(self, keys: list[str], request: Request) -> tuple[Sounded, list[str | None]]:
        """Respell each word as parts, sound those, and join them again."""
        respelled = list(map(self.respell, keys))
        parts = [part for word in respelled for part in word.parts]
        part_keys = [part.key for part in parts]
        sounded = self._sounder.sound(part_keys, part_keys, parts, request)
        part_variants = [variants for _, variants in sounded.variants.by_word()]
        gap = f" {POINT} " if request.syllable_breaks else " "
        variants, source, syllables = [], [], []
        end = 0
        for word in respelled:
            start, end = end, end + len(word.parts)
            variants.append(_joined(part_variants[start:end], gap, request.nbest))
            sources = sounded.source[start:end]
            source.append(next((s for s in (ENGINE, LEXICON, USER_LEXICON) if s in sources), None))
            syllables.append(POINT.join(filter(None, sounded.syllables[start:end])) or None)
        whole = Sounded(Variants.of(enumerate(variants)), source, syllables)
        return whole, [word.flag for word in respelled]


def _picked(column: list[str | None], rows: list[int]) -> list[str | None]:
    return list(map(column.__getitem__, rows))


def _joined(parts: list[list[Variant]], gap: str, count: int) -> list[Variant]:
    joined = parts[0] if parts else [("", 0.0)]
    for part in parts[1:]:
        pairs = [(f"{a}{gap}{b}".strip(), p * q) for a, p in joined[:count] for b, q in part]
        joined = distinct(pairs)
    return joined
