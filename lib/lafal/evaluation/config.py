"""An experiment's TOML file."""

from collections.abc import Mapping, Sequence
from dataclasses import fields
from math import prod
from pathlib import Path
from typing import Any, NamedTuple

from lafal.engines import engine_named
from lafal.engines.common.interface import check_number
from lafal.errors import LafalError, unknown_choice
from lafal.files.paths import is_uri
from lafal.files.toml import check_keys, read_toml, table_in, text_in, within
from lafal.languages import language_named
from lafal.limits import MAX_GRID_SETTINGS, MAX_LEXICON_ENTRIES
from lafal.model.point_plan import POINT_CHOICES

POINTS = "points"  # tried like any setting of the engine
NOISE_SIDES = ("test", "both")

_KEYS = ("lexicon", "language", "folds", "seed", "sample", "method")
_METHOD_KEYS = ("name", "engine", "settings", "grid", "search", "noise")

Axes = dict[str, list[Any]]  # the values to try, by setting


class Method(NamedTuple):
    """An engine, and the settings to try it with."""

    name: str
    engine: str
    settings: dict[str, Any]
    stages: list[Axes]  # each is a full grid around the best settings so far
    noise: Axes  # percentages, by side


class Config(NamedTuple):
    """The data, the folds and the methods of an experiment."""

    lexicon: str | Path | None  # None is the bundled one
    language: str
    folds: int | None
    seed: int
    sample: int | None
    methods: list[Method]


def read_config(path: Path) -> Config:
    content = read_toml(path)
    with within(str(path)):
        return _config(content, path.parent)


def _config(content: dict[str, Any], folder: Path) -> Config:
    check_keys(content, _KEYS)
    ranges = {"folds": (2, 1000), "seed": (0, 2**63 - 1), "sample": (2, MAX_LEXICON_ENTRIES)}
    for key in filter(content.__contains__, ranges):
        check_number(key, content[key], *ranges[key], whole=True)
    tables = content.get("method")
    if not (tables and isinstance(tables, list) and all(isinstance(own, dict) for own in tables)):
        raise LafalError('no method to try; add a [[method]] table with engine = "pnnr"')
    methods: list[Method] = []
    for number, table in enumerate(tables, 1):
        with within(f"method {number}"):
            method = _method(table)
            if method.name in (other.name for other in methods):
                raise LafalError(f"the name {method.name!r} is taken; give each method its own")
        methods.append(method)
    lexicon = text_in(content, "lexicon") if "lexicon" in content else None
    return Config(
        folder / lexicon if lexicon and not is_uri(lexicon) else lexicon,
        language_named(text_in(content, "language", "generic")).name,
        content.get("folds"),
        content.get("seed", 0),
        content.get("sample"),
        methods,
    )


def _method(table: dict[str, Any]) -> Method:
    engine = text_in(table, "engine") if "engine" in table else None
    names = [POINTS]
    if engine:
        names += (field.name for field in fields(engine_named(engine).settings_class))
    if misplaced := [key for key in table if key in names]:
        key = misplaced[0]
        raise LafalError(f"unknown key {key!r}; write settings.{key}, grid.{key} or search.{key}")
    check_keys(table, _METHOD_KEYS, _KEYS)
    if not engine:
        raise LafalError('no engine; add one, as in engine = "pnnr"')

    settings = table_in(table, "settings", names, _KEYS)
    grid, search = _axes(table, "grid", names), _axes(table, "search", names)
    if both := grid.keys() & search.keys():
        raise LafalError(f"{min(both)} is in both grid and search; keep one")
    if (size := prod(map(len, grid.values()))) > MAX_GRID_SETTINGS:
        raise LafalError(f"the grid has {size:,} settings; keep to {MAX_GRID_SETTINGS:,}")
    _check_settings(engine, settings)
    for name, values in (grid | search).items():
        for value in values:
            _check_settings(engine, settings | {name: value})

    noise = _axes(table, "noise", NOISE_SIDES)
    for side, levels in noise.items():
        for level in levels:
            check_number(f"noise.{side}", level, 0, 100)
    stages = [grid] * bool(grid) + [{name: values} for name, values in search.items()]
    return Method(text_in(table, "name", engine), engine, settings, stages or [{}], noise)


def _check_settings(engine: str, settings: Mapping[str, Any]) -> None:
    own = dict(settings)
    if (points := own.pop(POINTS, "none")) not in POINT_CHOICES:
        raise unknown_choice("kind of points", points, POINT_CHOICES)
    engine_named(engine).settings_class.of(own)


def _axes(table: Mapping[str, Any], key: str, known: Sequence[str]) -> Axes:
    axes: Axes = table_in(table, key, known, _KEYS)
    for name, values in axes.items():
        if not isinstance(values, list) or not values:
            raise LafalError(f"{key}.{name} must be a list of values in brackets, not {values!r}")
        if any(values.count(value) > 1 for value in values):
            raise LafalError(f"{key}.{name} lists a value twice; remove one")
    return axes
