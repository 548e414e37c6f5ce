"""The finished tasks of an experiment, a file each, so that a run can resume."""

import json
from hashlib import sha256
from importlib.metadata import version
from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.parquet as pq

from lafal.errors import LafalError
from lafal.evaluation.config import Config
from lafal.evaluation.folds import Folded
from lafal.evaluation.results import (
    EXPERIMENT_FOLDER,
    FORMAT_VERSION,
    MANIFEST,
    RESULTS,
    read_manifest,
)
from lafal.evaluation.trials import Task
from lafal.files.guards import Inputs, real_path
from lafal.files.output import check_output, new_file, new_folder
from lafal.files.ownership import not_ours
from lafal.files.paths import refuse_uri

# What must not change between a run and its resumption.
_IDENTITY = {
    "lafal": "version of Lafal",
    "configuration": "configuration",
    "lexicon_checksum": "lexicon",
}


class Journal:
    """Keeps each task's answers in an experiment's folder."""

    def __init__(
        self, output: str | Path, config: Config, lexicon: Folded, overwrite: bool, inputs: Inputs
    ) -> None:
        """Continue the experiment that `folder` holds, or else start one there."""
        refuse_uri(output)
        self._manifest, self.folder = _manifest(config, lexicon), real_path(output)
        self._shown = output
        self._identity = [self._manifest[key] for key in _IDENTITY]
        # A run that failed before its first result holds nothing worth keeping.
        overwrite = overwrite or list(self.folder.glob("*")) == [self.folder / MANIFEST]
        if overwrite or not output or not (self.folder / MANIFEST).is_file():
            with new_folder(output, EXPERIMENT_FOLDER, overwrite=overwrite, inputs=inputs) as draft:
                text = json.dumps(self._manifest, ensure_ascii=False, indent=1) + "\n"
                (draft / MANIFEST).write_text(text, "utf-8", "replace")
        self.check()
        for name in RESULTS:
            check_output(self.folder / name, overwrite=True, inputs=inputs)

    def check(self) -> None:
        """Refuse a folder that is not this experiment's, or no longer is."""
        found = read_manifest(self.folder)
        for key, name in _IDENTITY.items():
            if json.dumps(found.get(key)) != json.dumps(self._manifest[key]):
                raise LafalError(
                    f"{self._shown} holds an experiment with another {name}; "
                    "choose another output, or use --overwrite"
                )
        # Writing a result would replace the file that a link of its name leads to.
        if links := [name for name in RESULTS if (self.folder / name).is_symlink()]:
            raise not_ours(self._shown, links)

    def has(self, task: Task) -> bool:
        """False if the task has yet to run, or its file was damaged since."""
        try:
            self.read(task)
        except (OSError, pa.ArrowException):
            return False
        return True

    def read(self, task: Task) -> pa.Table:
        with pq.ParquetFile(self._path(task), page_checksum_verification=True) as file:
            return file.read(use_threads=False)

    def write(self, task: Task, answers: pa.Table) -> None:
        with new_file(self._path(task), overwrite=True) as stream:
            pq.write_table(answers, stream, compression="zstd", write_page_checksum=True)

    def _path(self, task: Task) -> Path:
        return self.folder / "tasks" / f"{_checksum([self._identity, task])[:24]}.parquet"


def _manifest(config: Config, lexicon: Folded) -> dict[str, Any]:
    configuration = config._asdict() | {"methods": [own._asdict() for own in config.methods]}
    del configuration["lexicon"]  # It may move.
    return {
        "format_version": FORMAT_VERSION,
        "lafal": version("lafal"),
        "lexicon": Path(config.lexicon).name if config.lexicon else None,
        "lexicon_checksum": _checksum(lexicon.entries),
        "configuration": configuration,
    }


def _checksum(content: object) -> str:
    return sha256(json.dumps(content).encode()).hexdigest()
