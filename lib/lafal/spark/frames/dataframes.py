"""DataFrame in, DataFrame out. Only the one column enters Python, and nothing is shuffled."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, cast

import pyarrow as pa
from pyspark.sql import Column, DataFrame, SparkSession
from pyspark.sql.types import CharType, NullType, StringType, VarcharType

from lafal.batch.corpus import Block
from lafal.batch.phonemize import Phonemize
from lafal.batch.pronounce import Pronounce
from lafal.batch.step import Piece
from lafal.errors import LafalError, unknown_choice
from lafal.model.api import Model, load, pronouncer_of
from lafal.spark.frames.step_columns import (
    WORD_FIELDS,
    at_path,
    syllables_udf,
    text_udf,
    variants_udf,
    with_phonemes,
    with_syllables,
    with_variants,
)
from lafal.words.answers import Request
from lafal.words.notation import Notation, notation_of


def phonemize(
    df: DataFrame,
    column: str | Column = "text",
    model: Model | None = None,
    *,
    output: str = "phonemes",
    tokens: bool = False,
    prefix: str = "",
    normalize: bool = True,
    markup: bool = False,
    diphthongs: bool = False,
    syllable_breaks: bool = False,
    **notation: Any,
) -> DataFrame:
    """Add the column `output`, with what `Model.phonemize` gives for `column`; null for null.

    The options are that method's. `tokens` also adds a column with what `Model.tokens` gives.
    Without `model`, the bundled Indonesian one is used. `prefix` goes before the new names.
    """
    names = [prefix + name for name in ([output, "tokens"] if tokens else [output])]
    text = _text_column(df, column, names, "prefix")
    request = Request(notation=notation_of(phonemize, diphthongs, syllable_breaks, **notation))
    step = Phonemize(_checked(model), request, normalize, markup=markup)
    return with_phonemes(df, text, step, names)


def pronounce(
    df: DataFrame,
    column: str | Column = "word",
    model: Model | None = None,
    *,
    prefix: str = "",
    nbest: int | None = None,
    mass: float | None = None,
    lookup: bool = True,
    diphthongs: bool = False,
    syllable_breaks: bool = False,
    **notation: Any,
) -> DataFrame:
    """Add phones, syllables, source, confidence and flag, as `Model.pronounce` gives them.

    With `nbest` or `mass` a row is repeated for each variant. A null word gives nulls.
    `prefix` goes before the new columns' names.
    """
    words = _text_column(df, column, [prefix + name for name in WORD_FIELDS], "prefix")
    chosen = notation_of(pronounce, diphthongs, syllable_breaks, **notation)
    step = _word_step(_checked(model), nbest, mass, lookup, chosen)
    return with_variants(df, [words], step, prefix)


def syllabify(
    df: DataFrame, column: str | Column = "word", *, output: str = "syllables"
) -> DataFrame:
    """Add the column `output`, with each Indonesian word split as `me.re.ka`; null for null."""
    return with_syllables(df, _text_column(df, column, [output], "output"), output)


def register(
    spark: SparkSession,
    model: Model | None = None,
    *,
    prefix: str = "lafal_",
    nbest: int | None = None,
    mass: float | None = None,
    lookup: bool = True,
    normalize: bool = True,
    markup: bool = False,
    **notation: Any,
) -> None:
    """Give SQL the functions lafal_phonemize, lafal_tokens, lafal_pronounce and lafal_syllabify.

    Each takes one string. `lafal_pronounce` gives an array of variants, for `inline` to unpack.
    """
    model, chosen = _checked(model), notation_of(register, **notation)
    udfs = {
        "pronounce": variants_udf(_word_step(model, nbest, mass, lookup, chosen)),
        "syllabify": syllables_udf(),
    }
    if not pronouncer_of(model).manifest.reverse:
        step = Phonemize(model, Request(notation=chosen), normalize, markup=markup)
        udfs |= {"phonemize": text_udf(step, "phonemes"), "tokens": text_udf(step, "tokens")}
    for name, udf in udfs.items():
        spark.udf.register(prefix + name, cast(Any, udf.for_spark()))


def _word_step(
    model: Model, nbest: int | None, mass: float | None, lookup: bool, notation: Notation
) -> Pronounce:
    request = Request.of(nbest, mass, lookup=lookup, details=True, notation=notation)
    return (_Spell if pronouncer_of(model).manifest.reverse else Pronounce)(model, request)


@dataclass(frozen=True)
class _Spell(Pronounce):
    """A reversed model's answers letter by letter, as `Model.pronounce` gives them."""

    def __call__(self, block: Block) -> Piece:
        rows, counts = super().__call__(block)
        letters = [own and list(" ".join(own)) for own in rows["phones"].to_pylist()]
        place = rows.schema.names.index("phones")
        return Piece(
            rows.set_column(place, "phones", pa.array(letters, WORD_FIELDS["phones"])), counts
        )


def _checked(model: object) -> Model:
    if model is not None and not isinstance(model, Model):
        raise LafalError(f"model must come from lafal.load or lafal.train, not be {model!r:.60}")
    return model or load()


def _text_column(df: DataFrame, column: str | Column, added: Iterable[str], option: str) -> Column:
    if isinstance(column, str):
        matches = [name for name in df.columns if name.casefold() == column.casefold()]
        if len(matches) > 1:
            raise LafalError(f"several columns are called {column!r}; rename all but one")
        if (found := at_path(df, column)) is None:
            raise unknown_choice("column", column, df.columns)
        column = found
    field = df.select(column).schema[0]
    if not isinstance(field.dataType, StringType | VarcharType | CharType | NullType):
        kind = field.dataType.simpleString()
        raise LafalError(f"column {field.name!r} holds {kind}; cast it to string")
    taken = {name.casefold() for name in added}
    for existing in df.columns:
        if existing.casefold() in taken:
            raise LafalError(
                f"the DataFrame already has a column {existing!r}; rename it, or give {option}="
            )
    return column
