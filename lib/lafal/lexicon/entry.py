"""One row of a lexicon."""

from typing import NamedTuple


class Entry(NamedTuple):
    """A word and one of its pronunciations. Variants repeat the word."""

    word: str
    phones: tuple[str, ...]
    syllables: str | None = None  # the word with points, as in `ber.a.ngin`
    fold: int | None = None
    probability: float | None = None
