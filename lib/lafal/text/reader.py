"""Running text through its stages: tokens, homographs, pronunciations."""

from collections.abc import Sequence
from dataclasses import replace
from threading import Lock
from typing import Any

from lafal.forks import delays_forks
from lafal.lexicon.cleaning import clean
from lafal.storage.folder import HOMOGRAPHS_PREFIX
from lafal.text.chunks import ChunkTable
from lafal.text.homographs import Homographs
from lafal.text.scanner import Scanner
from lafal.text.spoken_text import SpokenText
from lafal.words.answers import Request
from lafal.words.pronouncer import Pronouncer

MOST_BYTES = 100_000_000  # of chunks and words; past them all are forgotten, to bound memory


class Reader:
    """Reads a sentence or a batch of lines with one model. A line reads alike in any batch."""

    @delays_forks
    def __init__(
        self, pronouncer: Pronouncer, request: Request, normalize: bool = True, markup: bool = False
    ) -> None:
        pronouncer.check(request)
        self._pronouncer = pronouncer
        self._request = replace(request, nbest=1, mass=1.0)
        self.scanner = Scanner(
            pronouncer.letters,
            pronouncer.knows,
            frozenset(clean(entry.word).lower() for entry in pronouncer.user_entries),
            pronouncer.language.normalizer if normalize else None,
            spellings=lambda: pronouncer.lexicon.first_row,
            entities=normalize,
            cased_words=pronouncer.cased_words,
            markup=markup,
        )
        has_homographs = pronouncer.stored.tables(HOMOGRAPHS_PREFIX)
        self._homographs = Homographs(pronouncer) if has_homographs else None
        self._lock = Lock()  # threads may share a model, and so its table
        self._forget()

    @delays_forks
    def read(self, lines: Sequence[str]) -> SpokenText:
        with self._lock:
            try:
                text = self._table.read(lines)
            except BaseException:  # An interruption may have left words without an answer.
                self._forget()
                raise
            if self._table.size > MOST_BYTES:
                self._forget()
        return text

    @delays_forks
    def news(self) -> tuple[Any, ...]:
        """The chunks and words that the last lines added."""
        with self._lock:
            return self._table.news()

    @delays_forks
    def learn(self, news: tuple[Any, ...]) -> None:
        """Takes over the `news` of a like reader, such as another worker's."""
        with self._lock:
            self._table.learn(*news)

    def _forget(self) -> None:
        self._table = ChunkTable(self.scanner, self._pronouncer, self._request, self._homographs)
