"""Lexicons as callers give them: files, or words and phones in memory."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from hashlib import file_digest
from os import PathLike
from pathlib import Path
from typing import NamedTuple

from lafal.errors import LafalError, OptionHelpsError
from lafal.files.paths import expand
from lafal.files.records import RowError
from lafal.lexicon.entry import Entry, Lexicon
from lafal.lexicon.fitting import PhoneFitter
from lafal.lexicon.reading import read_lexicon
from lafal.lexicon.transcriptions import Style, mostly_spaced, spaced


class Sources(NamedTuple):
    """A lexicon's entries, and what a model records about where they came from."""

    entries: list[Entry]
    records: list[dict[str, str]]  # the name and checksum of each file


def read_sources(
    lexicon: Lexicon,
    *,
    keep_stress: bool = False,
    for_training: bool = False,
    fitter: PhoneFitter | None = None,
) -> Sources:
    """For callers that have no options for the format or the encoding."""
    if isinstance(lexicon, str | PathLike):
        lexicon = [lexicon]
    items = list(lexicon.items() if isinstance(lexicon, Mapping) else lexicon)
    paths = [item for item in items if isinstance(item, str | Path)]
    if not paths or len(paths) < len(items):
        style = Style(keep_stress, fitter)
        return Sources([_entry(item, at, style) for at, item in enumerate(items, 1)], [])
    try:
        entries = read_lexicon(
            paths, keep_stress=keep_stress, for_training=for_training, fitter=fitter
        )
    except OptionHelpsError as error:
        raise LafalError(error.without_option) from None
    return Sources(entries, source_records(expand(paths)))


def fitted_entries(lexicon: Lexicon, phones: Iterable[str], keep_stress: bool) -> list[Entry]:
    """A lexicon that is to be used with a model that has these `phones`."""
    fitter = PhoneFitter(phones)
    entries = read_sources(lexicon, keep_stress=keep_stress, fitter=fitter).entries
    fitter.warn()
    return entries


def source_records(files: Iterable[Path]) -> list[dict[str, str]]:
    return [_source_record(path) for path in files if path.is_file()]


def _source_record(path: Path) -> dict[str, str]:
    with path.open("rb") as stream:
        return {"name": path.name, "sha256": file_digest(stream, "sha256").hexdigest()}


def _entry(item: object, number: int, style: Style) -> Entry:
    match item:
        case Entry():
            return item
        case (str(word), str(phones)) if word.strip() and phones.split():
            own = spaced(word, phones, style)[0]
            if not style.fitter:
                return Entry(word, own)
            with suppress(RowError):  # Unbroken IPA is split; anything else stays as it is.
                own = mostly_spaced(word, phones, style)[0] or own if len(own) == 1 else own
            return Entry(word, style.fitter.fitted(word, own, f"lexicon entry {number}"))
        case (str(word), [*phones]) if all(isinstance(phone, str) for phone in phones):
            return _entry((word, " ".join(map(str, phones))), number, style)
    raise LafalError(f"lexicon entry {number} is {item!r:.80}; give a word and its phones")
