"""Pronounces the tokens of chunks of text, and puts each chunk back together."""

from collections.abc import Iterator
from functools import cache, cached_property
from itertools import compress, repeat
from typing import TYPE_CHECKING

from lafal.text.cache import Cache
from lafal.text.offsets import visible
from lafal.text.scanner import Scanner, Span
from lafal.text.tokens import Token
from lafal.words.answers import APPROXIMATED, ENGINE, UNKNOWN_LETTERS, Pronunciation, Request

if TYPE_CHECKING:
    from lafal.words.pronouncer import Pronouncer

CACHED = 30_000  # words, and as many chunks, in each generation of a cache

# Plain tuples, which are quicker to make than named ones and which the garbage collector skips.
Tally = tuple[int, int, int, int, int, int]  # the fields of `Counts` after `lines`
# A chunk's phonemes, its tally, its spoken words, and its tokens if asked for.
Reading = tuple[str, Tally, tuple[str, ...], tuple[Token, ...]]
# A word's phonemes, its tally as a token, its flag, and its details if asked for.
Sound = tuple[str, Tally, str | None, Pronunciation | None]


class ChunkReader:
    def __init__(self, scanner: Scanner, pronouncer: "Pronouncer", request: Request) -> None:
        self._scanner = scanner
        self._pronouncer = pronouncer
        self._request = request
        self._sounds: Cache[Sound] = Cache(CACHED)
        self._readings: Cache[Reading] = Cache(CACHED)

    @cached_property
    def _cased(self) -> frozenset[str]:
        """Words that a lexicon writes with capitals, and so may tell apart as `US` and `us`."""
        lexicons = self._pronouncer.lexicon.columns, self._pronouncer.user_lexicon.columns
        return frozenset(key for rows in lexicons for key in compress(rows.key, rows.word))

    def are_ordinary(self, words: list[str]) -> list[bool]:
        """Which lower-case words sound the same wherever they stand alone, with a capital too."""
        ordinary, cased = self._scanner.are_ordinary(words), self._cased
        if cased.isdisjoint(words):
            return ordinary
        return [plain and word not in cased for word, plain in zip(words, ordinary, strict=True)]

    def sound_ordinary(self, words: list[str]) -> tuple[list[str], list[Tally]]:
        """The phonemes and tallies of ordinary words, for a caller that keeps them itself."""
        answers = self._pronouncer.answer(words, self._request)
        phonemes = [phones.replace(" ", "") for phones in answers.phones]
        return phonemes, list(map(_word_tally, map(bool, phonemes), answers.source, answers.flag))

    def read(self, chunks: list[str]) -> list[Reading]:
        """Of distinct chunks, with at most one call to the model."""
        new_chunks = self._readings.missing(chunks)
        scanned = list(map(self._scanner.spans, new_chunks))
        said = {word: self._key(word) for spans in scanned for s in spans for word in s.words}
        new_keys = list(dict.fromkeys(self._sounds.missing(said.values())))
        sounds = self._sounds.values(said.values(), new_keys, self._pronounce(new_keys))
        sound_of = dict(zip(said, sounds, strict=True))
        new = map(self._assemble, new_chunks, scanned, repeat(sound_of))
        return self._readings.values(chunks, new_chunks, new)

    def _key(self, word: str) -> str:
        return word if word.lower() in self._cased else word.lower()

    def _assemble(self, chunk: str, spans: list[Span], sounds: dict[str, Sound]) -> Reading:
        pieces: list[str] = []
        spoken: list[str] = []
        tokens: list[Token] = []
        engine_words = flagged = native = foreign = done = 0
        after_speech = False
        for start, end, words, layout, flag in spans:
            text = chunk[start:end]
            gap = visible(chunk[done:start], entities=self._scanner.entities)
            phonemes: list[str] = []
            details: list[Pronunciation | None] = []
            from_engine = 0
            for own, (_, _, is_new, _, _, _), own_flag, detail in map(sounds.__getitem__, words):
                if not own:  # A token is spoken whole or not at all.
                    phonemes, details, flag = [], [], own_flag
                    break
                phonemes.append(own)
                details.append(detail)
                from_engine += is_new
                flag = flag or own_flag
            if phonemes:
                # Tokens that touch, as in `5km`, are still separate words.
                pieces += gap or " " * after_speech, layout.format(*phonemes)
                spoken += words
                engine_words += from_engine
                native += text[:1].isalpha()
            else:
                pieces += gap, text
            flagged += flag is not None
            foreign += flag == UNKNOWN_LETTERS
            if self._request.details:
                tokens.append(Token(text, start, end, tuple(filter(None, details)), flag))
            done, after_speech = end, bool(phonemes)
        pieces.append(visible(chunk[done:], entities=self._scanner.entities))
        tally = len(spans), len(spoken), engine_words, flagged, native, foreign
        return "".join(pieces), tally, tuple(spoken), tuple(tokens)

    def _pronounce(self, words: list[str]) -> Iterator[Sound]:
        if not words:
            return
        answers = self._pronouncer.answer(words, self._request)
        for word, _, phones, source, flag, confidence, points in zip(words, *answers, strict=True):
            if flag == APPROXIMATED and word in self._scanner.respellings:
                flag = None
            details = None
            if self._request.details:
                syllables = tuple(points.split(".")) if points else None
                details = Pronunciation(
                    word.lower(), tuple(phones.split()), syllables, source, confidence, flag
                )
            yield phones.replace(" ", ""), _word_tally(bool(phones), source, flag), flag, details


@cache
def _word_tally(spoken: bool, source: str | None, flag: str | None) -> Tally:
    return 1, spoken, spoken and source == ENGINE, flag is not None, spoken, flag == UNKNOWN_LETTERS
