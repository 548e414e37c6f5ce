"""Syllable points moved on purpose, to see how much an engine relies on them."""

from collections.abc import Iterable
from random import Random

from lafal.evaluation.folds import Folded, given_points, word_keys
from lafal.languages import language_named
from lafal.lexicon.entry import Entry
from lafal.lexicon.spellings import POINT
from lafal.words.points import with_points


def noisy_entries(lexicon: Folded, points: str, percent: float, fold: int | None) -> list[Entry]:
    """Entries that give their points, some of them moved: in all folds, or in `fold` alone."""
    language = language_named(lexicon.language)
    keys = word_keys(lexicon.entries, language)
    clean: list[str | None] = list(map(given_points, lexicon.entries, keys))
    if points == "predicted":
        pointed = with_points(keys, [None] * len(keys), language.syllable_points).pointed()
        clean = [None if POINT in key else own for key, own in zip(keys, pointed, strict=True)]
    moved = moved_points(filter(None, clean), percent, lexicon.seed)
    return [
        entry._replace(syllables=moved[own] if own and fold in (None, entry.fold) else own)
        for entry, own in zip(lexicon.entries, clean, strict=True)
    ]


def moved_points(words: Iterable[str], percent: float, seed: int) -> dict[str, str]:
    """Each word, after a share of all the points have moved one letter left or right.

    A move never empties a syllable. A higher share makes the moves of a lower one, and more.
    """
    symbols = {word: list(word) for word in sorted(set(words))}
    draw = Random(seed).random  # the one method that Python keeps the same in every version
    points = [
        (draw(), 1 if draw() < 0.5 else -1, word, at)
        for word in symbols
        for at, symbol in enumerate(word)
        if symbol == POINT
    ]
    wanted = round(len(points) * percent / 100)
    for _, first_step, word, at in sorted(points):
        if not wanted:
            break
        own = symbols[word]
        for step in (first_step, -first_step):
            passed, beyond = at + step, at + 2 * step
            if 0 <= beyond < len(own) and POINT not in (own[passed], own[beyond]):
                own[at], own[passed] = own[passed], POINT
                wanted -= 1
                break
    return {word: "".join(own) for word, own in symbols.items()}
