"""An experiment's folder as DataFrames."""

import json
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from lafal.errors import LafalError
from lafal.evaluation.results import PREDICTIONS, SCHEMAS, SCORES, WORDS, read_manifest


def read_scores(folder: str | Path) -> pd.DataFrame:
    """A row for each trial and fold. Each setting and fact of an engine gets a column too."""
    scores = _read(folder, SCORES)
    for column in ("settings", "facts"):
        scores[column] = pd.Series(list(map(json.loads, scores[column])))
        spread = pd.DataFrame(list(scores[column])).convert_dtypes()
        scores = scores.join(spread[[name for name in spread if name not in scores]])
    return scores


def read_predictions(folder: str | Path, trials: Iterable[int] | None = None) -> pd.DataFrame:
    """A row for each word under each of `trials`: by default, each method's chosen one."""
    scores = _read(folder, SCORES).drop_duplicates("trial").set_index("trial")
    wanted = list(scores.index[scores["chosen"]] if trials is None else trials)
    if not wanted or not set(wanted) <= set(scores.index):
        raise LafalError(f"trials must be some numbers from 0 to {len(scores) - 1}, not {wanted}")
    predictions = _read(folder, PREDICTIONS, [("trial", "in", wanted)])
    predictions.insert(0, "method", predictions["trial"].map(scores["method"]))
    words = _read(folder, WORDS)[["word", "syllables", "prefix"]]
    return predictions.merge(words, on="word").sort_values(["trial", "word"], ignore_index=True)


def _read(folder: str | Path, name: str, filters: Any = None) -> pd.DataFrame:
    read_manifest(Path(folder))
    path = Path(folder) / name
    try:
        frame: pd.DataFrame = (
            pq.read_table(path, filters=filters).select(SCHEMAS[name].names).to_pandas()
        )
    except (OSError, KeyError, pa.ArrowException):
        fault = "is damaged" if path.exists() else "is missing"
        raise LafalError(f"{path} {fault}; run the experiment again, and it resumes") from None
    return frame
