"""Segments many recordings, one at a time, so that a bad one does not stop the rest."""

import logging
import os
from collections.abc import Generator, Iterator, Sequence
from dataclasses import dataclass
from itertools import takewhile
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from lafal.batch.input_files import Source
from lafal.batch.runner import Runner
from lafal.errors import LafalError
from lafal.files.ownership import Opener
from lafal.speech.audio import read_audio
from lafal.speech.cuts import Syllable
from lafal.speech.parameters import Parameters
from lafal.speech.segmenting import Label, Segmented, segmented
from lafal.speech.textgrid import textgrid

_AUDIO_SUFFIXES = (".wav", ".wave", ".flac")

logger = logging.getLogger(__name__)


class Recording(NamedTuple):
    """What is known of a recording before it is read."""

    name: str  # in the output
    place: str  # in messages
    labels: Sequence[Label] | None = None
    problem: str | None = None  # with its transcript


class Outcome(NamedTuple):
    """What became of one recording."""

    recording: Recording
    syllables: Sequence[Syllable] = ()
    document: bytes = b""  # its TextGrid or plot
    problem: str | None = None


Outcomes = Generator[Outcome, None, None]


@dataclass(frozen=True)
class Segmenter:
    """The work on one recording, in any process."""

    parameters: Parameters
    format: str

    def __call__(self, recording: Recording, opener: Opener) -> Outcome:
        if recording.problem:
            return Outcome(recording, problem=f"{recording.place}: {recording.problem}")
        try:
            with opener() as stream:
                samples = read_audio(stream, recording.place)
        except LafalError as error:
            return Outcome(recording, problem=str(error))
        try:
            found = segmented(samples, self.parameters, recording.labels)
        except LafalError as error:
            return Outcome(recording, problem=f"{recording.place}: {error}")
        return Outcome(recording, found.syllables, self._document(found, recording.name))

    def _document(self, found: Segmented, name: str) -> bytes:
        if self.format == "png":
            from lafal.speech.plot import plot

            return plot(found, name)
        return textgrid(found.syllables, found.seconds) if self.format == "textgrid" else b""


def audio_sources(runner: Runner, paths: Sequence[str]) -> list[Source]:
    """Each recording once. Of a folder or a glob, only the WAV and FLAC files are taken."""
    sources: dict[str, Source] = {}
    for path in paths:
        found = audio = runner.sources(path)
        if len(found) > 1 or os.path.isdir(path):  # noqa: PTH112 (never raises)
            audio = [source for source in found if source.name.lower().endswith(_AUDIO_SUFFIXES)]
        if not audio:
            raise LafalError(f"{path} holds no .wav or .flac files; name other files one by one")
        if len(audio) < len(found):
            logger.info("%s: %d files are not .wav or .flac", path, len(found) - len(audio))
        sources.update((full_path(source), source) for source in audio)
    return list(sources.values())


def full_path(source: Source) -> str:
    if source.path is None:
        return source.name
    return Path(os.path.abspath(source.path)).as_posix()  # noqa: PTH100 (keeps links)


def recordings_of(sources: Sequence[Source]) -> Iterator[Recording]:
    """Each is named by its path below the folder that holds them all."""
    paths = [PurePosixPath(full_path(source)) for source in sources]
    levels = zip(*(path.parent.parts for path in paths), strict=False)
    shared = len(list(takewhile(lambda folders: len(set(folders)) == 1, levels)))
    for source, path in zip(sources, paths, strict=True):
        name = str(PurePosixPath(*path.parts[shared:]))
        yield Recording(os.fsencode(name).decode(errors="backslashreplace"), source.name)


def outcomes_in_process(
    segmenter: Segmenter, recordings: Sequence[Recording], sources: Sequence[Source]
) -> Outcomes:
    yield from map(segmenter, recordings, [source.open for source in sources])
