"""Running text through its stages: tokens, homographs, pronunciations."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from math import inf
from threading import Lock

import numpy as np

from lafal.arrays import offsets_of
from lafal.collector import collector_paused
from lafal.compiled import interpreted_if_early
from lafal.forks import delays_forks
from lafal.lexicon.cleaning import clean
from lafal.storage.folder import HOMOGRAPHS_PREFIX
from lafal.text.homographs import Homographs, HomographStage
from lafal.text.scanner import Scanner
from lafal.text.sentences import SentenceReader
from lafal.text.spoken_text import SpokenText
from lafal.text.tokenizer import Tokenizer, Tokens
from lafal.text.vocabulary import NewWords, Vocabulary
from lafal.words.answers import Request
from lafal.words.pronouncer import Pronouncer

# Past either size, of words and chunks together, all are forgotten, so that memory stays bounded.
MOST_STRINGS = 1_000_000
MOST_CHARACTERS = 15_000_000
_LONGEST_SENTENCE = 2_000


class Reader:
    """Reads batches of lines with one model. A line reads alike in any batch."""

    def __init__(
        self, pronouncer: Pronouncer, request: Request, normalize: bool = True, markup: bool = False
    ) -> None:
        pronouncer.check(request)
        self._pronouncer = pronouncer
        self._request = replace(request, nbest=1, mass=1.0)
        self._scanner = Scanner(
            pronouncer.letters,
            pronouncer.knows,
            frozenset(clean(entry.word).lower() for entry in pronouncer.user_entries),
            pronouncer.language.normalizer if normalize else None,
            spellings=lambda: pronouncer.lexicon.first_row,
            entities=normalize,
            cased_words=pronouncer.cased_words,
            markup=markup,
        )
        tables = pronouncer.stored.tables(HOMOGRAPHS_PREFIX)
        self._homographs = Homographs(tables) if tables else None
        self.last_words: NewWords | None = None  # what the last batch added
        self._lock = Lock()  # threads may share a model, and so its tables
        interpreted_if_early(0, self._forget)

    @delays_forks
    def read(self, lines: Sequence[str]) -> SpokenText:
        # Python's sums differ from compiled ones in their last digits, which confidence would show.
        size = inf if self._request.details else sum(map(len, lines)) + len(lines)
        return interpreted_if_early(size, self._read, lines)

    @delays_forks
    def phonemes(self, line: str) -> str:
        """What `read` gives for one line, but sooner for a sentence."""
        if len(line) <= _LONGEST_SENTENCE and self._sentences:
            return interpreted_if_early(len(line) + 1, self._sentences.read, line)
        return self.read([line]).phonemes()[0]

    @cached_property
    def _sentences(self) -> SentenceReader | None:
        notation = self._request.notation
        if self._scanner.markup or notation.drop_unspoken or notation.word_separator is not None:
            return None
        return SentenceReader(self._pronouncer, self._request, self._scanner, self._homographs)

    def _read(self, lines: Sequence[str]) -> SpokenText:
        with self._lock, collector_paused():
            vocabulary = self._tokenizer.vocabulary
            try:
                tokens = self._tokenizer.tokenize(lines)
                if self._homograph_stage:
                    self._homograph_stage.settle(tokens)
                self.last_words = vocabulary.pronounce(tokens.spoken["word"])
            except BaseException:  # An interruption may have left rows half filled.
                self._forget()
                raise
            words, chunks = vocabulary.words, self._tokenizer.chunks
            if (
                len(words) + len(chunks) > MOST_STRINGS
                or words.characters + chunks.characters > MOST_CHARACTERS
            ):
                self._forget()
        return SpokenText(lines, _flagged(tokens, vocabulary), vocabulary)

    @delays_forks
    def learn(self, new: NewWords) -> None:
        """Takes over the `last_words` of a like reader, such as another worker's."""
        with self._lock:
            self._tokenizer.vocabulary.add(new)

    def tokenize(self, lines: Sequence[str]) -> tuple[Tokens, Vocabulary]:
        """The first stage alone, for training."""
        return self._tokenizer.tokenize(lines), self._tokenizer.vocabulary

    def _forget(self) -> None:
        vocabulary = Vocabulary(self._pronouncer, self._request, self._scanner.respellings)
        self._tokenizer = Tokenizer(self._scanner, vocabulary)
        self._homograph_stage = None
        if self._homographs:
            forms = self._homographs.forms(self._pronouncer)
            self._homograph_stage = HomographStage(self._homographs, vocabulary, forms)


def _flagged(found: Tokens, vocabulary: Vocabulary) -> Tokens:
    """Gives each token its first flagged word's flag. A token is spoken whole or not at all."""
    tokens, words = found.tokens, found.spoken["word"]
    flagged = vocabulary.rows["flag"][words].nonzero()[0][::-1]  # so that the first is written last
    if not len(flagged):
        return found
    rows = vocabulary.rows[words[flagged]]
    owners = np.searchsorted(tokens["first_word"], flagged, "right") - 1
    silent = rows["start"] == rows["end"]
    tokens["flag"][owners] = rows["flag"]
    tokens["flag"][owners[silent]] = rows["flag"][silent]
    if not silent.any():
        return found
    sizes = np.diff(tokens["first_word"])
    is_spoken = np.ones(len(sizes), np.bool_)
    is_spoken[owners[silent]] = False
    tokens["first_word"] = offsets_of(sizes * is_spoken)
    return found._replace(spoken=found.spoken.compress(is_spoken.repeat(sizes)))
