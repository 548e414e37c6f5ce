"""Models as Python programs see them."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, overload
from weakref import WeakValueDictionary

from lafal.engines import DEFAULT_ENGINE
from lafal.errors import LafalError
from lafal.forks import delays_forks
from lafal.languages import language_named
from lafal.lexicon.entry import Entry, Lexicon
from lafal.model.bundled import stored_model
from lafal.storage.folder import StoredModel
from lafal.text.layout import closed_symbols
from lafal.text.reader import Reader
from lafal.text.tokens import Token
from lafal.words.answers import Pronunciation, Request
from lafal.words.explanation import Explanation, explain_word
from lafal.words.notation import notation_of
from lafal.words.pronouncer import Pronouncer

_BATCH_CHARACTERS = 500_000
# A model that is loaded again shares what was readied for it, so memory does not grow.
_READIED: WeakValueDictionary[tuple[str, tuple[Entry, ...]], Pronouncer] = WeakValueDictionary()


class Model:
    """Made by `lafal.load` or `lafal.train`."""

    def __init__(self, pronouncer: Pronouncer) -> None:
        self._pronouncer = pronouncer
        self._readers: dict[tuple[object, ...], Reader] = {}

    def __repr__(self) -> str:
        manifest = self._pronouncer.manifest
        return f"<lafal.Model {manifest.language}, {manifest.engine}, {manifest.entries} entries>"

    def __reduce__(self) -> tuple[Any, ...]:
        return _restored, (self._pronouncer.stored, self._pronouncer.user_entries)

    @overload
    def phonemize(self, text: str, **options: Any) -> str: ...
    @overload
    def phonemize(self, text: Iterable[str], **options: Any) -> list[str]: ...
    def phonemize(
        self,
        text: str | Iterable[str],
        *,
        normalize: bool = True,
        markup: bool = False,
        diphthongs: bool = False,
        syllable_breaks: bool = False,
        **notation: Any,
    ) -> str | list[str]:
        """Running text with each word's phones run together, and its punctuation kept.
        A list of lines gives a list."""
        reader = self._reader(False, normalize, markup, diphthongs, syllable_breaks, **notation)
        if isinstance(text, str):
            return reader.read([text]).phonemes()[0]
        return [line for lines in _batches(text) for line in reader.read(lines).phonemes()]

    @overload
    def tokens(self, text: str, **options: Any) -> list[Token]: ...
    @overload
    def tokens(self, text: Iterable[str], **options: Any) -> list[list[Token]]: ...
    def tokens(
        self,
        text: str | Iterable[str],
        *,
        normalize: bool = True,
        markup: bool = False,
        diphthongs: bool = False,
        syllable_breaks: bool = False,
        **notation: Any,
    ) -> list[Token] | list[list[Token]]:
        """The text's tokens, each with its offsets and the words that it is spoken as.
        A list of lines gives a list for each."""
        reader = self._reader(True, normalize, markup, diphthongs, syllable_breaks, **notation)
        if isinstance(text, str):
            return reader.read([text]).tokens()[0]
        return [line for lines in _batches(text) for line in reader.read(lines).tokens()]

    def pronounce(
        self,
        words: Iterable[str] | str,
        *,
        nbest: int | None = None,
        mass: float | None = None,
        lookup: bool = True,
        diphthongs: bool = False,
        syllable_breaks: bool = False,
        **notation: Any,
    ) -> list[Pronunciation]:
        """Dictionary rows in the order of `words`: one a word, or up to `nbest`, likeliest first.
        `mass` ends a word's rows once they hold that much probability."""
        asked = [words] if isinstance(words, str) else list(map(_text, words))
        chosen = notation_of(self.pronounce, diphthongs, syllable_breaks, **notation)
        request = Request.of(nbest, mass, lookup=lookup, notation=chosen, details=True)
        rows = zip(*self._pronouncer.answer(asked, request), strict=True)
        spells = self._pronouncer.manifest.reverse
        return [
            Pronunciation.of(
                asked[at], list(phones) if spells else phones, syllables, source, confidence, flag
            )
            for at, phones, source, flag, confidence, syllables in rows
        ]

    @delays_forks
    def explain(self, word: str) -> Explanation:
        """For each doubtful letter: its candidate classes, their scores and nearest words."""
        return explain_word(self._pronouncer, _text(word))

    @delays_forks
    def info(self, **notation: Any) -> dict[str, Any]:
        """The model's engine, language, settings, letters, phones, sources and `symbols`."""
        manifest = self._pronouncer.manifest
        content = {"format_version": manifest.format_version, **manifest.content()}
        del content["files"]
        return content | self._pronouncer.engine.facts() | {"symbols": self.symbols(**notation)}

    @delays_forks
    def symbols(self, **notation: Any) -> list[str]:
        """Every character that `phonemize` can give with these options and `drop_unspoken`."""
        return closed_symbols(self._pronouncer, notation_of(self.symbols, **notation))

    @delays_forks
    def rules(self) -> list[tuple[str, str, float]]:
        """What each rule matches, what it gives and its probability, if the engine has rules."""
        shown = self._pronouncer.alphabet.shown
        rules = self._pronouncer.engine.rules()
        return [(shown(match), result, probability) for match, result, probability in rules]

    def save(self, folder: str | Path, *, overwrite: bool = False) -> None:
        """Write the model folder, whole or not at all. A user lexicon is not part of it."""
        self._pronouncer.stored.write(folder, overwrite)

    def _reader(
        self, details: bool, normalize: bool, markup: bool, /, *args: Any, **notation: Any
    ) -> Reader:
        key = details, normalize, markup, args, *notation.items()
        if key not in self._readers:
            request = Request(notation=notation_of(self.tokens, *args, **notation), details=details)
            self._readers[key] = Reader(self._pronouncer, request, normalize, markup)
        return self._readers[key]


def load(model: str | Path = "id", *, lexicon: Lexicon | None = None) -> Model:
    """Open a model folder, or a bundled model: "id" or "ta". The pronunciations of `lexicon`
    (a file, several, or a mapping from words to phones) win over the model's."""
    stored = stored_model(model)
    if lexicon is None:
        return _restored(stored, ())
    from lafal.lexicon.arguments import fitted_entries

    manifest = stored.manifest
    diphthongs = language_named(manifest.language).diphthongs.values()
    phones = manifest.letters if manifest.reverse else [*manifest.phones, *diphthongs]
    return _restored(stored, fitted_entries(lexicon, phones, manifest.stress))


def train(
    lexicon: Lexicon,
    *,
    language: str = "generic",
    engine: str = DEFAULT_ENGINE,
    reverse: bool = False,
    points: str | None = None,
    keep_stress: bool = False,
    homographs: str | Path | Iterable[str] | None = None,
    **settings: Any,
) -> Model:
    """Learn from a lexicon file, several, a mapping, or (word, phones) pairs.
    `settings` are the engine's, such as `preset="2016"` or `k=3` for pnnr.
    `homographs` is a file or a list of sentences, marked as `[word](/p h o n e s/)`."""
    from lafal.lexicon.arguments import read_sources
    from lafal.model.marked_sentences import read_marked
    from lafal.model.training import train_model

    entries, sources = read_sources(lexicon, keep_stress=keep_stress, for_training=True)
    stored = train_model(
        entries,
        language=language,
        engine=engine,
        settings=settings,
        points=points,
        reverse=reverse,
        keep_stress=keep_stress,
        homographs=() if homographs is None else read_marked(homographs),
        sources=sources,
    )
    return _restored(stored, ())


def pronouncer_of(model: Model) -> Pronouncer:
    return model._pronouncer


@delays_forks
def _restored(stored: StoredModel, user_entries: Sequence[Entry]) -> Model:
    key = stored.checksum, tuple(user_entries)
    if (pronouncer := _READIED.get(key)) is None:
        pronouncer = _READIED[key] = Pronouncer(stored, user_entries)
    return Model(pronouncer)


def _batches(lines: Iterable[str]) -> Iterator[list[str]]:
    """Lines in batches of a size that bounds the memory needed."""
    if isinstance(lines, bytes | Mapping) or not isinstance(lines, Iterable):
        _text(lines)
    batch, size = [], 0
    for line in lines:
        batch.append(_text(line))
        size += len(line) + 1
        if size >= _BATCH_CHARACTERS:
            yield batch
            batch, size = [], 0
    yield batch


def _text(value: object) -> str:
    if not isinstance(value, str):
        raise LafalError(f"expected a string, not {type(value).__name__} {value!r:.60}")
    return value
