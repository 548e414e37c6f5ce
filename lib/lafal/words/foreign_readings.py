"""Which words of Indonesian text are foreign, and how each is then said."""

from collections.abc import Mapping, Sequence
from math import tanh
from typing import Any, NamedTuple, Self

from lafal.engines.common.interface import Buffers
from lafal.languages.id.foreign_affixes import Affixed, likeliest_split, splits
from lafal.languages.id.foreign_sounds import borrowed, english_share, reads_alike
from lafal.lexicon.spellings import Spellings
from lafal.storage.folder import FOREIGN_PREFIX, StoredModel
from lafal.storage.readying import foreign_buffers
from lafal.storage.strings import Index, Strings
from lafal.words.letter_odds import log_odds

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


class ForeignWords:
    """The tables that the bundled Indonesian model holds under FOREIGN_PREFIX.

    A word is listed, or is a listed root with affixes, or else is judged by its letters.
    """

    def __init__(self, buffers: Buffers) -> None:
        self._row_of, self._readings = Index(buffers, "key"), Strings(buffers, "readings")
        self._percent, self._is_common = buffers["percent_foreign"], buffers["is_common"]
        self._letter_weights = memoryview(buffers["letters"]).cast("B")

    @classmethod
    def of_model(cls, model: StoredModel) -> Self | None:
        has_words = "words" in model.tables(FOREIGN_PREFIX)
        return cls(model.readied(foreign_buffers)) if has_words else None

    def __contains__(self, key: str) -> bool:
        return key in self._row_of

    def listed(self, key: str, best_only: bool) -> Verdict | None:
        """For a listed word that is likely to be foreign. `best_only` spares the other readings."""
        row = self._row_of.get(key)
        return None if row is None or self._percent[row] <= 50 else self._verdict(row, best_only)

    def foreignness(self, key: str) -> float:
        """How likely a word is to be foreign, by the list or else by its letters."""
        if (row := self._row_of.get(key)) is not None:
            return float(self._percent[row] / 100)
        prior = _UNLISTED_ODDS[min(len(key), len(_UNLISTED_ODDS) - 1)]
        by_letters = 0.5 + 0.5 * tanh((log_odds(self._letter_weights, key) + prior) / 2)
        if by_letters <= _LEAST_FOR_COMPOUND:
            return by_letters
        if set(key).isdisjoint("aeiouy"):  # an abbreviation
            return min(by_letters, 0.5)
        return 0 if reads_alike(key) else by_letters

    def unlisted(self, key: str, best_only: bool) -> Verdict | None:
        """For a word that is not listed, and yet is likely to be foreign."""
        if key in self._row_of:
            return None
        if split := self.split(key):
            root = self._verdict(self._row_of[split.root], best_only)
            return _affixed(split, _ROOT_RIGHT * root.foreignness, root.readings)
        if (own := self.foreignness(key)) <= _LEAST_FOR_COMPOUND:
            return None
        if (compound := self._compound(key)) or own <= 0.5:
            return compound
        split = likeliest_split(key)
        return _affixed(split, own, self._guessed(split.root, best_only))

    def split(self, key: str) -> Affixed | None:
        """The longest listed foreign root that a word holds between Indonesian affixes."""
        longest = None
        for split in splits(key, self._row_of):
            row = self._row_of[split.root]
            is_foreign = _ROOT_RIGHT * self._percent[row] > 50
            is_longer = not longest or len(split.root) > len(longest.root)
            if is_foreign and is_longer and split.is_plausible(self._is_common[row]):
                longest = split
        return longest

    def _compound(self, key: str) -> Verdict | None:
        """Two common English words written as one: runtime, cashout."""
        for at in range(len(key) - _SHORTEST_HALF, _SHORTEST_HALF - 1, -1):
            rows = [row for half in (key[:at], key[at:]) if (row := self._common(half)) is not None]
            if len(rows) == 2:
                one, other = (self._verdict(row, True).readings[0] for row in rows)
                reading = Reading(one.classes + other.classes, one.probability * other.probability)
                return Verdict(_ROOT_RIGHT, [reading])
        return None

    def _common(self, key: str) -> int | None:
        row = self._row_of.get(key)
        is_common = row is not None and self._is_common[row] and self._percent[row] > 80
        return row if is_common else None

    def _verdict(self, row: int, best_only: bool) -> Verdict:
        readings = []
        for line in self._readings[row].split("\n")[: 1 if best_only else None]:
            percent, *classes = line.split(_LETTER_BREAK)
            readings.append(Reading(classes, int(percent) / 100))
        return Verdict(self._percent[row] / 100, readings, bool(self._is_common[row]))

    def _guessed(self, word: str, best_only: bool) -> list[Reading]:
        from lafal.words.english_engine import english_engine  # only when a word needs it

        ((classes, share),) = english_engine().aligned(Spellings.of([word]))
        least, most = _GUESS_RIGHT
        english = Reading(classes, least + (most - least) * share)
        with_english_vowels = english_share(word, self._row_of)
        if best_only:
            return [Reading(borrowed(word, classes, with_english_vowels < 0.5), 1.0)]
        return adapted(word, [english], with_english_vowels)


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


def verdict_table(verdicts: Mapping[str, Verdict]) -> Any:
    """The table `words`, as a model stores it."""
    import pyarrow as pa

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


def _affixed(split: Affixed, foreignness: float, of_root: list[Reading]) -> Verdict:
    readings = [Reading(split.around(classes), share) for classes, share in of_root]
    return Verdict(foreignness, readings)
