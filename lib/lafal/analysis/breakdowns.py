"""Where errors fall. Each function takes the predictions of one trial, or any part of them."""

from collections import Counter
from collections.abc import Iterable

import pandas as pd

from lafal.errors import LafalError

_SILENT = "∅"
_UNALIGNED = "n/a"
_LEADING_LETTERS = 2


def errors_by_letter(predictions: pd.DataFrame) -> pd.DataFrame:
    """How often each letter occurs and takes a wrong class; the most errors first."""
    letters = pd.Series(Counter("".join(predictions["word"])), dtype=int).sort_index()
    wrong = _mistakes(predictions)["letter"].value_counts().reindex(letters.index, fill_value=0)
    table = pd.DataFrame({"letters": letters, "wrong": wrong}).rename_axis("letter")
    return _with_rates(table).sort_values("wrong", ascending=False, kind="stable")


def confusion_matrix(predictions: pd.DataFrame) -> pd.DataFrame:
    """Wrong letters by reference class (rows) and predicted class, the most confused first.

    `∅` is a silent letter, and `n/a` one in a word whose phones could not be aligned.
    """
    classes = _mistakes(predictions)[["reference", "predicted"]].fillna(_UNALIGNED)
    matrix = classes.replace("", _SILENT).value_counts().sort_index().unstack(fill_value=0)
    rows, columns = (
        matrix.sum(axis=axis).sort_values(ascending=False, kind="stable").index
        for axis in ("columns", "index")
    )
    return matrix.loc[rows, columns]


def errors_by_prefix(predictions: pd.DataFrame, letters: int | None = None) -> pd.DataFrame:
    """Wrong words by the prefix that the language's stemmer finds; the most errors first.

    With `letters`, by that many first letters; in a language without a stemmer, by two.
    """
    prefixes = predictions["prefix"]
    if letters or prefixes.isna().any():
        prefixes = predictions["word"].str[: letters or _LEADING_LETTERS]
    table = _errors_by(predictions, prefixes).rename_axis("prefix")
    return table.sort_values("wrong", ascending=False, kind="stable")


def errors_by_length(predictions: pd.DataFrame) -> pd.DataFrame:
    """Wrong words by their number of letters."""
    return _errors_by(predictions, predictions["word"].str.len()).rename_axis("length")


def _errors_by(predictions: pd.DataFrame, groups: Iterable[object]) -> pd.DataFrame:
    _check_one_trial(predictions)
    words = pd.DataFrame({"group": groups, "words": 1, "wrong": predictions["edits"] > 0})
    return _with_rates(words.groupby("group").sum())


def _with_rates(table: pd.DataFrame) -> pd.DataFrame:
    """In percent: wrong of the group's own, and the group's part in all that is wrong."""
    wrong = table["wrong"]
    return table.assign(rate=100 * wrong / table.iloc[:, 0], share=100 * wrong / (wrong.sum() or 1))


def _mistakes(predictions: pd.DataFrame) -> pd.DataFrame:
    _check_one_trial(predictions)
    rows = [own for word in predictions["mistakes"][predictions["edits"] > 0] for own in word]
    return pd.DataFrame(rows, columns=["letter", "reference", "predicted"])


def _check_one_trial(predictions: pd.DataFrame) -> None:
    if predictions["trial"].nunique() > 1:
        raise LafalError(
            "these predictions are of several trials; choose one, "
            "as in predictions[predictions.method == NAME]"
        )
