"""Chooses among a word's variants by the sentence around it."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from lafal.arrays import Floats, Ints, numbers_in, text_of
from lafal.engines.common.interface import Tables
from lafal.text.tokenizer import Tokens
from lafal.text.vocabulary import Reading, Vocabulary
from lafal.words.answers import LEXICON
from lafal.words.pronouncer import Pronouncer

_REACH = 12  # words on each side that count as the sentence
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

    def __init__(self, tables: Tables) -> None:
        self.words: dict[str, Homograph] = {}
        weights: dict[str, dict[str, list[float]]] = {}
        for word, feature, own in zip(*tables["weights"].to_pydict().values(), strict=True):
            weights.setdefault(word, {})[feature] = own
        for word, phones, leanings in zip(*tables["words"].to_pydict().values(), strict=True):
            self.words[word] = Homograph(phones, weights[word], np.array(leanings))
        features: pa.Table = tables["traits"]
        self._trait_row = {name: at for at, name in enumerate(features["feature"].to_pylist())}
        self._traits = np.column_stack(list(map(numbers_in, features.columns[1:])))

    def forms(self, pronouncer: Pronouncer) -> list[str]:
        """The words, in each `form_in_text` that they can have. A user's own words are settled."""
        words = [word for word in self.words if word not in pronouncer.user_lexicon.first_row]
        cases = (own for word in words for own in (word, word.title(), word.upper()))
        return list(map(pronouncer.form_in_text, cases))

    def choose(self, word: str, features: list[str]) -> tuple[str, float]:
        """The likeliest variant, and its probability."""
        phones, weights, leanings = self.words[word]
        rows = [self._trait_row[name] for name in features if name in self._trait_row]
        shared = (leanings @ self._traits[rows].sum(axis=0)).tolist()
        scores = list(map(sum, zip(shared, *filter(None, map(weights.get, features)), strict=True)))
        best = max(scores)
        return phones[scores.index(best)], 1 / sum(math.exp(score - best) for score in scores)


class HomographStage:
    """Gives each homograph in some tokens the vocabulary row of its reading there."""

    def __init__(self, homographs: Homographs, vocabulary: Vocabulary, forms: list[str]) -> None:
        """`vocabulary` must be empty: `forms` take its first numbers, and so are quick to find."""
        self._homographs, self._vocabulary = homographs, vocabulary
        vocabulary.numbers(forms)
        self._end = len(vocabulary.words)

    def settle(self, found: Tokens) -> None:
        numbers = found.spoken["word"]
        places = (numbers < self._end).nonzero()[0]
        if not len(places):
            return
        strings, settled = self._vocabulary.words.strings, {}
        for place, features in zip(places.tolist(), contexts(found, strings, places), strict=True):
            if features:  # Without context, the commonest reading wins.
                word = strings[numbers[place]].lower()
                phones, share = self._homographs.choose(word, features)
                # Rounded, so that the vocabulary gets few rows for each word.
                settled[place] = Reading(word, phones, min(round(share, 2), 0.99), LEXICON)
        numbers[list(settled)] = self._vocabulary.numbers(list(settled.values()))


def contexts(found: Tokens, strings: list[str], places: Ints) -> Iterator[list[str]]:
    """The features of some spoken words; none for a word that is alone on its line.

    Stored models depend on these: changing one needs a new model format.
    """
    tokens, numbers = found.tokens, found.spoken["word"]
    first_words = np.ascontiguousarray(tokens["first_word"])
    owners = np.searchsorted(first_words, places, "right") - 1
    lines = np.searchsorted(found.first_tokens, owners, "right") - 1
    columns = (
        places,
        *(first_words[found.first_tokens[lines + step]] for step in (0, 1)),
        *(found.line_starts[lines + step] for step in (0, 1)),
        *(tokens[name][owners] for name in ("start", "end")),
    )
    for at, first, last, line_start, line_end, start, end in np.column_stack(columns).tolist():
        first, last = max(first, at - _REACH), min(last, at + _REACH + 1)
        words = [strings[number].lower() for number in numbers[first:last].tolist()]
        shown = max(line_start, start - 2)
        text = text_of(np.maximum(found.text[shown : min(line_end, end + 2)], ord(" ")))
        yield features_at(words, at - first, text, start - shown, end - shown)


def features_at(words: list[str], at: int, text: str, start: int, end: int) -> list[str]:
    """For one of a line's spoken words, whose token is `text[start:end]`."""
    if len(words) == 1:
        return []
    around = text[max(0, start - 2) : start], text[start:end], text[end : end + 2]
    left, right = words[max(0, at - _REACH) : at], words[at + 1 : at + 1 + _REACH]
    return _features(left, right, *(own.translate(_CONTROLS_AS_SPACES) for own in around))


def _features(left: list[str], right: list[str], before: str, token: str, after: str) -> list[str]:
    """From the words on each side, and the token as written with two characters on each side."""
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
