"""A picture of a recording's waveform, contours and boundaries."""

import io
import warnings

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from lafal.arrays import Floats
from lafal.speech.audio import RATE
from lafal.speech.segmenting import Segmented

_DOTS_PER_INCH = 100
_INCHES_PER_SECOND = 4
_LEAST_INCHES, _MOST_INCHES = 10, 160
_MOST_LABELS = 400  # more would overlap


def plot(recording: Segmented, title: str) -> bytes:
    """As PNG. The picture widens with the recording, up to 40 seconds."""
    width = min(max(recording.seconds * _INCHES_PER_SECOND, _LEAST_INCHES), _MOST_INCHES)
    figure = Figure((width, 5.5), _DOTS_PER_INCH, layout="constrained")
    waveform, contours = figure.subplots(2, sharex=True)
    figure.suptitle(title, x=0.5 / width, ha="left", parse_math=False)
    points = int(width * _DOTS_PER_INCH)

    waveform.plot(*_outline(recording.samples, 1 / RATE, points), color="0.3", linewidth=0.6)
    waveform.set(ylabel="waveform", ylim=(-1.05, 1.05), xlim=(0, recording.seconds or 1))
    for name, contour in recording.cuts.contours.items():
        contours.plot(*_outline(contour, recording.cuts.step, points), label=name, linewidth=1.2)
    if recording.cuts.contours:
        contours.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=2, frameon=False)
    contours.set_xlabel("seconds")
    for axes in waveform, contours:
        _draw_syllables(axes, recording)
    if len(recording.syllables) <= _MOST_LABELS:
        _draw_labels(waveform, recording)

    picture = io.BytesIO()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)  # letters that the font lacks show as boxes
        figure.savefig(picture, format="png")
    return picture.getvalue()


def _outline(values: Floats, step: float, points: int) -> tuple[Floats, Floats]:
    """Times and values that look the same as all the values do, `points` dots wide."""
    stride = len(values) // (2 * points)
    if stride < 2:
        return np.arange(len(values)) * step, values
    firsts = np.arange(0, len(values), stride)
    extremes = np.minimum.reduceat(values, firsts), np.maximum.reduceat(values, firsts)
    return firsts.repeat(2) * step, np.stack(extremes, axis=1).ravel()


def _draw_syllables(axes: Axes, recording: Segmented) -> None:
    spans = [(found.start, found.end - found.start) for found in recording.syllables]
    axes.broken_barh(
        spans,
        (0, 1),
        transform=axes.get_xaxis_transform(),
        facecolors=["#00000014", "#00000008"],
        edgecolor="firebrick",
        linewidth=0.8,
    )


def _draw_labels(axes: Axes, recording: Segmented) -> None:
    for found in recording.syllables:
        if found.syllable:
            axes.text(
                (found.start + found.end) / 2,
                1.03,
                f"{found.syllable}\n{''.join(found.phones or ())}",
                transform=axes.get_xaxis_transform(),
                ha="center",
                parse_math=False,
            )
