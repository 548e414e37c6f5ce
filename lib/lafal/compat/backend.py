"""`phonemizer.backend`, and the function that wraps it."""

import logging
import re
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Any

from lafal.compat.phrases import Phrase, phrase_of, set_out
from lafal.compat.separator import Separator, default_separator
from lafal.errors import LafalError
from lafal.model.api import Model, load, pronouncer_of

_DEFAULT_MARKS = ';:,.!?¡¿—…"«»“”(){}[]'
_LANGUAGES = {"id": "Indonesian", "ta": "Tamil", "en-us": "English (America)"}
_TIE_BAR = "\u0361"


class _RefusedError(LafalError, RuntimeError):
    """An argument that cannot be honoured. `phonemizer` raises a RuntimeError for one."""


class EspeakBackend:
    """Phonemizes lists of lines. Its name is `phonemizer`'s; espeak is not used.

    `language` may also be a model folder, or a `lafal.Model` with a lexicon of your own.
    """

    def __init__(
        self,
        language: str | Path | Model,
        punctuation_marks: str | re.Pattern[str] | None = None,
        preserve_punctuation: bool = False,
        with_stress: bool = False,
        tie: bool | str = False,
        language_switch: str = "keep-flags",
        words_mismatch: str = "ignore",
        logger: logging.Logger | None = None,
    ) -> None:
        _check_choice("language_switch", language_switch, ("keep-flags", "remove-flags"))
        _check_choice("words_mismatch", words_mismatch, ("ignore", "warn", "remove"))
        if isinstance(tie, str) and len(tie) > 1:
            raise _RefusedError(f"tie={tie!r} must be True or one character")
        self.language = language
        self.logger = logger or logging.getLogger(__name__)
        self._marks = _runs_of(punctuation_marks)
        self._kept_marks = self._marks if preserve_punctuation else None
        self._stress = bool(with_stress)
        self._tie = tie if isinstance(tie, str) else _TIE_BAR * bool(tie)
        self._words_mismatch = words_mismatch
        model = _model_of(language)
        for argument, option in (
            ("language", {"symbols": "espeak"}),
            ("with_stress", {"stress": self._stress}),
        ):
            try:
                model.symbols(**option)
            except LafalError as error:
                raise _RefusedError(f"{argument} cannot be honoured: {error}") from None

    @staticmethod
    def name() -> str:
        return "espeak"

    @staticmethod
    def is_available() -> bool:
        return True

    @staticmethod
    def supported_languages() -> dict[str, str]:
        return dict(_LANGUAGES)

    @staticmethod
    def is_supported_language(language: str) -> bool:
        return language in _LANGUAGES

    def phonemize(
        self,
        text: Iterable[str],
        separator: Separator | None = None,
        strip: bool = False,
        njobs: int = 1,
    ) -> list[str]:
        """One string for each of `text`. `njobs` is an upper limit: one process does the work."""
        separator = separator or default_separator
        if isinstance(text, str):
            raise _RefusedError("text must be a list of lines here, not one string")
        if self._tie and separator.phone:
            raise _RefusedError("tie cannot be combined with separator.phone; drop one of them")
        lines = list(text)
        phrases = self._phrases(lines)
        if self._words_mismatch != "ignore":
            phrases = list(map(self._unless_mismatched, lines, phrases))
        return [set_out(phrase, self._kept_marks, separator, strip) for phrase in phrases]

    def _phrases(self, lines: list[str]) -> list[Phrase]:
        model = _model_of(self.language)
        diphthongs = bool(pronouncer_of(model).language.diphthongs)  # as espeak writes them
        tokens = model.tokens(lines, diphthongs=diphthongs, stress=self._stress, symbols="espeak")
        return [phrase_of(line, own, self._tie) for line, own in zip(lines, tokens, strict=True)]

    def _unless_mismatched(self, line: str, phrase: Phrase) -> Phrase:
        written = len(self._marks.sub(" ", line).split())
        if written == len(phrase.words):
            return phrase
        self.logger.warning("%d words are spoken as %d: %r", written, len(phrase.words), line)
        return Phrase([], [""]) if self._words_mismatch == "remove" else phrase


def phonemize(
    text: str | Iterable[str],
    language: str | Path | Model = "en-us",
    backend: str = "espeak",
    separator: Separator | None = default_separator,
    strip: bool = False,
    prepend_text: bool = False,
    preserve_empty_lines: bool = False,
    preserve_punctuation: bool = False,
    punctuation_marks: str | re.Pattern[str] = _DEFAULT_MARKS,
    with_stress: bool = False,
    tie: bool | str = False,
    language_switch: str = "keep-flags",
    words_mismatch: str = "ignore",
    njobs: int = 1,
    logger: logging.Logger | None = None,
) -> Any:
    """A string for a string and a list for a list; with `prepend_text`, (line, phonemes) pairs."""
    _check_choice("backend", backend, ("espeak",))
    speaker = EspeakBackend(
        language,
        punctuation_marks,
        preserve_punctuation,
        with_stress,
        tie,
        language_switch,
        words_mismatch,
        logger,
    )
    given = re.split("\r\n?|\n", text.strip("\r\n")) if isinstance(text, str) else list(text)
    lines = [line.strip("\r\n") if line.strip() else "" for line in given]
    lines = lines if preserve_empty_lines else list(filter(None, lines))
    spoken = speaker.phonemize(lines, separator, strip, njobs)
    if prepend_text:
        return list(zip(lines, spoken, strict=True))
    return "\n".join(spoken) if isinstance(text, str) else spoken


def _check_choice(argument: str, value: str, choices: tuple[str, ...]) -> None:
    if value not in choices:
        raise _RefusedError(
            f"{argument}={value!r} cannot be honoured; use {' or '.join(map(repr, choices))}"
        )


def _runs_of(marks: str | re.Pattern[str] | None) -> re.Pattern[str]:
    if isinstance(marks, re.Pattern):
        return re.compile(rf"(?:(?:{marks.pattern})|\s)*(?:{marks.pattern})\s*", marks.flags)
    one = "|".join(map(re.escape, _DEFAULT_MARKS if marks is None else marks)) or "(?!)"
    return re.compile(rf"(?<!\s)\s*(?:(?:{one})\s*)+")


def _model_of(language: str | Path | Model) -> Model:
    if isinstance(language, Model):
        return language
    if language in (*_LANGUAGES, "en"):
        return _loaded(str(language).removesuffix("-us"))
    if not Path(language).is_dir():
        raise _RefusedError(
            f"language={language!r} cannot be honoured; use {', '.join(_LANGUAGES)}, "
            "or a model folder"
        )
    return _loaded(Path(language).resolve())


_loaded = cache(load)
