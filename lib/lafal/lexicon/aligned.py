"""Words whose letters each carry a class: one phone, none, or a short run of phones."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, pairwise
from typing import Self

import numpy as np

from lafal.arrays import Ints
from lafal.lexicon.spellings import Spellings


@dataclass(frozen=True)
class AlignedWords:
    """The words that an engine learns from."""

    spellings: Spellings
    labels: Ints  # for each letter, its position in `classes`; int32
    classes: Sequence[str]  # sorted; phones with spaces between, and "" for silence

    @classmethod
    def of(cls, spellings: Spellings, rows: Sequence[Sequence[str]]) -> Self:
        """From each word's classes, letter by letter."""
        flat = list(chain.from_iterable(rows))
        classes = sorted(set(flat))
        label_of = {name: label for label, name in enumerate(classes)}
        return cls(spellings, np.fromiter(map(label_of.get, flat), np.int32, len(flat)), classes)

    def rows(self) -> list[list[str]]:
        """Each word's classes, letter by letter."""
        flat = list(map(self.classes.__getitem__, self.labels.tolist()))
        return [flat[start:end] for start, end in pairwise(self.spellings.offsets.tolist())]

    def class_counts(self) -> list[tuple[str, str, int]]:
        """How often each letter takes each class: by letter, the commonest class first."""
        width = len(self.classes)
        pairs = self.spellings.letters.astype(np.int64) * width + self.labels
        found, counts = np.unique(pairs, return_counts=True)
        rows = [
            (chr(pair // width), self.classes[pair % width], count)
            for pair, count in zip(found.tolist(), counts.tolist(), strict=True)
        ]
        return sorted(rows, key=lambda row: (row[0], -row[2]))
