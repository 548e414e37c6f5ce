"""Recordings of any rate, width and channel count, brought to one form."""

import io
import re
from collections.abc import Iterable, Iterator
from typing import BinaryIO

import numpy as np
import soundfile
import soxr
from numpy.typing import ArrayLike

from lafal.arrays import Floats
from lafal.errors import LafalError
from lafal.limits import MAX_RECORDING_HOURS

RATE = 16_000

_BLOCK_SECONDS = 10
_MAX_CHANNELS = 1024  # as in libsndfile
_SHORTER_THAN_PROMISED = re.compile(r"^data : (\d+) \(should be \d+\)", re.MULTILINE)
_UNKNOWN_LENGTH = 0x7FFF0000  # programs that write WAV to a pipe promise this many bytes or more


def read_audio(stream: BinaryIO, name: str) -> Floats:
    """Mono samples at `RATE`, with a peak of 1 unless all are 0."""
    try:
        with soundfile.SoundFile(
            stream if stream.seekable() else io.BytesIO(stream.read())
        ) as file:
            promised = _SHORTER_THAN_PROMISED.search(file.extra_info)
            if promised and int(promised[1]) < _UNKNOWN_LENGTH:
                raise LafalError(f"{name}: the audio is cut short; copy the file again")
            return _standardized(_blocks_of(file), file.samplerate, name)
    except soundfile.LibsndfileError as error:
        cause = error.error_string.removeprefix("Error : ").rstrip(".")
        raise LafalError(
            f"{name}: not readable as audio ({cause}); give a whole WAV or FLAC file"
        ) from error


def audio_from(samples: ArrayLike, rate: int) -> Floats:
    """Like `read_audio`, for samples in memory, with a column for each channel."""
    table = np.asarray(samples)
    table = table[:, None] if table.ndim == 1 else table
    if table.ndim != 2 or table.dtype.kind not in "fiu" or not 0 < table.shape[1] <= _MAX_CHANNELS:
        raise LafalError("samples must be numbers, shaped (instants,) or (instants, channels)")
    if not rate >= 1:
        raise LafalError(f"rate must be a number of samples a second, not {rate}")
    size = int(rate * _BLOCK_SECONDS)
    blocks = (table[at : at + size].astype(np.float64) for at in range(0, len(table), size))
    return _standardized(blocks, rate, "samples")


def _blocks_of(file: soundfile.SoundFile) -> Iterator[Floats]:
    while len(block := file.read(file.samplerate * _BLOCK_SECONDS, always_2d=True)):
        yield block


def _standardized(blocks: Iterable[Floats], rate: int, name: str) -> Floats:
    resampler = soxr.ResampleStream(rate, RATE, 1, dtype="float32")
    pieces: list[Floats] = []
    offset, scale = None, 0.0
    for block in blocks:
        if len(pieces) * _BLOCK_SECONDS >= MAX_RECORDING_HOURS * 3600:
            raise LafalError(
                f"{name}: longer than the limit of {MAX_RECORDING_HOURS} hours; cut it into parts"
            )
        if not np.isfinite(block).all():
            raise LafalError(f"{name}: some samples are NaN or infinite; export the audio again")
        offset = np.median(block, axis=0) if offset is None else offset
        mono = _mono(block - offset)
        # Scaled before it is rounded, so that gain does not change even the last bit.
        scale = scale or float(np.abs(mono).max())
        pieces.append(resampler.resample_chunk((mono / (scale or 1)).astype(np.float32)))
    pieces.append(resampler.resample_chunk(np.zeros(0, np.float32), last=True))
    samples = np.concatenate(pieces)
    samples /= max(samples.max(initial=0), -samples.min(initial=0)) or 1
    return samples


def _mono(block: Floats) -> Floats:
    """The channels' sum. One that is wired the wrong way round would cancel the rest."""
    products = block.T @ block
    powers = products.diagonal()
    loudest = powers.argmax()
    opposed = products[loudest] < -0.5 * np.sqrt(powers * powers[loudest])
    mixed: Floats = block @ np.where(opposed, -1.0, 1.0)
    return mixed
