"""The lexicon of an experiment, split into folds by word."""

import logging
from collections.abc import Iterable, Sequence
from hashlib import blake2b
from typing import NamedTuple

from lafal.errors import LafalError
from lafal.languages.description import Language
from lafal.lexicon.entry import Entry
from lafal.lexicon.spellings import POINT
from lafal.words.alphabet import Alphabet, folded
from lafal.words.points import has_points

_DEFAULT_FOLDS = 5


class Folded(NamedTuple):
    """Entries in the lexicon's order, each with its fold."""

    entries: list[Entry]
    language: str
    seed: int

    @property
    def folds(self) -> list[int]:
        return sorted({entry.fold for entry in self.entries if entry.fold is not None})


def word_keys(entries: Sequence[Entry], language: Language) -> list[str]:
    """What makes entries variants of one word, as in a model's own lexicon."""
    keys = Alphabet().keys([entry.word for entry in entries])
    if language.syllable_points:
        return [key.replace(POINT, "") if has_points(key) else key for key in keys]
    return keys


def given_points(entry: Entry, key: str) -> str | None:
    """The key as `ber.a.ngin`, if the entry shows its syllables in a column or in the word."""
    pointed = folded(entry.syllables or entry.word).strip()
    is_shown = entry.syllables or pointed != key
    return pointed if is_shown and pointed.replace(POINT, "") == key else None


def in_folds(
    entries: Sequence[Entry], language: Language, count: int | None, sample: int | None, seed: int
) -> Folded:
    """By the lexicon's `fold` column, unless it has none or `count` asks for another number."""
    keys = word_keys(entries, language)
    given = {entry.fold for entry in entries} - {None}
    words = set(_shuffled(keys, f"sample {seed}")[:sample] if sample else keys)
    if len(given) > 1 and count in (None, len(given)):
        fold_of = _given_folds(entries, keys)
        count = len(given)
    else:
        count = count or _DEFAULT_FOLDS
        if given:
            logging.getLogger(__name__).warning(
                "the lexicon's fold column has %d folds, not %d, so the seed deals them afresh",
                *(len(given), count),
            )
        fold_of = {key: at % count + 1 for at, key in enumerate(_shuffled(words, f"folds {seed}"))}
    if len({fold_of[key] for key in words}) < count:
        raise LafalError(f"{len(words)} words do not fill {count} folds; add words, or lower folds")
    kept = [
        entry._replace(fold=fold_of[key])
        for entry, key in zip(entries, keys, strict=True)
        if key in words
    ]
    return Folded(kept, language.name, seed)


def _shuffled(keys: Iterable[str], salt: str) -> list[str]:
    """An order that depends neither on the lexicon's nor on any library's random numbers."""
    return sorted(set(keys), key=lambda key: blake2b(f"{salt} {key}".encode()).digest())


def _given_folds(entries: Sequence[Entry], keys: list[str]) -> dict[str, int]:
    fold_of: dict[str, int] = {}
    for entry, key in zip(entries, keys, strict=True):
        if entry.fold is None:
            raise LafalError(f"{entry.word!r} has no fold; give it one, or remove the fold column")
        if fold_of.setdefault(key, entry.fold) != entry.fold:
            raise LafalError(
                f"{entry.word!r} is in folds {fold_of[key]} and {entry.fold}, so it would be "
                "trained on and tested; give all its variants one fold"
            )
    return fold_of
