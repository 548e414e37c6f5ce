"""Chooses among a word's variants by the sentence around it."""

import math
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from lafal.arrays import Floats, numbers_in
from lafal.engines.common.interface import Tables
from lafal.words.pronouncer import Pronouncer

REACH = 12  # words on each side that count as the sentence
_EDGE = "^"
_CONTROLS_AS_SPACES = dict.fromkeys(range(ord(" ")), " ")


class Homograph(NamedTuple):
    """A word's variants, and what speaks for each."""

    phones: list[str]
    weights: dict[str, list[float]]  # by feature, one for each variant; "" is always present
    leanings: Floats  # [variant, trait]: how much each of the shared traits favours it


class Homographs:
    """What `train --homographs` learned: a log-linear model for each word, and traits of contexts
    that all words share, which is how English comes to learn what a verb's place looks like."""

    def __init__(self, tables: Tables, pronouncer: Pronouncer) -> None:
        self.words: dict[str, Homograph] = {}
        weights: dict[str, dict[str, list[float]]] = {}
        for word, feature, own in zip(*tables["weights"].to_pydict().values(), strict=True):
            weights.setdefault(word, {})[feature] = own
        for word, phones, leanings in zip(*tables["words"].to_pydict().values(), strict=True):
            self.words[word] = Homograph(phones, weights[word], np.array(leanings))
        features: pa.Table = tables["traits"]
        self._trait_row = {name: at for at, name in enumerate(features["feature"].to_pylist())}
        self._traits = np.column_stack(list(map(numbers_in, features.columns[1:])))
        # The words, in each `form_in_text` that they can have. A user's own words are settled.
        words = [word for word in self.words if word not in pronouncer.user_lexicon.first_row]
        cases = (own for word in words for own in (word, word.title(), word.upper()))
        self.forms = frozenset(map(pronouncer.form_in_text, cases))

    def choose(self, word: str, features: list[str]) -> tuple[str, float]:
        """The likeliest variant, and its probability."""
        phones, weights, leanings = self.words[word]
        rows = [self._trait_row[name] for name in features if name in self._trait_row]
        shared = (leanings @ self._traits[rows].sum(axis=0)).tolist()
        scores = list(map(sum, zip(shared, *filter(None, map(weights.get, features)), strict=True)))
        best = max(scores)
        return phones[scores.index(best)], 1 / sum(math.exp(score - best) for score in scores)


def features_of(left: list[str], right: list[str], *written: str) -> list[str]:
    """From the words on each side, and as `written` two characters, the token and two more.

    Stored models depend on these: changing one needs a new model format.
    """
    before, token, after = (own.translate(_CONTROLS_AS_SPACES) for own in written)
    opening, closing = _mark(before.strip()[-1:]), _mark(after.strip()[:1])
    case = "upper" if token.isupper() else "lower" if token.islower() else "title"
    second_last, last = [_EDGE, _EDGE, *left][-2:]
    following, second_following, *_ = *right, _EDGE, _EDGE
    # A mark between two words stands for the farther one, which then says little.
    last, following = opening or last, closing or following
    return [
        "",
        f"case {case} {bool(left)}",
        f"next capital {after.strip()[:1].isupper()}",
        *(f"-1 {last}", f"-2 {second_last}", f"-2-1 {second_last} {last}"),
        *(f"+1 {following}", f"+2 {second_following}", f"+1+2 {following} {second_following}"),
        f"-1+1 {last} {following}",
        # Endings and beginnings hint at a word's class.
        *(f"-1 -{last[-size:]}" for size in (1, 2, 3)),
        *(f"+1 -{following[-size:]}" for size in (1, 2, 3)),
        *(f"-1 {last[:3]}-", f"+1 {following[:3]}-"),
        *(f"near {word}" for word in dict.fromkeys(left[-3:] + right[:3])),
        *(f"any {word}" for word in dict.fromkeys(left + right)),
    ]


def _mark(character: str) -> str:
    return "" if character.isalnum() else character
