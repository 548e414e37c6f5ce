"""From a model's Parquet tables to the flat arrays that its parts work on.

`StoredModel.readied` calls one of these, unless it finds the result in a mapped file.
"""

import json
from array import array
from itertools import chain
from typing import Any

from lafal.engines import engine_named
from lafal.engines.common.interface import Buffers
from lafal.languages import language_named
from lafal.storage.folder import (
    CERTAINTY_TABLE,
    CLASSES_TABLE,
    ENGINE_PREFIX,
    FOREIGN_PREFIX,
    HOMOGRAPHS_PREFIX,
    LEXICON_TABLE,
    StoredModel,
)
from lafal.storage.strings import index_buffers, string_buffers


def lexicon_buffers(model: StoredModel) -> Buffers:
    """Its columns, with 0 for a missing weight, and the keys of words that have capitals."""
    key, word, phones, syllables, weight = _columns(
        model, LEXICON_TABLE, "key", "word", "phones", "syllables", "weight"
    )
    return {
        **index_buffers("key", key),
        **string_buffers("word", word),
        **string_buffers("phones", phones),
        **string_buffers("syllables", syllables),
        "weight": array("d", [own or 0 for own in weight]),
        "spelled": _json([pair for pair in zip(key, word, strict=True) if pair[1]]),
    }


def certainty_buffers(model: StoredModel) -> Buffers:
    keys, certainties = _columns(model, CERTAINTY_TABLE, "key", "certainty")
    return {"certainty": _json(dict(zip(keys, map(float, certainties), strict=True)))}


def class_buffers(model: StoredModel) -> Buffers:
    return {"counts": _json(_columns(model, CLASSES_TABLE, "letter", "phones", "count"))}


def analyser_buffers(model: StoredModel) -> Buffers:
    morphology = language_named(model.manifest.language).morphology
    return morphology.readied(_columns(model, LEXICON_TABLE, "key")[0]) if morphology else {}


def engine_buffers(model: StoredModel) -> Buffers:
    manifest = model.manifest
    engine, language = engine_named(manifest.engine), language_named(manifest.language)
    settings = engine.settings_class.of(manifest.settings)
    return engine.readied(model.tables(ENGINE_PREFIX), language, settings)


def foreign_buffers(model: StoredModel) -> Buffers:
    """A word's readings are lines, each with how often it is right and then its classes."""
    names = "key", "percent_foreign", "is_common", "readings", "percent_right"
    key, percent, is_common, readings, right = _columns(model, f"{FOREIGN_PREFIX}words", *names)
    letters = array("b", _columns(model, f"{FOREIGN_PREFIX}letters", "weight")[0])
    if key and len(letters) != 27**4:
        raise ValueError("each run of four letters needs a weight")
    for word, own, shares, foreignness in zip(key, readings, right, percent, strict=True):
        sizes = {classes.count("|") + 1 for classes in own}
        if len(own) != len(shares) or (foreignness > 50 and sizes != {len(word)}):
            raise ValueError("a foreign word needs readings, with a class for each letter")
    lines = (map("{}|{}".format, *own) for own in zip(right, readings, strict=True))
    return {
        **index_buffers("key", key),
        **string_buffers("readings", map("\n".join, lines)),
        "percent_foreign": bytes(percent),
        "is_common": bytes(is_common),
        "letters": letters,
    }


def homograph_buffers(model: StoredModel) -> Buffers:
    """For each word and feature, a row of weights with room for the most variants of any word."""
    tables = model.tables(HOMOGRAPHS_PREFIX)
    if not tables:
        return {}
    words, phones, leanings = tables["words"].to_pydict().values()
    owners, features, weights = tables["weights"].to_pydict().values()
    shared, *traits = tables["traits"].to_pydict().values()
    for variants, own in zip(phones, leanings, strict=True):
        if not all(variants) or list(map(len, own)) != [len(traits)] * max(len(variants), 1):
            raise ValueError("each variant needs phones, and a leaning for each trait")
    if not all(abs(own) < 1e9 for own in chain(*weights, *traits, *chain(*leanings))):
        raise ValueError("a weight is no number, or far too large")
    padding = [0.0] * max(map(len, phones))
    return {
        "words": _json(dict(zip(words, zip(phones, leanings, strict=True), strict=True))),
        **index_buffers("own", list(map("{} {}".format, owners, features))),
        "weights": array("d", chain(*((row + padding)[: len(padding)] for row in weights))),
        **index_buffers("shared", shared),
        "traits": array("d", chain(*zip(*traits, strict=True))),
    }


PARTS = (
    *(lexicon_buffers, certainty_buffers, class_buffers, analyser_buffers),
    *(engine_buffers, foreign_buffers, homograph_buffers),
)


def value_of(buffer: Any) -> Any:
    """Of a buffer that holds JSON."""
    return json.loads(bytes(buffer))


def _json(value: object) -> bytes:
    return json.dumps(value).encode()


def _columns(model: StoredModel, table: str, *names: str) -> list[list[Any]]:
    """Empty if the model lacks the table."""
    if table not in model.tables():
        return [[] for _ in names]
    columns = model.table(table, list(names))
    return [columns[name].to_pylist() for name in names]
