"""Writes recordings' syllables: as one table, or as a TextGrid or a plot for each recording."""

import csv
import logging
import sys
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import closing
from functools import partial
from pathlib import PurePosixPath
from typing import BinaryIO

import pyarrow as pa

from lafal.batch.recordings import Outcome, Outcomes, Recording
from lafal.batch.runner import Output, Runner
from lafal.batch.writers import SEPARATORS, delimited_lines, parquet_writer
from lafal.errors import LafalError
from lafal.files.output import new_folder
from lafal.files.ownership import FolderKind, Opener
from lafal.files.paths import suffix_of
from lafal.progress import progress

_TABLES = ("tsv", "csv", "parquet")
_DOCUMENTS = {"textgrid": ".TextGrid", "png": ".png"}
_FOLDER_TABLE = "segments.tsv"
# What stands near the start of Lafal's documents, and no longer does once a user has saved one.
_SIGNS = {".TextGrid": b"\n\nxmin = 0.0000000\nxmax", ".png": b"Software\0Matplotlib"}
_BATCH_ROWS = 20_000
_TIMES = [("file", pa.string()), ("start", pa.float64()), ("end", pa.float64())]
_LABELS = [("syllable", pa.string()), ("phones", pa.string())]

logger = logging.getLogger(__name__)


def segment_format(output: str | None) -> str:
    """The format that an output's suffix asks for."""
    format = suffix_of(output or "").removeprefix(".")
    if format not in ("", "txt", *_TABLES, *_DOCUMENTS):
        raise LafalError(f"cannot tell which format {output} should have; give --format")
    return "tsv" if format in ("", "txt") else format


def write_outcomes(
    outcomes: Outcomes, recordings: Sequence[Recording], format: str, runner: Runner, output: Output
) -> None:
    """Recordings that fail are reported as they come, and raise an error once the rest are in."""
    on_screen = output.path in (None, "-") and sys.stdout.isatty()
    if on_screen and format in ("parquet", "png"):
        raise LafalError(f"{format} is not for a terminal; name a file with -o")
    is_one_file = len(recordings) == 1 and (
        output.path in (None, "-") or suffix_of(output.path or "") == f".{format}"
    )
    labelled = any(recording.labels for recording in recordings)
    schema = pa.schema(_TIMES + _LABELS if labelled else _TIMES)
    failures: list[str] = []
    with closing(outcomes):
        good = _reported(outcomes, len(recordings), failures)
        if format in _TABLES:
            runner.check(output)
            with runner.created(output, f".{format}") as stream:
                _write_table(good, schema, format, stream)
        elif is_one_file:
            runner.check(output)
            with runner.created(output, _DOCUMENTS[format]) as stream:
                stream.writelines(outcome.document for outcome in good)
        else:
            _write_folder(good, recordings, schema, _DOCUMENTS[format], runner, output)
    if failures:
        raise LafalError(
            f"{len(failures)} of {len(recordings)} recordings failed, first {failures[0]}; "
            "the rest were written"
        )


def _reported(outcomes: Outcomes, total: int, failures: list[str]) -> Iterator[Outcome]:
    for outcome in progress(outcomes, "segmenting", "recordings", total):
        if outcome.problem is None:
            if not outcome.syllables:
                logger.info("%s: no speech found", outcome.recording.place)
            yield outcome
        elif total == 1:
            raise LafalError(outcome.problem)
        else:
            logger.warning("skipped %s", outcome.problem)
            failures.append(outcome.recording.place)
    if len(failures) == total:
        raise LafalError(f"all {total} recordings failed, so nothing was written")


def _write_table(
    outcomes: Iterable[Outcome], schema: pa.Schema, format: str, stream: BinaryIO
) -> None:
    if format == "parquet":
        with parquet_writer(stream) as write:
            for rows in _row_blocks(outcomes, len(schema)):
                columns = [[row[place] for row in rows] for place in range(len(schema))]
                write(pa.record_batch(columns, schema=schema))
        return
    # Text does not go through Arrow, whose import of pandas takes longer than a short job.
    header: list[Sequence[object]] = [schema.names]
    for rows in _row_blocks(outcomes, len(schema)):
        stream.write(delimited_lines(header + rows, SEPARATORS[format]))
        header = []


def _row_blocks(outcomes: Iterable[Outcome], width: int) -> Iterator[list[Sequence[object]]]:
    """At least one block, so that a table with no rows still gets its header."""
    rows: list[Sequence[object]] = []
    for outcome in outcomes:
        for start, end, syllable, phones in outcome.syllables:
            row = outcome.recording.name, start, end, syllable, " ".join(phones or ())
            rows.append(row[:width])
        if len(rows) >= _BATCH_ROWS:
            yield rows
            rows = []
    yield rows


def _write_folder(
    outcomes: Iterable[Outcome],
    recordings: Sequence[Recording],
    schema: pa.Schema,
    suffix: str,
    runner: Runner,
    output: Output,
) -> None:
    """A document for each recording, beside a table of them all that marks the folder as ours."""
    if not output.path or output.path == "-":
        raise LafalError(f"each recording gets its own {suffix} file; name a folder with -o")

    names = Counter(_document_name(recording.name, suffix) for recording in recordings)
    [(commonest, times)] = names.most_common(1)
    if times > 1:
        raise LafalError(f"{times} recordings would be written as {commonest}; rename all but one")

    def saved() -> Iterator[Outcome]:
        for outcome in outcomes:
            path = folder / _document_name(outcome.recording.name, suffix)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(outcome.document)
            yield outcome

    kind = FolderKind(_FOLDER_TABLE, partial(_documents_in, names))
    with (
        runner.staged(output._replace(kind=kind)) as place,
        new_folder(str(place), kind, overwrite=output.overwrite) as folder,
        (folder / _FOLDER_TABLE).open("wb") as stream,
    ):
        _write_table(saved(), schema, "tsv", stream)


def _document_name(recording: str, suffix: str) -> str:
    return str(PurePosixPath(recording.lstrip("/")).with_suffix(suffix))


def _documents_in(coming: Collection[str], files: Mapping[str, Opener]) -> Iterator[str]:
    """What an earlier job wrote. A silent recording has no row, so `coming` names count too."""
    with files[_FOLDER_TABLE]() as stream:
        header, *rows = stream.read().decode().removesuffix("\n").split("\n")
    if not header.startswith("file\tstart\tend"):
        return
    yield _FOLDER_TABLE
    cells = {row[0] for row in csv.reader(rows, delimiter="\t") if row}
    recordings = cells | {cell.removeprefix("'") for cell in cells}  # the guard against formulas
    listed = {_document_name(own, suffix) for own in recordings for suffix in _SIGNS}
    for name in listed.union(coming).intersection(files):
        with files[name]() as stream:
            if _SIGNS[PurePosixPath(name).suffix] in stream.read(200):
                yield name
