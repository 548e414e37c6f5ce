"""Finds a method's parameters on labelled recordings, with CMA-ES."""

import logging
from collections.abc import Iterable
from statistics import fmean
from typing import Any, NamedTuple

import numpy as np
from cmaes import CMA  # type: ignore[import-untyped]

from lafal.arrays import Floats
from lafal.errors import LafalError
from lafal.progress import progress
from lafal.speech.audio import RATE
from lafal.speech.cuts import Method, Values
from lafal.speech.methods import method_named
from lafal.speech.parameters import Parameters, chosen_parameters
from lafal.speech.scores import Times, score
from lafal.speech.segmenting import too_short

_GENERATIONS_PER_PARAMETER = 6
_POPULATION = 16
# F1 at one tolerance moves in steps, and an optimizer would fit their accidents.
_TOLERANCES = (0.03, 0.04, 0.05, 0.06)

_log = logging.getLogger(__name__)

_Examples = list[tuple[Any, Times]]  # a method's measures, and the starts to find in them


class Example(NamedTuple):
    """A recording, and where its syllables truly start."""

    name: str
    samples: Floats
    starts: Times


def tuned_parameters(recordings: Iterable[Example], name: str) -> Parameters:
    """Equal input gives equal parameters. The bundled ones stay unless they are beaten."""
    method = method_named(name)
    examples = [
        (method.measure(recording.samples), _checked_starts(recording))
        for recording in recordings
        if not too_short(recording.samples)
    ]
    if not any(starts for _, starts in examples):
        raise LafalError("there is nothing to tune on; give recordings with labelled syllables")
    bundled = chosen_parameters(name).values
    best = max(bundled, _search(method, examples), key=lambda values: _f1(method, examples, values))
    _log.info(
        "mean F1 within 30 to 60 ms on these labels: %.1f, against %.1f before tuning",
        _f1(method, examples, best),
        _f1(method, examples, bundled),
    )
    return Parameters(name, best)


def _checked_starts(recording: Example) -> Times:
    seconds = len(recording.samples) / RATE
    for start in recording.starts:
        if not 0 <= start <= seconds:
            raise LafalError(
                f"{recording.name} lasts {seconds:.2f} s, but has a label at {start:g}; "
                "give the starts in seconds"
            )
    return sorted(recording.starts)


def _search(method: Method[Any], examples: _Examples) -> Values:
    """Searches the unit cube, which stands for the parameters' ranges, from its centre."""
    least, most = np.array(list(method.ranges.values()), float).T

    def values_at(point: Floats) -> Values:
        values = least + point.clip(0, 1) * (most - least)
        return dict(zip(method.ranges, values.round(4).tolist(), strict=True))

    cube = np.tile([0.0, 1.0], (len(least), 1))
    optimizer = CMA(cube.mean(axis=1), 0.2, cube, seed=0, population_size=_POPULATION)
    for _ in progress(range(_GENERATIONS_PER_PARAMETER * len(least)), "tuning", "generations"):
        points = [optimizer.ask() for _ in range(_POPULATION)]
        optimizer.tell([(point, -_f1(method, examples, values_at(point))) for point in points])
    return values_at(optimizer.mean)


def _f1(method: Method[Any], examples: _Examples, values: Values) -> float:
    pairs = [
        (method.cut(measures, values, 1.0).starts.tolist(), starts) for measures, starts in examples
    ]
    return fmean(score(pairs, tolerance).f1 for tolerance in _TOLERANCES)
