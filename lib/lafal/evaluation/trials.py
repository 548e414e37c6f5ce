"""What a method tries, stage by stage, and how its trials share work."""

import json
import logging
from collections.abc import Callable, Generator, Iterable
from dataclasses import asdict
from itertools import product
from typing import Any, NamedTuple

from lafal.engines import engine_named
from lafal.errors import LafalError
from lafal.evaluation.config import POINTS, Method

NOISE = "noise"


class Trial(NamedTuple):
    """One way to train and test, which every fold goes through."""

    engine: str
    settings: str  # all of them, as JSON
    points: str
    noise: float = 0.0
    noise_on: str | None = None


class Task(NamedTuple):
    """Trials that one trained model answers."""

    trials: tuple[Trial, ...]
    fold: int


class Outcome(NamedTuple):
    """What a method tried, and the trial that won."""

    method: str
    curves: dict[Trial, list[str]]  # every trial, with the settings along whose curve it lies
    chosen: Trial


Search = Generator[list[Trial], None, Outcome]


def search(method: Method, usable_points: list[str], per: Callable[[Trial], float]) -> Search:
    """Yields the trials of each stage, and expects `per` to know them when it goes on."""
    best = method.settings
    curves: dict[Trial, list[str]] = {}
    for axes in method.stages:
        grid = [best | dict(zip(axes, values, strict=True)) for values in product(*axes.values())]
        trials = [_trial(method, settings, usable_points) for settings in grid]
        yield trials
        _, best = min(zip(trials, grid, strict=True), key=lambda pair: per(pair[0]))
        for trial, settings in zip(trials, grid, strict=True):
            along = (name for name in axes if settings | {name: best[name]} == best)
            curves.setdefault(trial, []).extend(along)

    chosen = _trial(method, best, usable_points)
    noisy = [
        chosen._replace(noise=float(level), noise_on=side)
        for side, levels in method.noise.items()
        for level in filter(None, levels)
    ]
    if noisy and chosen.points == "none":
        logging.getLogger(__name__).warning("%s has no syllable points to move", method.name)
    elif noisy:
        yield noisy
        curves[chosen].append(NOISE)
        curves |= {trial: [NOISE] for trial in noisy}
    return Outcome(method.name, curves, chosen)


def check_points(method: Method, usable_points: list[str]) -> None:
    """Refuse, before any work, points that the lexicon and the language cannot supply."""
    cures = {
        "given": "the lexicon has none; add a `syllables` column",
        "predicted": "the language has no syllabifier; choose another language",
    }
    tried = [value for axes in method.stages for value in axes.get(POINTS, [])]
    for points in [method.settings.get(POINTS, "none"), *tried]:
        if points not in usable_points:
            raise LafalError(
                f"{method.name} asks for {points} points, but {cures[points]}, or other points"
            )


def tasks_for(trials: Iterable[Trial], folds: list[int]) -> list[Task]:
    sharing: dict[Trial, list[Trial]] = {}
    for trial in dict.fromkeys(trials):
        free = dict.fromkeys(engine_named(trial.engine).grid_settings)
        fixed = json.dumps(json.loads(trial.settings) | free)
        sharing.setdefault(trial._replace(settings=fixed), []).append(trial)
    return [Task(tuple(group), fold) for group in sharing.values() for fold in folds]


def _trial(method: Method, given: dict[str, Any], usable_points: list[str]) -> Trial:
    own = {name: value for name, value in given.items() if name != POINTS}
    settings = engine_named(method.engine).settings_class.of(own)
    points = given.get(POINTS, usable_points[0] if settings.wants_points else "none")
    return Trial(method.engine, json.dumps(asdict(settings)), points)
