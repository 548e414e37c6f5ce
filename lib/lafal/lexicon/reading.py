"""Lexicon files to entries."""

import logging
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from lafal.collector import collector_paused
from lafal.errors import LafalError, OptionHelpsError, unknown_choice
from lafal.files.content import Content
from lafal.files.lines import opened
from lafal.files.output import check_output, new_file
from lafal.files.paths import expand, name_of
from lafal.files.records import RowError
from lafal.lexicon.columns import FOLD, PHONES, WEIGHTED_WORD, entry_of
from lafal.lexicon.entry import LEXICON_FORMATS, Entry
from lafal.lexicon.fitting import PhoneFitter
from lafal.lexicon.ipa import PRIMARY, STRESS_MARKS
from lafal.lexicon.layouts import VARIANT_MARK
from lafal.lexicon.opening import Source, source_of, too_many_entries
from lafal.lexicon.phone_shapes import is_tag
from lafal.lexicon.transcriptions import (
    PhoneReader,
    Style,
    marked_syllables,
    mostly_spaced,
    paper_symbols,
    reader_for,
    spaced,
    unbroken_ipa,
)
from lafal.lexicon.weights import with_weights
from lafal.limits import MAX_LEXICON_ENTRIES

logger = logging.getLogger(__name__)

# These formats say how phones are written, and leave open how rows are laid out.
_PHONE_READERS: dict[str | None, PhoneReader] = {"ipa-dict": unbroken_ipa, "pnnr": paper_symbols}


def read_lexicon(
    paths: str | Path | Sequence[str | Path],
    *,
    format: str | None = None,
    encoding: str | None = None,
    rejects: Path | None = None,
    overwrite: bool = False,
    keep_stress: bool = False,
    for_training: bool = False,
    fitter: PhoneFitter | None = None,
) -> list[Entry]:
    """The entries of files, folders or globs, in order and as written.

    Each file's format is detected, unless `format` names it. A bad row is an error; with
    `rejects`, it is skipped and listed in that file, which `overwrite` allows to exist.
    `keep_stress` puts each stress mark on its vowel. `for_training` reports marks that are dropped.
    `fitter` fits the phones to a model's.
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
        with opened(path) as stream, collector_paused():
            layout = None if format in _PHONE_READERS else format
            source = source_of(Content(stream, name), layout, encoding)
            reader = _reader_of(source, format, name)
            read = _entries(source, reader, Style(keep_stress, fitter), name, problems)
            read = read if layout else _without_numbers(read)
            entries += with_weights(read, blank_is_one=source.is_mfa)
        if source.headerless and (noted := len(source.headerless.noted)):
            logger.info("%s: words whose last cells were passed over as notes: %d", name, noted)
        if for_training and not keep_stress and _drops_stress(source, reader):
            logger.warning("%s: its stress is dropped; --keep-stress (keep_stress) keeps it", name)
        if len(entries) > MAX_LEXICON_ENTRIES:
            raise too_many_entries(name)
    if not entries:
        names = ", ".join(map(name_of, files[:3])) or "the lexicon"
        cause = problems[0] if problems else "each row needs a word and its phones"
        raise LafalError(f"no entries in {names}; {cause}")
    if (
        for_training
        and keep_stress
        and not any(PRIMARY in "".join(entry.phones) for entry in entries)
    ):
        logger.warning("the lexicon has no stress mark ˈ to keep")
    if problems is not None:
        with new_file(rejects, overwrite=overwrite) as stream:
            stream.write("".join(f"{line}\n" for line in problems).encode(errors="replace"))
        if problems:
            logger.warning("bad rows skipped: %d; they are listed in %s", len(problems), rejects)
    return entries


def _without_numbers(entries: list[Entry]) -> list[Entry]:
    """In any layout, `ZEBRA(1)` is a variant of `ZEBRA`. A lone `f(1)` is a formula."""
    bare = {own.word: VARIANT_MARK.sub("", own.word) for own in entries if own.word[-1] in ")）"}
    if len(bare) < 2 and all(len(word) == 1 for word in bare.values()):
        return entries
    return [own._replace(word=bare[own.word]) if own.word in bare else own for own in entries]


def _reader_of(source: Source, format: str | None, name: str) -> PhoneReader:
    if reader := source.reader or _PHONE_READERS.get(format):
        return reader
    if format == "wikipron":
        return spaced
    sample = list(_written(source, len(source.rows) // 500 + 1))
    must_be_sure = format is None and not source.is_spaced_format
    reader = reader_for(sample, name, must_be_sure=must_be_sure)
    if must_be_sure and reader is mostly_spaced and _starts_with_header(sample):
        raise OptionHelpsError(
            f"{name}, {source.unit} {source.rows[0][0]}: {sample[0][1][:60]!r} looks like part of "
            "a header; call the columns word and phones",
            "use --input-format if it is a phone",
        )
    return reader


def _written(source: Source, step: int = 1) -> Iterator[tuple[str, str]]:
    """Words with their pronunciations as written, without the bad rows."""
    for _, row in source.rows[::step]:
        with suppress(RowError):
            if (fields := source.fields(row)) and fields[1]:
                yield fields[:2]


def _drops_stress(source: Source, reader: PhoneReader) -> bool:
    marks = {*STRESS_MARKS, "'"}
    return reader in (unbroken_ipa, marked_syllables) and any(
        not marks.isdisjoint(text) for _, text in _written(source)
    )


def _starts_with_header(sample: list[tuple[str, str]]) -> bool:
    """Whether the first pronunciation, alone of them all, is an ordinary word."""
    wordlike = [
        text.casefold() in (*PHONES, *FOLD) or (len(text) > 4 and text.isascii() and text.isalpha())
        for _, text in sample
    ]
    is_named = len(sample) > 1 and wordlike[0] and not is_tag(sample[0][0])
    return is_named and not any(wordlike[1:])


def _entries(
    source: Source, reader: PhoneReader, style: Style, name: str, problems: list[str] | None
) -> list[Entry]:
    entries = []
    fields_of, has_warned = source.fields, False
    for number, row in source.rows:
        try:
            if fields := fields_of(row):
                if " " in fields[0] and not has_warned and WEIGHTED_WORD.fullmatch(fields[0]):
                    has_warned = True
                    logger.warning(
                        f"{name}, {source.unit} {number}: {fields[0][:60]!r} is taken for the "
                        "word; if the number is a probability, put a tab before it"
                    )
                for phones in reader(fields[0], fields[1], style):
                    if style.fitter:
                        place = f"{name}, {source.unit} {number}"
                        phones = style.fitter.fitted(fields[0], phones, place)
                    entries.append(entry_of(fields, phones))
        except RowError as error:
            problem = error.at(name, number, source.unit)
            if problems is None:
                raise problem from None
            problems.append(f"{problem}: {row!r}")
    return entries
