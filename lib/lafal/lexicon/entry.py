"""One row of a lexicon, and the forms in which a lexicon may come."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

Phones = str | Sequence[str]
Lexicon = str | Path | Mapping[str, Phones] | Iterable[str | Path] | Iterable[tuple[str, Phones]]

LEXICON_FORMATS = (
    *("wikipron", "table", "kaldi", "kaldi-prob", "mfa", "cmudict"),
    *("festival", "ipa-dict", "pnnr", "jsonl", "parquet"),
)


class Entry(NamedTuple):
    """A word and one of its pronunciations. Variants repeat the word."""

    word: str
    phones: tuple[str, ...]
    syllables: str | None = None  # the word with points, as in `ber.a.ngin`
    fold: int | None = None
    probability: float | None = None
