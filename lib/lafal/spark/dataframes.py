"""DataFrame in, DataFrame out: iterator pandas UDFs over a broadcast model, with no shuffle."""

from collections.abc import Iterator, Sequence
from typing import Any

import pandas as pd
from pyspark.sql import Column, DataFrame
from pyspark.sql import functions as sql
from pyspark.sql.pandas.functions import pandas_udf
from pyspark.sql.types import CharType, NullType, StringType, VarcharType

from lafal.batch.phonemize import TextStep, checked_cells
from lafal.errors import LafalError, unknown_choice
from lafal.model.api import Model, load, pronouncer_of
from lafal.words.answers import Request
from lafal.words.notation import Notation

_DICTIONARY_COLUMNS = {
    "phones": "array<string>",
    "syllables": "array<string>",
    "source": "string",
    "confidence": "double",
    "flag": "string",
}


def phonemize(
    df: DataFrame,
    column: str = "text",
    model: Model | None = None,
    *,
    output: str = "phonemes",
    normalize: bool = True,
    diphthongs: bool = False,
    syllable_breaks: bool = False,
) -> DataFrame:
    """Add the column `output`, with what `Model.phonemize` gives for `column`; null for null.

    Without `model`, the bundled Indonesian one is used.
    """
    text = _text_column(df, column, [output])
    request = Request(notation=Notation(diphthongs, syllable_breaks))
    step = df.sparkSession.sparkContext.broadcast(TextStep(_checked(model), request, normalize))

    def phonemes(batches: Iterator[pd.Series]) -> Iterator[pd.Series]:
        for cells in batches:
            spoken = step.value.reader.read(checked_cells(cells.fillna("").tolist())).phonemes()
            yield pd.Series(spoken, cells.index, object).where(cells.notna(), None)

    return df.select("*", _udf(phonemes, "string", text).alias(output))


def pronounce(
    df: DataFrame,
    column: str = "word",
    model: Model | None = None,
    *,
    nbest: int | None = None,
    mass: float | None = None,
    lookup: bool = True,
    diphthongs: bool = False,
    syllable_breaks: bool = False,
) -> DataFrame:
    """Add phones, syllables, source, confidence and flag, as `Model.pronounce` gives them.

    With `nbest` or `mass` a row is repeated for each variant. A null word gives nulls.
    """
    words = _text_column(df, column, list(_DICTIONARY_COLUMNS))
    model = _checked(model)
    notation = Notation(diphthongs, syllable_breaks)
    request = Request.of(nbest, mass, lookup=lookup, notation=notation, details=True)
    pronouncer_of(model).check(request)
    shared = df.sparkSession.sparkContext.broadcast(model)

    def variants(batches: Iterator[pd.Series]) -> Iterator[pd.Series]:
        for cells in batches:
            found = _variants(shared.value, cells.dropna().unique().tolist(), request)
            yield pd.Series([found.get(word) for word in cells], dtype=object)

    fields = ", ".join(f"{name}: {kind}" for name, kind in _DICTIONARY_COLUMNS.items())
    return df.select("*", sql.inline_outer(_udf(variants, f"array<struct<{fields}>>", words)))


def _variants(model: Model, words: list[str], request: Request) -> dict[str, list[dict[str, Any]]]:
    pronouncer = pronouncer_of(model)
    found: dict[str, list[dict[str, Any]]] = {word: [] for word in words}
    rows = zip(*pronouncer.answer(words, request), strict=True)
    for at, phones, source, flag, confidence, syllables in rows:
        symbols = list(phones) if pronouncer.manifest.reverse else phones.split()
        values = symbols, syllables.split(".") if syllables else None, source, confidence, flag
        found[words[at]].append(dict(zip(_DICTIONARY_COLUMNS, values, strict=True)))
    return found


def _udf(function: Any, result_type: str, column: Column) -> Column:
    result: Column = pandas_udf(function, result_type)(column)  # type: ignore[call-overload]
    return result


def _checked(model: object) -> Model:
    if model is not None and not isinstance(model, Model):
        raise LafalError(f"model must come from lafal.load or lafal.train, not be {model!r:.60}")
    return model or load()


def _text_column(df: DataFrame, name: str, added: Sequence[str]) -> Column:
    matches = [field for field in df.schema if field.name.casefold() == name.casefold()]
    if not matches:
        raise unknown_choice("column", name, df.columns)
    if len(matches) > 1:
        raise LafalError(f"several columns are called {name!r}; rename all but one")
    kind = matches[0].dataType
    if not isinstance(kind, StringType | VarcharType | CharType | NullType):
        raise LafalError(f"column {name!r} holds {kind.simpleString()}; cast it to string")
    for existing in df.columns:
        if existing.casefold() in map(str.casefold, added):
            raise LafalError(f"the DataFrame already has a column {existing!r}; rename or drop it")
    return sql.col("`{}`".format(matches[0].name.replace("`", "``"))).cast("string")
