"""The stored form of an experiment's results. See docs/experiments.md."""

import json
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pyarrow as pa

from lafal.errors import LafalError
from lafal.files.ownership import FolderKind, Opener, json_in

FORMAT_VERSION = 1
MANIFEST = "experiment.json"
REPORT = "report.html"
SCORES = "scores.parquet"
WORDS = "words.parquet"
PREDICTIONS = "predictions.parquet"
RESULTS = (REPORT, SCORES, WORDS, PREDICTIONS)

_TASK = re.compile(r"tasks/[0-9a-f]{24}\.parquet")
_MISTAKE = pa.struct(
    [
        ("position", pa.int32()),
        ("letter", pa.string()),
        ("reference", pa.string()),
        ("predicted", pa.string()),
    ]
)
ANSWER_FIELDS = [
    ("reference", pa.string()),
    ("predicted", pa.string()),
    ("edits", pa.int32()),
    ("mistakes", pa.list_(_MISTAKE)),
]
COUNTS = ("words", "wrong_words", "phones", "edits", "letters", "wrong_letters")
_COLUMNS = {
    SCORES: [
        ("trial", pa.int32()),
        ("method", pa.string()),
        ("engine", pa.string()),
        ("settings", pa.string()),
        ("points", pa.string()),
        ("noise", pa.float64()),
        ("noise_on", pa.string()),
        ("chosen", pa.bool_()),
        ("curves", pa.list_(pa.string())),
        ("fold", pa.int32()),
        *((name, pa.float64()) for name in ("per", "wer", "aligned_per")),
        *((name, pa.int64()) for name in COUNTS),
        ("facts", pa.string()),
    ],
    WORDS: [
        ("word", pa.string()),
        ("fold", pa.int32()),
        ("references", pa.list_(pa.string())),
        ("syllables", pa.string()),
        ("prefix", pa.string()),
    ],
    PREDICTIONS: [
        ("trial", pa.int32()),
        ("fold", pa.int32()),
        ("word", pa.string()),
        *ANSWER_FIELDS,
    ],
}
SCHEMAS = {
    name: pa.schema(columns, {"format_version": str(FORMAT_VERSION)})
    for name, columns in _COLUMNS.items()
}


def _experiment_files(files: Mapping[str, Opener]) -> list[str]:
    tasks = list(filter(_TASK.fullmatch, files))
    is_ours = bool(tasks) or "lexicon_checksum" in json_in(files[MANIFEST])
    return [MANIFEST, *RESULTS, *tasks] if is_ours else []


EXPERIMENT_FOLDER = FolderKind(MANIFEST, _experiment_files)


def read_manifest(folder: Path) -> dict[str, Any]:
    path = folder / MANIFEST
    if not path.is_file():
        raise LafalError(f"{folder} has no {MANIFEST}; name a folder made by `lafal experiment`")
    try:
        manifest: dict[str, Any] = json.loads(path.read_bytes())
        is_newer = manifest["format_version"] > FORMAT_VERSION
    except (ValueError, LookupError, TypeError):
        raise LafalError(f"{path} is damaged; run the experiment again with --overwrite") from None
    if is_newer:
        raise LafalError(
            f"{path} has format version {manifest['format_version']}, and this Lafal reads up to "
            f"{FORMAT_VERSION}; upgrade Lafal"
        )
    return manifest
