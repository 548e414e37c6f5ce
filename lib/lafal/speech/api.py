"""Segmentation as Python programs see it."""

from collections.abc import Iterable, Mapping, Sequence
from os import PathLike
from pathlib import Path

from numpy.typing import ArrayLike

from lafal.arrays import Floats
from lafal.errors import LafalError
from lafal.files.lines import opened
from lafal.files.paths import name_of
from lafal.speech.audio import audio_from, read_audio
from lafal.speech.cuts import Syllable
from lafal.speech.methods import DEFAULT_METHOD
from lafal.speech.parameters import Parameters, chosen_parameters
from lafal.speech.segmenting import Word, labels_of, segmented


def segment(
    audio: str | Path | ArrayLike,
    *,
    rate: int | None = None,
    method: str | None = None,
    parameters: Parameters | None = None,
    words: Iterable[Word] | None = None,
) -> list[Syllable]:
    """The syllables of a WAV or FLAC file, or of samples at `rate`.

    `words`, from `model.pronounce(..., syllable_breaks=True)`, fix the syllables' number and
    label them.
    """
    chosen = chosen_parameters(method, parameters)
    labels = None if words is None else labels_of(words)
    if isinstance(audio, str | PathLike):
        if rate is not None:
            raise LafalError("a file states its own rate; leave rate out")
        return segmented(_read(Path(audio)), chosen, labels).syllables
    if rate is None:
        raise LafalError("samples need their rate, such as rate=16000")
    return segmented(audio_from(audio, rate), chosen, labels).syllables


def tune(
    starts: Mapping[str, Sequence[float]] | Mapping[Path, Sequence[float]],
    *,
    method: str = DEFAULT_METHOD,
) -> Parameters:
    """The parameters that best find the syllable starts, in seconds, given for each file."""
    from lafal.speech.tuning import Example, tuned_parameters

    examples = (Example(str(path), _read(Path(path)), times) for path, times in starts.items())
    return tuned_parameters(examples, method)


def _read(path: Path) -> Floats:
    with opened(path) as stream:
        return read_audio(stream, name_of(path))
