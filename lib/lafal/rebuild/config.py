"""A rebuild's TOML file."""

import glob
import os
from dataclasses import fields
from pathlib import Path
from typing import Any, NamedTuple

from lafal.engines import DEFAULT_ENGINE, engine_named
from lafal.engines.common.interface import check_number
from lafal.errors import LafalError, unknown_choice
from lafal.files.paths import is_uri
from lafal.files.toml import check_keys, read_toml, table_in, text_in, within
from lafal.languages import language_named
from lafal.lexicon.entry import LEXICON_FORMATS
from lafal.lexicon.writing import DICTIONARY_FORMATS
from lafal.model.point_plan import POINT_CHOICES

_KEYS = (
    *("lexicons", "corpora", "homographs", "output", "formats", "keep"),
    *("language", "engine", "keep_stress", "settings", "check"),
)
_CHECK_KEYS = ("reference", "held_out", "max_wer", "max_per")
_LEXICON_KEYS = ("path", "input_format", "encoding")
_CORPUS_KEYS = ("path", "column", "encoding")


class Input(NamedTuple):
    """A file, folder or glob, and how to read it."""

    path: Path | str  # text is a URI
    input_format: str | None = None
    column: str | None = None
    encoding: str | None = None


class Recipe(NamedTuple):
    """Everything but the inputs that decides what a version holds, and whether it passes."""

    language: str
    engine: str
    settings: dict[str, Any]
    points: str | None
    formats: list[str]
    limits: dict[str, float]  # by "per" and "wer"
    held_out: float  # in percent; used without a reference
    keep_stress: bool = False


class Config(NamedTuple):
    """What to read, how to learn from it, and where to publish."""

    lexicons: list[Input]
    corpora: list[Input]
    reference: list[Input]  # one, or none
    homographs: list[Input]
    recipe: Recipe
    output: Path
    keep: int | None


def read_config(path: Path) -> Config:
    content = read_toml(path)
    with within(str(path)):
        return _config(content, path.absolute().parent)


def _config(content: dict[str, Any], folder: Path) -> Config:
    check_keys(content, _KEYS)
    check = table_in(content, "check", _CHECK_KEYS, _KEYS)
    recipe = _recipe(content, check)
    lexicons = _inputs(content, "lexicons", _LEXICON_KEYS, folder)
    if not lexicons:
        raise LafalError('no lexicon to learn from; add lexicons = ["lexicon.tsv"]')
    reference = _inputs(check, "reference", _LEXICON_KEYS, folder)
    if "reference" in check and len(reference) != 1:
        raise LafalError("reference must be one file, folder or glob")
    if reference and "held_out" in check:
        raise LafalError("check has both reference and held_out; keep one")
    if "output" not in content:
        raise LafalError('no folder to write to; add output = "published"')
    if is_uri(output := text_in(content, "output")):
        raise LafalError(f"output {output} is a URI; name a local or mounted folder")
    if "keep" in content:
        check_number("keep", content["keep"], 2, 1_000_000, whole=True)
    corpora = _inputs(content, "corpora", _CORPUS_KEYS, folder)
    homographs = _inputs(content, "homographs", ("path", "encoding"), folder)
    published = _path(folder, output)
    return Config(lexicons, corpora, reference, homographs, recipe, published, content.get("keep"))


def _recipe(content: dict[str, Any], check: dict[str, Any]) -> Recipe:
    engine = text_in(content, "engine", DEFAULT_ENGINE)
    settings_class = engine_named(engine).settings_class
    names = [*(field.name for field in fields(settings_class)), "points"]
    settings = table_in(content, "settings", names, _KEYS)
    if (points := settings.pop("points", None)) not in (None, *POINT_CHOICES):
        raise unknown_choice("kind of points", points, POINT_CHOICES)
    settings_class.of(settings)

    formats = _listed(content, "formats")
    for format in formats:
        if format not in DICTIONARY_FORMATS:
            raise unknown_choice("dictionary format", format, DICTIONARY_FORMATS)

    limits = {}
    for name in ("per", "wer"):
        if (key := f"max_{name}") in check:
            check_number(key, check[key], 0, 100)
            limits[name] = float(check[key])
    if not limits:
        raise LafalError("no accuracy limit; add max_per or max_wer, in percent, under [check]")
    check_number("held_out", held_out := check.get("held_out", 10), 1, 50)
    language = language_named(text_in(content, "language", "generic")).name
    formats = sorted({"wikipron", *formats})  # which the list of changes is made from
    if not isinstance(keep_stress := content.get("keep_stress", False), bool):
        raise LafalError("keep_stress must be true or false")
    return Recipe(language, engine, settings, points, formats, limits, float(held_out), keep_stress)


def _inputs(table: dict[str, Any], key: str, known: tuple[str, ...], folder: Path) -> list[Input]:
    with within(key):
        return [_input(item, known, folder) for item in _listed(table, key)]


def _input(item: object, known: tuple[str, ...], folder: Path) -> Input:
    table = item if isinstance(item, dict) else {"path": item}
    check_keys(table, known, _KEYS)
    if "path" not in table:
        raise LafalError('no path; write it as in { path = "words.tsv", encoding = "utf-8" }')
    if type(table.get("column")) is int:  # of a table with no header
        table["column"] = str(table["column"])
    options = {key: text_in(table, key) for key in table}
    if (format := options.get("input_format")) not in (None, *LEXICON_FORMATS):
        raise unknown_choice("lexicon format", format, LEXICON_FORMATS)
    if is_uri(given := options.pop("path")):
        return Input(given, **options)
    if glob.has_magic(given) and not os.path.exists(_path(folder, given)):  # noqa: PTH110
        folder = Path(glob.escape(str(folder)))  # whose own name is no pattern
    return Input(_path(folder, given), **options)


def _path(folder: Path, given: str) -> Path:
    return folder / os.path.expanduser(given)  # noqa: PTH111 (never raises)


def _listed(table: dict[str, Any], key: str) -> list[Any]:
    """A single value needs no brackets."""
    value = table.get(key, [])
    return value if isinstance(value, list) else [value]
