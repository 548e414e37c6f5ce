"""Fits the weights with CRFsuite, and takes them out of its binary format."""

from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pyarrow as pa
import pycrfsuite
from tqdm import tqdm

from lafal.arrays import Ints
from lafal.engines.common.interface import Tables
from lafal.progress import progress


class _Trainer(pycrfsuite.Trainer):  # type: ignore[misc]
    """Reports its iterations to a progress bar instead of standard output."""

    def fit(self, model: Path) -> None:
        self._bar: tqdm[None] = progress(None, "fitting", "iterations", self.get("max_iterations"))
        with self._bar:
            self.train(str(model))

    def message(self, message: str) -> None:
        if message.startswith("***** Iteration"):
            self._bar.update()


def fitted_weights(
    features: Ints, labels: Ints, offsets: Ints, l1: float, l2: float, iterations: int
) -> Tables:
    keys, numbers = np.unique(features, return_inverse=True)
    names = np.array(list(map(str, range(len(keys)))), object)[numbers.reshape(features.shape)]
    trainer = _Trainer("lbfgs", {"c1": l1, "c2": l2, "max_iterations": iterations})
    for start, end in pairwise(offsets.tolist()):
        trainer.append(names[start:end].tolist(), list(map(str, labels[start:end].tolist())))
    with TemporaryDirectory() as folder:
        trainer.fit(Path(folder, "model"))
        tagger = pycrfsuite.Tagger()
        with tagger.open(str(Path(folder, "model"))):
            dump = tagger.info()
    number, label, weight = _columns(dump.state_features)
    return {
        "states": pa.table({"feature": keys[number], "label": label, "weight": weight}),
        "transitions": pa.table(_columns(dump.transitions), ["previous", "label", "weight"]),
    }


def _columns(weights: dict[tuple[str, str], float]) -> list[np.ndarray]:
    rows = sorted((int(source), int(label), weight) for (source, label), weight in weights.items())
    kinds = np.int64, np.int64, np.float32
    return [np.array([row[at] for row in rows], kind) for at, kind in enumerate(kinds)]
