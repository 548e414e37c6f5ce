"""Running text to phonemes.

A line is cut into chunks, mostly at every space. A chunk's reading depends on nothing outside it,
so it is worked out once and cached, and the usual line costs a split, look-ups and a join.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import chain
from operator import mul
from typing import TYPE_CHECKING

from lafal.model.answers import APPROXIMATED, ENGINE, UNKNOWN_LETTERS, Pronunciation, Request
from lafal.model.tokens import Counts, Line, Token
from lafal.text.cache import Cache
from lafal.text.cleaning import clean
from lafal.text.offsets import visible
from lafal.text.scanner import Scanner, Span

if TYPE_CHECKING:
    from lafal.model.pronouncer import Pronouncer

# Keys in each generation of a cache. Entries with details are several times as large.
CACHE_SIZE = 120_000
DETAILED_CACHE_SIZE = 20_000

# Plain tuples, which are quicker to make than named ones and which the garbage collector skips.
_Tally = tuple[int, int, int, int, int, int]  # the fields of `Counts` after `lines`
# A word's phonemes, its flag, its tally as a token, and its details if they were asked for.
_Sound = tuple[str, str | None, _Tally, Pronunciation | None]
# A chunk's phonemes, its tally, its spoken words, and its tokens if details were asked for.
_Reading = tuple[str, _Tally, tuple[str, ...], tuple[Token, ...]]


class Reader:
    """Reads batches of lines with one model. `counts` covers all that it has read."""

    def __init__(self, pronouncer: "Pronouncer", request: Request, normalize: bool = True) -> None:
        self._scanner = Scanner(
            pronouncer.letters,
            pronouncer.knows,
            frozenset(clean(entry.word).lower() for entry in pronouncer.user_entries),
            pronouncer.language.normalizer if normalize else None,
            entities=normalize,
        )
        best = replace(request, nbest=1, mass=1.0)
        self._brief = _ChunkReader(self._scanner, pronouncer, replace(best, details=False))
        self._detailed = _ChunkReader(self._scanner, pronouncer, replace(best, details=True))
        self.counts = Counts()

    def phonemize(self, lines: Sequence[str]) -> list[str]:
        """Each word's phones run together. Marks, spacing and flagged tokens stay as they are."""
        rows, times, readings = self._read(lines, self._brief)
        phonemes = dict(zip(times, [reading[0] for reading in readings], strict=True)).__getitem__
        return [" ".join(map(phonemes, row)) for row in rows]

    def tokens(self, lines: Sequence[str]) -> list[Line]:
        rows, times, readings = self._read(lines, self._detailed)
        reading_of = dict(zip(times, readings, strict=True))
        return [_line(line, row, reading_of) for line, row in zip(lines, rows, strict=True)]

    def vocabulary(self, lines: Sequence[str]) -> Counter[str]:
        """The words that are spoken, in lower case, after normalization."""
        _, times, readings = self._read(lines, self._brief)
        vocabulary: Counter[str] = Counter()
        for count, (_, _, words, _) in zip(times.values(), readings, strict=True):
            for word in words:
                vocabulary[word] += count
        return vocabulary

    def _read(
        self, lines: Sequence[str], reader: "_ChunkReader"
    ) -> tuple[list[list[str]], Counter[str], list[_Reading]]:
        """Each line's chunks, how often each distinct chunk occurs, and its reading."""
        rows = list(map(self._scanner.chunks, lines))
        times = Counter(chain.from_iterable(rows))
        readings = reader.readings.values(times)
        tallies: dict[_Tally, int] = {}
        for (_, tally, _, _), count in zip(readings, times.values(), strict=True):
            tallies[tally] = tallies.get(tally, 0) + count
        totals = (sum(map(mul, column, tallies.values())) for column in zip(*tallies, strict=True))
        self.counts += Counts(len(lines), *totals)
        return rows, times, readings


def _line(line: str, chunks: list[str], reading_of: dict[str, _Reading]) -> Line:
    phonemes, tokens = [], []
    offset = 0
    for chunk in chunks:
        spoken, _, _, own_tokens = reading_of[chunk]
        phonemes.append(spoken)
        for _, start, end, words, flag in own_tokens:
            start, end = offset + start, offset + end
            tokens.append(Token(line[start:end], start, end, words, flag))
        offset += len(chunk) + 1
    return Line(" ".join(phonemes), tokens)


class _ChunkReader:
    def __init__(self, scanner: Scanner, pronouncer: "Pronouncer", request: Request) -> None:
        self._scanner = scanner
        self._pronouncer = pronouncer
        self._request = request
        size = DETAILED_CACHE_SIZE if request.details else CACHE_SIZE
        self._sounds = Cache(self._pronounce, size)
        self.readings = Cache(self._read, size)

    def _read(self, chunks: list[str]) -> Iterator[_Reading]:
        scanner = self._scanner
        found = [
            (not self._request.details and scanner.lone_word(chunk)) or scanner.spans(chunk)
            for chunk in chunks
        ]
        words = dict.fromkeys(chain.from_iterable(map(_words, found)))
        sounds = dict(zip(words, self._sounds.values(words), strict=True))
        for chunk, content in zip(chunks, found, strict=True):
            if isinstance(content, str):
                word = content.lower()
                phonemes, _, tally, _ = sounds[word]
                spoken = (word,) if phonemes else ()
                yield chunk.replace(content, phonemes or content), tally, spoken, ()
            else:
                yield self._assemble(chunk, content, sounds)

    def _assemble(self, chunk: str, spans: list[Span], sounds: dict[str, _Sound]) -> _Reading:
        pieces: list[str] = []
        spoken: list[str] = []
        tokens: list[Token] = []
        engine_words = flagged = native = foreign = done = 0
        after_speech = False
        for start, end, words, layout, flag in spans:
            text = chunk[start:end]
            heard = [sounds[word] for word in words]
            if unheard := [sound for sound in heard if not sound[0]]:
                heard, flag = [], unheard[0][1]
            gap = visible(chunk[done:start], entities=self._scanner.entities)
            if heard:
                # Tokens that touch, as in `5km`, are still separate words.
                pieces += gap or " " * after_speech, layout.format(*[sound[0] for sound in heard])
                spoken += words
                flag = next((sound[1] for sound in heard if sound[1]), None)
                engine_words += sum(sound[2][2] for sound in heard)
                native += text[:1].isalpha()
            else:
                pieces += gap, text
            flagged += flag is not None
            foreign += flag == UNKNOWN_LETTERS
            if self._request.details:
                details = tuple(sound[3] for sound in heard if sound[3])
                tokens.append(Token(text, start, end, details, flag))
            done, after_speech = end, bool(heard)
        pieces.append(visible(chunk[done:], entities=self._scanner.entities))
        tally = len(spans), len(spoken), engine_words, flagged, native, foreign
        return "".join(pieces), tally, tuple(spoken), tuple(tokens)

    def _pronounce(self, words: list[str]) -> Iterator[_Sound]:
        answers = self._pronouncer.answer(words, self._request)
        for position, phones, source, flag, confidence, points in zip(*answers, strict=True):
            word = words[position]
            if flag == APPROXIMATED and word in self._scanner.respellings:
                flag = None
            details = None
            if self._request.details:
                syllables = tuple(points.split(".")) if points else None
                details = Pronunciation(
                    word, tuple(phones.split()), syllables, source, confidence, flag
                )
            yield phones.replace(" ", ""), flag, _word_tally(bool(phones), source, flag), details


def _words(content: str | list[Span]) -> Sequence[str]:
    if isinstance(content, str):
        return (content.lower(),)
    return [word for span in content for word in span.words]


@cache
def _word_tally(spoken: bool, source: str | None, flag: str | None) -> _Tally:
    return 1, spoken, spoken and source == ENGINE, flag is not None, spoken, flag == UNKNOWN_LETTERS
