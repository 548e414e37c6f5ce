"""Makes each affixed form sound as its root does."""

import re
from collections.abc import Collection, Mapping
from typing import NamedTuple

from glottal import with_glottal_stop
from marked import VOWELS

from lafal.languages.id import morphology
from lafal.lexicon.spellings import Spellings


class Split(NamedTuple):
    """Where a root lies in a word."""

    root: str
    start: int
    lost: int  # letters of the root that a prefix swallowed

    @property
    def end(self) -> int:
        return self.start + len(self.root) - self.lost


def splits_of(spellings: Mapping[str, str], reviewed: Collection[str]) -> dict[str, Split]:
    """Each word's likeliest root, which may be the word itself.

    No affix has an `é`, so `sérum` is not se-rum.
    """
    words = list(spellings)
    roots = sorted({*morphology.roots(), *reviewed})
    stems = morphology.stemmer(roots)(Spellings.of(words))
    splits = {word: Split(word, 0, 0) for word in words}
    rows = zip(stems.word, stems.root, stems.start, stems.lost, strict=True)
    for row, root, start, lost in reversed(list(rows)):
        word, split = words[row], Split(roots[root], int(start), int(lost))
        if "é" not in spellings[word][: split.start] + spellings[word][split.end :]:
            splits[word] = split
    return splits


def following_root(spelling: str, split: Split, root: str | None) -> str:
    """A word's marked spelling, given its root's if that is known."""
    prefix, suffix = spelling[: split.start], spelling[split.end :]
    own = split.root[: split.lost] + spelling[split.start : split.end]
    stem = (root or with_glottal_stop(own))[split.lost :]
    return re.sub(f"ʔ(?=[{VOWELS}])", "k", prefix + stem + suffix)  # anaʔ, but anakan
