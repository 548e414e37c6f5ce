"""Which words of Indonesian text are foreign, and how each is then said."""

from collections.abc import Mapping, Sequence
from functools import cache, cached_property
from typing import NamedTuple, Self

import numpy as np
import pyarrow as pa

from lafal.arrays import numbers_in
from lafal.engines.common.interface import Tables
from lafal.languages.id.foreign_affixes import Affixed, likeliest_split, splits
from lafal.languages.id.foreign_sounds import borrowed, english_share, reads_alike
from lafal.lexicon.spellings import Spellings
from lafal.storage.folder import StoredModel
from lafal.words.letter_odds import LetterOdds, probability
from lafal.words.word_batch import picked

FOREIGN_PREFIX = "foreign/"

_LETTER_BREAK = "|"
# By length. Most unknown words are Indonesian, and few short English words are not listed.
_UNLISTED_ODDS = (-9, -9, -9, -9, -4.4, -3.7, -2.8, -2.2)
_SHORTEST_HALF, _LEAST_FOR_COMPOUND = 3, 0.05  # in letters; in foreignness by letters
_ROOT_RIGHT = 0.9  # how often a foreign root inside an unknown word is no accident
# How often a guess is right by the English engine's probability: if that is 0, and if it is 1.
_GUESS_RIGHT = 0.5, 0.9


class Reading(NamedTuple):
    """One way to say a word."""

    classes: list[str]  # its phones, letter by letter
    probability: float  # if the word is foreign

    @property
    def phones(self) -> str:
        return " ".join(filter(None, self.classes))


class Verdict(NamedTuple):
    """How likely a word is to be foreign, and its readings if so, the likeliest first."""

    foreignness: float
    readings: list[Reading]
    is_common: bool = False  # a word that takes affixes and joins others, unlike a name


class _Readings(NamedTuple):
    """Those of all listed words. Row `r` has the ones from `first[r]` to `first[r + 1]`."""

    first: memoryview
    classes: pa.StringArray
    percent_right: memoryview


class ForeignWords:
    """The tables that the bundled Indonesian model holds under FOREIGN_PREFIX.

    A word is listed, or is a listed root with affixes, or else is judged by its letters.
    """

    def __init__(self, tables: Tables) -> None:
        self._tables = tables

    @classmethod
    def of_model(cls, model: StoredModel) -> Self | None:
        tables = model.tables(FOREIGN_PREFIX)
        return cls(tables) if "words" in tables else None

    def __contains__(self, key: str) -> bool:
        return key in self._row_of

    def listed(self, keys: Sequence[str]) -> dict[int, Verdict]:
        """The listed words that are likely to be foreign, by their positions."""
        return {
            at: self._verdict(row)
            for at, row in enumerate(map(self._row_of.get, keys))
            if row is not None and self._foreignness[row] > 0.5
        }

    def foreignness(self, key: str) -> float:
        """How likely a word is to be foreign, by the list or else by its letters."""
        if key in self._row_of:
            return self._foreignness[self._row_of[key]]
        prior = _UNLISTED_ODDS[min(len(key), len(_UNLISTED_ODDS) - 1)]
        by_letters = _probability(self._letter_odds(key) + prior)
        if by_letters <= _LEAST_FOR_COMPOUND:
            return by_letters
        if set(key).isdisjoint("aeiouy"):  # an abbreviation
            return min(by_letters, 0.5)
        return 0 if reads_alike(key) else by_letters

    def unlisted(self, keys: Sequence[str]) -> dict[int, Verdict]:
        """The words that are not listed, and yet are likely to be foreign, by their positions."""
        verdicts, unknown = {}, {}
        for at, key in enumerate(keys):
            if key in self._row_of:
                continue
            if split := self.split(key):
                root = self._verdict(self._row_of[split.root])
                verdicts[at] = _affixed(split, _ROOT_RIGHT * root.foreignness, root.readings)
            elif (own := self.foreignness(key)) <= _LEAST_FOR_COMPOUND:
                continue
            elif compound := self._compound(key):
                verdicts[at] = compound
            elif own > 0.5:
                unknown[at] = likeliest_split(key), own
        if not unknown:  # English is loaded only when a word needs it.
            return verdicts
        roots = [split.root for split, _ in unknown.values()]
        for (at, (split, own)), readings in zip(unknown.items(), self._guessed(roots), strict=True):
            verdicts[at] = _affixed(split, own, readings)
        return dict(sorted(verdicts.items()))

    def split(self, key: str) -> Affixed | None:
        """The longest listed foreign root that a word holds between Indonesian affixes."""
        longest = None
        for split in splits(key, self._row_of):
            row = self._row_of[split.root]
            is_foreign = _ROOT_RIGHT * self._foreignness[row] > 0.5
            is_longer = not longest or len(split.root) > len(longest.root)
            if is_foreign and is_longer and split.is_plausible(self._is_common[row]):
                longest = split
        return longest

    def _compound(self, key: str) -> Verdict | None:
        """Two common English words written as one: runtime, cashout."""
        for at in range(len(key) - _SHORTEST_HALF, _SHORTEST_HALF - 1, -1):
            rows = [row for half in (key[:at], key[at:]) if (row := self._common(half)) is not None]
            if len(rows) == 2:
                first, second = map(self._verdict, rows)
                one, other = first.readings[0], second.readings[0]
                reading = Reading(one.classes + other.classes, one.probability * other.probability)
                return Verdict(_ROOT_RIGHT, [reading])
        return None

    def _common(self, key: str) -> int | None:
        row = self._row_of.get(key)
        is_common = row is not None and self._is_common[row] and self._foreignness[row] > 0.8
        return row if is_common else None

    @cached_property
    def _letter_odds(self) -> LetterOdds:
        return LetterOdds(self._tables["letters"])

    @cached_property
    def _words(self) -> dict[str, pa.ChunkedArray]:
        table = self._tables["words"]
        return dict(zip(table.column_names, table.columns, strict=True))

    @cached_property
    def _row_of(self) -> dict[str, int]:
        keys = self._words["key"].to_pylist()
        return dict(zip(keys, range(len(keys)), strict=True))

    @cached_property
    def _foreignness(self) -> list[float]:
        shares = [percent / 100 for percent in range(101)]
        return picked(shares, numbers_in(self._words["percent_foreign"]).tolist())

    @cached_property
    def _is_common(self) -> list[bool]:
        is_common: list[bool] = self._words["is_common"].to_pylist()
        return is_common

    @cached_property
    def _readings(self) -> _Readings:
        classes = self._words["readings"].combine_chunks()
        percents = np.from_dlpack(self._words["percent_right"].combine_chunks().values)
        return _Readings(np.from_dlpack(classes.offsets).data, classes.values, percents.data)

    def _verdict(self, row: int) -> Verdict:
        first, classes, percents = self._readings
        readings = [
            Reading(classes[at].as_py().split(_LETTER_BREAK), percents[at] / 100)
            for at in range(first[row], first[row + 1])
        ]
        return Verdict(self._foreignness[row], readings, self._is_common[row])

    def _guessed(self, words: list[str]) -> list[list[Reading]]:
        from lafal.words.english_engine import english_engine

        guesses = english_engine().aligned(Spellings.of(words))
        least, most = _GUESS_RIGHT
        return [
            adapted(
                word,
                [Reading(classes, least + (most - least) * share)],
                english_share(word, self._row_of),
            )
            for word, (classes, share) in zip(words, guesses, strict=True)
        ]


def adapted(word: str, english: Sequence[Reading], share: float) -> list[Reading]:
    """The distinct Indonesian readings of some English ones, with the English vowels in a `share`
    of cases and the written ones in the rest."""
    distinct: dict[str, Reading] = {}
    for classes, weight in english:
        for as_written, own in (False, share), (True, 1 - share):
            new = Reading(borrowed(word, classes, as_written), weight * own)
            old = distinct.get(new.phones, new._replace(probability=0))
            distinct[new.phones] = old._replace(probability=old.probability + new.probability)
    return sorted(distinct.values(), key=lambda reading: -reading.probability)


def verdict_table(verdicts: Mapping[str, Verdict]) -> pa.Table:
    """The table `words`, as ForeignWords reads it."""
    foreignness, readings, is_common = zip(*verdicts.values(), strict=True)
    percents = [[max(1, round(100 * own.probability)) for own in word] for word in readings]
    return pa.table(
        {
            "key": list(verdicts),
            "percent_foreign": pa.array([round(100 * own) for own in foreignness], pa.uint8()),
            "is_common": is_common,
            "readings": [[_LETTER_BREAK.join(own.classes) for own in word] for word in readings],
            "percent_right": pa.array(percents, pa.list_(pa.uint8())),
        }
    )


@cache
def _probability(log_odds: float) -> float:
    """Odds come in whole steps, so there are few."""
    return float(probability(np.array([log_odds]))[0])


def _affixed(split: Affixed, foreignness: float, of_root: list[Reading]) -> Verdict:
    readings = [Reading(split.around(classes), share) for classes, share in of_root]
    return Verdict(foreignness, readings)
