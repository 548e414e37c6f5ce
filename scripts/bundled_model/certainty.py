"""How likely each word's entry is to be right.

The review is the yardstick. Among reviewed words it shows how often the lists are wrong, given
which of them have a word and what an engine that never saw the word makes of it. Unreviewed words
with the same evidence are taken to be wrong as often.
"""

import re
from bisect import bisect
from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple
from zlib import crc32

from glottal import with_glottal_stop
from marked import VOWELS, phones_of, with_vowels
from merging import Word, as_listed

import lafal
from lafal.lexicon.entry import Entry

FOLDS = 4
ENGINE_BANDS = (0.1, 0.5, 0.9)  # of its probability for a word's vowels
MISSED = 0.15  # the share of wrong entries that the review is assumed to have let pass
NEGLIGIBLE = 0.03  # a smaller doubt is dropped, or `--review` would list every word with an e

_CLOSING_K = re.compile(f"ʔ|k(?![{VOWELS}hlrw])")


class Evidence(NamedTuple):
    """What speaks for one reading of a word's vowels."""

    lists: str  # "disputed", "both", "first", or "second" (also if neither has the word)
    engine_band: int


def certainties(words: Mapping[str, Word]) -> dict[str, float]:
    """For the words that leave a doubt. An affixed form is as certain as its root."""
    roots = {
        key: word
        for key, word in words.items()
        if word.is_reviewed or word.root == key or word.root not in words
    }
    vowel_doubts, glottal_doubts = _vowel_doubts(roots), _glottal_doubts(roots)
    own = {key: (1 - vowel_doubts.get(key, 0)) * (1 - glottal_doubts.get(key, 0)) for key in roots}
    every = {key: own.get(key, own.get(word.root, 1)) for key, word in words.items()}
    return {key: round(value, 2) for key, value in every.items() if value < 1 - NEGLIGIBLE}


def _vowel_doubts(roots: Mapping[str, Word]) -> dict[str, float]:
    doubtful = {key: word for key, word in roots.items() if "e" in key}
    guesses = _held_out_guesses(doubtful)

    def evidence(key: str, spelling: str) -> Evidence:
        word = doubtful[key]
        if {word.first, word.second} - {None, spelling}:
            lists = "disputed"
        elif word.first:
            lists = "both" if word.second else "first"
        else:
            lists = "second"
        return Evidence(lists, bisect(ENGINE_BANDS, guesses[key].get(spelling, 0)))

    checked: Counter[Evidence] = Counter()
    wrong: Counter[Evidence] = Counter()
    for key, word in doubtful.items():
        if word.is_reviewed and (listed := as_listed(word.first, word.second)):
            kind = evidence(key, listed)
            checked[kind] += 1
            wrong[kind] += listed != _vowels(word)

    doubts = {}
    for key, word in doubtful.items():
        kind = evidence(key, _vowels(word))
        if word.is_reviewed and kind.lists != "disputed":
            continue  # The engine alone does not unsettle a reviewed word.
        doubts[key] = (wrong[kind] + 0.5) / (checked[kind] + 1) * _unchecked(word)
    return doubts


def _glottal_doubts(roots: Mapping[str, Word]) -> dict[str, float]:
    """A `k` is as doubtful as the review found the rule to be."""
    spellings = {key: word.readings[0].spelling for key, word in roots.items()}
    doubtful = [key for key, spelling in spellings.items() if _CLOSING_K.search(spelling)]
    checked = [key for key in doubtful if roots[key].is_reviewed]
    wrong = sum(with_glottal_stop(_vowels(roots[key])) != spellings[key] for key in checked)
    return {key: wrong / len(checked) * _unchecked(roots[key]) for key in doubtful}


def _held_out_guesses(words: Mapping[str, Word]) -> dict[str, dict[str, float]]:
    """For each word, how engines trained without it would mark its vowels, with probabilities."""
    fold_of = {key: crc32(key.encode()) % FOLDS for key in words}
    guesses: dict[str, dict[str, float]] = {key: {} for key in words}
    for fold in range(FOLDS):
        others = [key for key in words if fold_of[key] != fold]
        entries = [Entry(key, phones_of(_vowels(words[key]))) for key in others]
        held_out = [key for key in words if fold_of[key] == fold]
        model = lafal.train(entries, language="id")
        for guess in model.pronounce(held_out, nbest=8, lookup=False):
            if spelling := with_vowels(guess.word, guess.phones):
                own = guesses[guess.word]
                own[spelling] = own.get(spelling, 0) + guess.confidence
    return guesses


def _vowels(word: Word) -> str:
    """Its commonest reading, with only the vowels marked."""
    return word.readings[0].spelling.replace("ʔ", "k")


def _unchecked(word: Word) -> float:
    return MISSED if word.is_reviewed else 1
