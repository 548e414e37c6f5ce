"""Lexicon files to entries."""

import gc
import logging
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from lafal.errors import LafalError, unknown_choice
from lafal.files.content import Content
from lafal.files.lines import opened
from lafal.files.output import check_output, new_file
from lafal.files.paths import expand, name_of
from lafal.files.records import RowError
from lafal.lexicon.columns import FOLD, PHONES, entry_of
from lafal.lexicon.entry import Entry
from lafal.lexicon.opening import Source, source_of, too_many_entries
from lafal.lexicon.transcriptions import Notation, notation_of, paper_symbols, spaced, unbroken_ipa
from lafal.limits import MAX_LEXICON_ENTRIES

logger = logging.getLogger(__name__)

LEXICON_FORMATS = (
    *("wikipron", "table", "kaldi", "kaldi-prob", "mfa", "cmudict"),
    *("ipa-dict", "pnnr", "jsonl", "parquet"),
)

_NOTATIONS: dict[str, Notation] = {"ipa-dict": unbroken_ipa, "pnnr": paper_symbols}


def read_lexicon(
    paths: str | Path | Sequence[str | Path],
    *,
    format: str | None = None,
    encoding: str | None = None,
    rejects: Path | None = None,
    overwrite: bool = False,
) -> list[Entry]:
    """The entries of files, folders or globs, in order and as written.

    Each file's format is detected, unless `format` names it. A bad row is an error; with
    `rejects`, it is skipped and listed in that file, which `overwrite` allows to exist.
    """
    if format is not None and format not in LEXICON_FORMATS:
        raise unknown_choice("lexicon format", format, LEXICON_FORMATS)
    files = expand([paths] if isinstance(paths, str | Path) else paths)
    if rejects is not None:
        check_output(rejects, overwrite=overwrite, inputs=files)
    entries: list[Entry] = []
    problems: list[str] | None = None if rejects is None else []
    for path in files:
        name = name_of(path)
        with opened(path) as stream, _collector_paused():
            source = source_of(Content(stream, name), format, encoding)
            entries += _entries(source, _notation(source, format, name), name, problems)
        if len(entries) > MAX_LEXICON_ENTRIES:
            raise too_many_entries(name)
    if not entries:
        names = ", ".join(map(name_of, files[:3])) or "the lexicon"
        cause = problems[0] if problems else "each row needs a word and its phones"
        raise LafalError(f"no entries in {names}; {cause}")
    if problems is not None:
        with new_file(rejects, overwrite=overwrite) as stream:
            stream.write("".join(f"{line}\n" for line in problems).encode(errors="replace"))
        if problems:
            logger.warning("bad rows skipped: %d; they are listed in %s", len(problems), rejects)
    return entries


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Entries hold no cycles, and searching them for some takes a third of the reading time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _notation(source: Source, format: str | None, name: str) -> Notation:
    if format is not None or source.split:
        return _NOTATIONS.get(format or "", spaced)
    sample = []
    for _, row in source.rows[:: len(source.rows) // 500 + 1]:
        with suppress(RowError):
            if (fields := source.fields(row)) and fields[1]:
                sample.append(fields[:2])
    notation = notation_of(sample, name)
    if notation is spaced and _starts_with_header(sample):
        raise LafalError(
            f"{name}, {source.unit} {source.rows[0][0]}: {sample[0][1][:60]!r} looks like part of "
            "a header; call the columns word and phones, or use --input-format if it is a phone"
        )
    return notation


def _starts_with_header(sample: list[tuple[str, str]]) -> bool:
    """Whether the first pronunciation, alone of them all, is an ordinary word."""
    wordlike = [
        text.casefold() in (*PHONES, *FOLD) or (len(text) > 4 and text.isascii() and text.isalpha())
        for _, text in sample
    ]
    return len(sample) > 1 and wordlike[0] and not any(wordlike[1:])


def _entries(
    source: Source, notation: Notation, name: str, problems: list[str] | None
) -> list[Entry]:
    entries = []
    fields_of = source.fields
    for number, row in source.rows:
        try:
            if fields := fields_of(row):
                for phones in notation(fields[0], fields[1]):
                    entries.append(entry_of(fields, phones))
        except RowError as error:
            problem = error.at(name, number, source.unit)
            if problems is None:
                raise problem from None
            problems.append(f"{problem}: {row!r}")
    return entries
