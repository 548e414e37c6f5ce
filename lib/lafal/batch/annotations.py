"""Joins recordings with what users know of them: their transcripts, or their syllables' starts."""

import logging
from collections.abc import Iterator, Mapping, Sequence
from typing import TypeVar

from lafal.batch.input_files import Source
from lafal.batch.recordings import Recording, full_path
from lafal.errors import LafalError
from lafal.model.api import Model
from lafal.speech.audio import read_audio
from lafal.speech.labels import paired, read_starts, read_transcripts
from lafal.speech.parameters import Parameters
from lafal.speech.segmenting import Label, labels_of
from lafal.speech.tuning import Example, tuned_parameters

Value = TypeVar("Value")

logger = logging.getLogger(__name__)


def texts_for(sources: Sequence[Source], table: str, encoding: str | None) -> list[str | None]:
    return _rows_for(sources, read_transcripts(table, encoding), table)


def transcribed(
    recordings: Sequence[Recording], texts: Sequence[str | None], model: Model
) -> list[Recording]:
    """Each recording with its syllables, or else with the reason why they are not known."""
    known = []
    for recording, text in zip(recordings, texts, strict=True):
        try:
            known.append(recording._replace(labels=_labels_in(text, model)))
        except LafalError as error:
            known.append(recording._replace(problem=str(error)))
    return known


def tuned_on(
    sources: Sequence[Source], table: str, encoding: str | None, method: str
) -> Parameters:
    """Recordings that the table does not name are left out."""
    labels = _rows_for(sources, read_starts(table, encoding), table)
    logger.info("%d of %d recordings have labels", sum(map(bool, labels)), len(sources))

    def examples() -> Iterator[Example]:
        for source, starts in zip(sources, labels, strict=True):
            if starts:
                with source.open() as stream:
                    yield Example(source.name, read_audio(stream, source.name), starts)

    return tuned_parameters(examples(), method)


def _rows_for(
    sources: Sequence[Source], rows: Mapping[str, Value], name: str
) -> list[Value | None]:
    values = paired(rows, list(map(full_path, sources)))
    used = sum(value is not None for value in values)
    if not used:
        raise LafalError(
            f"{name} names none of the recordings, such as {sources[0].name}; check its file column"
        )
    if used < len(rows):
        logger.warning("%s: %d of its files are not among the recordings", name, len(rows) - used)
    return values


def _labels_in(text: str | None, model: Model) -> list[Label]:
    if text is None:
        raise LafalError("it has no transcript; add a row for it")
    tokens = model.tokens(text, syllable_breaks=True)
    for token in tokens:
        if not token.words:
            raise LafalError(f"cannot pronounce {token.text!r:.60}; write it as it is said")
    return labels_of(word for token in tokens for word in token.words)
